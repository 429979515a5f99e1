package verse.sound.world;

import com.sun.jna.NativeLibrary;

/** Makes the calling thread give way to the audio threads. */
final class Background {
    private static final int NICENESS = 12;

    private Background() {}

    @SuppressWarnings("ThreadPriorityCheck")
    static void enter() {
        Thread.currentThread().setPriority(Thread.MIN_PRIORITY);
        // Linux ignores Java's priorities, and takes this call for the calling thread alone.
        if (System.getProperty("os.name").equals("Linux")) {
            try {
                NativeLibrary.getInstance("c").getFunction("nice").invokeInt(new Object[] {NICENESS});
            } catch (LinkageError unavailable) {
                // It then only rests as much as it works.
                return;
            }
        }
    }
}
