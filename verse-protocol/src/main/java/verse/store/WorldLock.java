package verse.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** Keeps a world file to one host. The lock is on a file beside it, because the world file itself gets replaced. */
final class WorldLock implements AutoCloseable {
    /** On POSIX, closing any channel to a file drops this process's lock, so a second one must not even be opened. */
    private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

    private final Path path;
    private FileChannel channel;

    WorldLock(Path world) throws IOException {
        path = world.resolveSibling(world.getFileName() + ".lock");

        if (!HELD.add(path)) {
            throw taken();
        }
        try {
            channel = lock(path);
        } catch (IOException refused) {
            HELD.remove(path);
            throw refused;
        }
    }

    /** Whoever removed the world may have removed its lock as well. */
    void renew() throws IOException {
        if (!Files.exists(path)) {
            FileChannel renewed = lock(path);
            channel.close();
            channel = renewed;
        }
    }

    private static FileChannel lock(Path path) throws IOException {
        FileChannel channel = FileChannel.open(path, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        if (channel.tryLock() == null) {
            channel.close();
            throw taken();
        }
        return channel;
    }

    private static IOException taken() {
        return new IOException("another host is using it; stop that one, or name another file");
    }

    @Override
    public void close() throws IOException {
        channel.close();
        HELD.remove(path);
    }
}
