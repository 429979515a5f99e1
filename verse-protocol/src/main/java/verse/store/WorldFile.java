package verse.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import verse.AtomicFile;
import verse.wire.Codec;
import verse.wire.Command;

/**
 * A header, then frames of commands in their wire form. The header says how far the file counts, and is rewritten only
 * after the frames are on the disk. So a write that was cut off is told from damage: it lies beyond that point.
 */
final class WorldFile implements AutoCloseable {
    static final int VERSION = 1;
    static final int HEADER_BYTES = 36;
    static final int MAX_FRAME_BYTES = 1 << 20;
    static final int FRAME_HEAD_BYTES = 8;

    private static final long MAGIC = ByteBuffer.wrap(AtomicFile.WORLD_MAGIC.getBytes(StandardCharsets.US_ASCII))
            .getLong();

    record Header(long committedBytes, long compactBytes, int nextNodeId) {}

    private final FileChannel channel;
    private long committedBytes = HEADER_BYTES;
    private long writtenBytes = HEADER_BYTES;
    private long compactBytes;
    private int nextNodeId;

    private WorldFile(FileChannel channel) {
        this.channel = channel;
    }

    /** Starts a file that is no world until {@link #commit}. */
    static WorldFile create(Path path) throws IOException {
        Files.deleteIfExists(path);
        return new WorldFile(FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE));
    }

    /** Opens a world to append to it. */
    static WorldFile open(Path path) throws IOException {
        Header header = header(path);
        WorldFile file = new WorldFile(FileChannel.open(path, StandardOpenOption.WRITE));
        file.committedBytes = header.committedBytes;
        file.writtenBytes = header.committedBytes;
        file.compactBytes = header.compactBytes;
        file.nextNodeId = header.nextNodeId;
        return file;
    }

    static void read(Path path, Consumer<Command> sink) throws IOException {
        long end = header(path).committedBytes;
        try (FileChannel channel = FileChannel.open(path, StandardOpenOption.READ)) {
            if (channel.size() < end) {
                throw damaged("and has " + channel.size() + " of its " + end + " bytes");
            }
            long position = HEADER_BYTES;
            while (position < end) {
                position = readFrame(channel, position, end, sink);
            }
        }
    }

    /** A scene takes about as much heap as its commands take on the wire. */
    static long estimateOfHeap(Path path) throws IOException {
        return header(path).committedBytes;
    }

    /** Whether a path still leads to this file as it was last committed. */
    boolean isAt(Path path) {
        try {
            return header(path).equals(new Header(committedBytes, compactBytes, nextNodeId))
                    && Files.size(path) >= committedBytes;
        } catch (IOException goneOrForeign) {
            // A file that merely cannot be opened now, as when all handles are in use, is not known to have changed.
            return goneOrForeign instanceof FileSystemException && !(goneOrForeign instanceof NoSuchFileException);
        }
    }

    long size() {
        return writtenBytes;
    }

    /** The size that the file had when it was last written afresh. */
    long compactSize() {
        return compactBytes;
    }

    int nextNodeId() {
        return nextNodeId;
    }

    void append(byte[] commands) throws IOException {
        ByteBuffer frame = ByteBuffer.allocate(FRAME_HEAD_BYTES + commands.length);
        frame.putInt(commands.length)
                .putInt(checksum(ByteBuffer.wrap(commands)))
                .put(commands);
        write(frame.flip(), writtenBytes);
        writtenBytes += frame.limit();
    }

    void appendAll(Stream<Command> commands) throws IOException {
        Frames frames = new Frames(frame -> {
            try {
                append(frame);
            } catch (IOException failed) {
                throw new UncheckedIOException(failed);
            }
        });
        try {
            commands.forEach(frames::add);
            frames.flush();
        } catch (UncheckedIOException failed) {
            throw requireNonNull(failed.getCause());
        }
    }

    /** Makes what was appended count. */
    void commit(int newNextNodeId) throws IOException {
        long compact = compactBytes == 0 ? writtenBytes : compactBytes;
        channel.force(false);
        ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES);
        header.putLong(MAGIC)
                .putInt(VERSION)
                .putLong(writtenBytes)
                .putLong(compact)
                .putInt(newNextNodeId);
        write(header.putInt(checksum(header.duplicate().flip())).flip(), 0);
        committedBytes = writtenBytes;
        compactBytes = compact;
        nextNodeId = newNextNodeId;
        channel.force(false);
    }

    void force() throws IOException {
        channel.force(false);
    }

    /** Forgets what was appended since the last commit. */
    void rollBack() {
        writtenBytes = committedBytes;
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    static Header header(Path path) throws IOException {
        ByteBuffer header;
        try (FileChannel channel = FileChannel.open(path, StandardOpenOption.READ)) {
            header = read(channel, 0, (int) Math.min(HEADER_BYTES, channel.size()));
        }
        if (header.remaining() < Long.BYTES + Integer.BYTES || header.getLong() != MAGIC) {
            throw new IOException("it is not a world file; a VML scene goes in with `verse load`");
        }
        int version = header.getInt();
        if (version != VERSION) {
            throw new IOException(
                    "it has format " + version + ", and this release reads " + VERSION + "; use a newer one");
        }
        int checked = HEADER_BYTES - Integer.BYTES;
        if (header.limit() < HEADER_BYTES || header.getInt(checked) != checksum(header.slice(0, checked))) {
            throw damaged("in its header");
        }
        return new Header(header.getLong(), header.getLong(), header.getInt());
    }

    /** Returns where the next one starts. */
    private static long readFrame(FileChannel channel, long position, long committedBytes, Consumer<Command> sink)
            throws IOException {
        String place = "at byte " + position;
        ByteBuffer head = read(channel, position, FRAME_HEAD_BYTES);
        int length = head.getInt();
        long end = position + FRAME_HEAD_BYTES + length;
        if (length < 1 || length > MAX_FRAME_BYTES || end > committedBytes) {
            throw damaged(place);
        }
        ByteBuffer commands = read(channel, position + FRAME_HEAD_BYTES, length);
        if (head.getInt() != checksum(commands.duplicate())) {
            throw damaged(place);
        }
        try {
            while (commands.hasRemaining()) {
                sink.accept(Optional.ofNullable(Codec.read(commands)).orElseThrow(() -> damaged(place)));
            }
        } catch (IllegalArgumentException malformed) {
            throw damaged(place);
        }
        return end;
    }

    static ByteBuffer read(FileChannel channel, long position, int length) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(length);
        while (bytes.hasRemaining()) {
            if (channel.read(bytes, position + bytes.position()) < 0) {
                throw damaged("at byte " + position);
            }
        }
        return bytes.flip();
    }

    private void write(ByteBuffer bytes, long position) throws IOException {
        while (bytes.hasRemaining()) {
            channel.write(bytes, position + bytes.position());
        }
    }

    private static IOException damaged(String how) {
        return new IOException("it is damaged " + how
                + "; it is left as it is, and `verse salvage DAMAGED NEW` copies what can be read");
    }

    static int checksum(ByteBuffer bytes) {
        CRC32C crc = new CRC32C();
        crc.update(bytes);
        return (int) crc.getValue();
    }
}
