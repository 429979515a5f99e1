package verse.client;

import verse.Internal;
import verse.net.NetworkThread;

/** Work that the first session of a program would do, for a program that has a core free before then. */
@Internal
public final class Preparation {
    private Preparation() {}

    /** Opens no socket. */
    public static void forLogin() {
        new NetworkThread("verse-preparation", true).close();
        UdpLine.key();
    }
}
