package verse.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Keeps a world file to one host. The lock is on a file beside it, because the world file itself gets replaced. */
final class WorldLock implements AutoCloseable {
    /** On POSIX, closing any channel to a file drops this process's lock, so a second one must not even be opened. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path path;
    private final FileChannel channel;

    WorldLock(Path world) throws IOException {
        path = world.resolveSibling(world.getFileName() + ".lock");
        IOException taken = new IOException("another host is using it; stop that one, or name another file");
        if (!HELD.add(path)) {
            throw taken;
        }
        try {
            channel = FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            if (channel.tryLock() == null) {
                channel.close();
                throw taken;
            }
        } catch (IOException refused) {
            HELD.remove(path);
            throw refused;
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
        HELD.remove(path);
    }
}
