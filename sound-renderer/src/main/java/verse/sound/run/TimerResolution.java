package verse.sound.run;

import verse.Internal;
import verse.cli.Terminal;

/** Windows ends a timed wait only at its next timer tick, up to 15.6 ms late, and the control tick is 4 ms. */
@Internal
public final class TimerResolution {
    private TimerResolution() {}

    /**
     * Has the timer tick each millisecond until the process ends. HotSpot asks for that (timeBeginPeriod) while any thread
     * sleeps for a time that is no multiple of 10 ms, but not for {@code parkNanos}.
     */
    public static void raise() {
        if (Terminal.isWindows()) {
            Thread sleeper = new Thread(TimerResolution::sleep, "timer-resolution");
            sleeper.setDaemon(true);
            sleeper.start();
        }
    }

    private static void sleep() {
        try {
            while (true) {
                Thread.sleep(3_600_001);
            }
        } catch (InterruptedException ended) {
            Thread.currentThread().interrupt();
        }
    }
}
