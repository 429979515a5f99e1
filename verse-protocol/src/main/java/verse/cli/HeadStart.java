package verse.cli;

import verse.client.Preparation;

/** Prepares a login on another core, while the main thread reads the command line. */
final class HeadStart extends Thread {
    private HeadStart() {
        super("head-start");
        setDaemon(true);
    }

    static void begin() {
        QuickStart.skipProbes();
        new HeadStart().start();
    }

    @Override
    public void run() {
        Preparation.forLogin();
    }
}
