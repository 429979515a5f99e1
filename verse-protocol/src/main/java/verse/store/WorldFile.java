package verse.store;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.zip.CRC32C;
import verse.scene.Scene;
import verse.wire.Codec;

/**
 * A header, then frames of commands in their wire form. The header says how far the file counts, and is rewritten only
 * after the frames are on the disk. So a write that was cut off is told from damage: it lies beyond that point.
 */
final class WorldFile implements AutoCloseable {
    static final int VERSION = 1;
    static final int HEADER_BYTES = 36;
    static final int MAX_FRAME_BYTES = 1 << 20;

    private static final long MAGIC =
            ByteBuffer.wrap("VerseWld".getBytes(StandardCharsets.US_ASCII)).getLong();
    private static final int FRAME_HEAD_BYTES = 8;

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

    /** Reads a world into a scene. It changes nothing in the file. */
    static WorldFile open(Path path, Scene scene) throws IOException {
        WorldFile file = new WorldFile(FileChannel.open(path, StandardOpenOption.READ, StandardOpenOption.WRITE));
        try {
            file.readHeader();
            while (file.writtenBytes < file.committedBytes) {
                file.readFrame(scene);
            }
            return file;
        } catch (IOException unreadable) {
            file.close();
            throw unreadable;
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

    private void readHeader() throws IOException {
        ByteBuffer header = read(0, (int) Math.min(HEADER_BYTES, channel.size()));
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
        committedBytes = header.getLong();
        compactBytes = header.getLong();
        nextNodeId = header.getInt();
        if (channel.size() < committedBytes) {
            throw damaged("and has " + channel.size() + " of its " + committedBytes + " bytes");
        }
    }

    private void readFrame(Scene scene) throws IOException {
        String place = "at byte " + writtenBytes;
        ByteBuffer head = read(writtenBytes, FRAME_HEAD_BYTES);
        int length = head.getInt();
        long end = writtenBytes + FRAME_HEAD_BYTES + length;
        if (length < 1 || length > MAX_FRAME_BYTES || end > committedBytes) {
            throw damaged(place);
        }
        ByteBuffer commands = read(writtenBytes + FRAME_HEAD_BYTES, length);
        if (head.getInt() != checksum(commands.duplicate())) {
            throw damaged(place);
        }
        try {
            while (commands.hasRemaining()) {
                scene.apply(Optional.ofNullable(Codec.read(commands)).orElseThrow(() -> damaged(place)));
            }
        } catch (IllegalArgumentException malformed) {
            throw damaged(place);
        }
        writtenBytes = end;
    }

    private ByteBuffer read(long position, int length) throws IOException {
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
        return new IOException(
                "it is damaged " + how + "; it is left as it is, so restore a backup or name another file");
    }

    private static int checksum(ByteBuffer bytes) {
        CRC32C crc = new CRC32C();
        crc.update(bytes);
        return (int) crc.getValue();
    }
}
