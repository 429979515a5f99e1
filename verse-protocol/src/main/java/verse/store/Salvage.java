package verse.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import verse.AtomicFile;
import verse.FileSupport;
import verse.Internal;
import verse.scene.Node;
import verse.scene.Outcome;
import verse.scene.References;
import verse.scene.Scene;
import verse.wire.AudioCommand;
import verse.wire.BitmapCommand;
import verse.wire.Codec;
import verse.wire.Command;
import verse.wire.CurveCommand;
import verse.wire.GeometryCommand;
import verse.wire.MaterialCommand;
import verse.wire.NodeCommand.IndexSubscribe;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.NodeCommand.NodeDestroy;
import verse.wire.NodeCommand.NodeName;
import verse.wire.NodeType;
import verse.wire.ObjectCommand;
import verse.wire.TextCommand;

/** Copies all that can be read of a damaged world file, and says what cannot. */
@Internal
public final class Salvage {
    /** So many commands in a row are not read from noise by chance. */
    private static final int CONVINCING_RUN = 12;

    private static final int MAX_NAMED = 12;

    /** What went into the copy, and a line for each thing that is missing or may be wrong. */
    public record Result(Scene scene, List<String> losses) {}

    private final Scene scene = new Scene();
    private final Replay replay = new Replay(scene);
    private final List<String> losses = new ArrayList<>();
    private final Set<Integer> doubtful = new LinkedHashSet<>();
    private final Set<Integer> incomplete = new LinkedHashSet<>();
    private final Set<Integer> lost = new LinkedHashSet<>();
    private final Set<Integer> destroyed = new HashSet<>();
    private final FileChannel channel;
    private int idLimit = Integer.MAX_VALUE;
    private int lastNode = Command.NONE;
    private ByteBuffer window = ByteBuffer.allocate(0);
    private long windowStart;

    private Salvage(FileChannel channel) {
        this.channel = channel;
    }

    /** The damaged file is only read, and the copy must not exist yet. */
    public static Result copy(Path damaged, Path copy) throws IOException {
        if (Files.exists(copy)) {
            throw new IOException(copy + " exists; name a new file for the copy");
        }
        Salvage salvage;
        try (FileChannel channel = FileChannel.open(damaged, StandardOpenOption.READ)) {
            salvage = new Salvage(channel);
            salvage.read(damaged);
        } catch (IOException failed) {
            throw new IOException("cannot salvage " + damaged + ": " + FileSupport.reason(failed), failed);
        }
        salvage.write(copy);
        return new Result(salvage.scene, salvage.losses);
    }

    private void read(Path path) throws IOException {
        long end = channel.size();
        long counted = end;
        IOException badHeader = null;
        try {
            WorldFile.Header header = WorldFile.header(path);
            counted = header.committedBytes();
            end = Math.min(end, counted);
            idLimit = header.nextNodeId();
        } catch (IOException unreadable) {
            badHeader = unreadable;
            losses.add("the header is damaged, so it cannot be told whether the end of the file is missing");
        }
        int frames = 0;
        long position = WorldFile.HEADER_BYTES;
        while (position < end) {
            ByteBuffer frame = frameAt(position, end);
            if (frame != null) {
                frames++;
                position += WorldFile.FRAME_HEAD_BYTES + frame.remaining();
                readCommands(frame, false);
                continue;
            }
            long next = position + 1;
            while (next < end && frameAt(next, end) == null) {
                next++;
            }
            boolean cutOff = next == end && end < counted && isCutOff(position, end);
            readDamaged(position, next, cutOff, badHeader == null || frames > 0 || next < end);
            position = next;
        }
        if (badHeader != null && frames == 0 && scene.nodes().isEmpty()) {
            throw new IOException("nothing in it is part of a world");
        }
        if (end < counted) {
            losses.add("the last " + (counted - end) + " of its " + counted
                    + " bytes are cut off, with the latest changes" + lastChanged());
        }
        report();
    }

    private boolean isCutOff(long position, long end) throws IOException {
        return end - position < WorldFile.FRAME_HEAD_BYTES
                || position
                                + WorldFile.FRAME_HEAD_BYTES
                                + bytes(position, Integer.BYTES).getInt()
                        > end;
    }

    private void readDamaged(long start, long end, boolean cutOff, boolean isWorld) throws IOException {
        if (!cutOff) {
            losses.add("bytes " + start + " to " + end + " are damaged, and changes that were there may be missing");
        }
        for (long at = start + WorldFile.FRAME_HEAD_BYTES; at < end && isWorld; at += WorldFile.MAX_FRAME_BYTES) {
            readCommands(bytes(at, (int) Math.min(WorldFile.MAX_FRAME_BYTES, end - at)), !cutOff);
        }
    }

    /** Commands carry no length, so after a bad one the next is found by trying each byte. */
    private void readCommands(ByteBuffer commands, boolean damaged) {
        while (commands.hasRemaining()) {
            int start = commands.position();
            Command command = next(commands);
            if (command != null) {
                apply(command, damaged);
            } else if (!damaged) {
                return;
            } else {
                do {
                    start++;
                } while (start < commands.limit()
                        && !beginsRun(commands.duplicate().position(start)));
                commands.position(start);
            }
        }
    }

    private boolean beginsRun(ByteBuffer commands) {
        for (int i = 0; i < CONVINCING_RUN && commands.hasRemaining(); i++) {
            if (next(commands) == null) {
                return false;
            }
        }
        return true;
    }

    private @Nullable Command next(ByteBuffer commands) {
        try {
            Command command = Codec.isCode(commands.get(commands.position())) ? Codec.read(commands) : null;
            return command instanceof IndexSubscribe
                            || (command != null && command.node() >= 0 && command.node() < idLimit)
                    ? command
                    : null;
        } catch (IllegalArgumentException malformed) {
            return null;
        }
    }

    private void apply(Command command, boolean damaged) {
        int id = command.node();
        boolean known = scene.node(id).isPresent();
        if (Replay.isMark(command)) {
            replay.apply(command);
            return;
        }
        if (command instanceof NodeDestroy) {
            destroyed.add(id);
        } else if (!known && !(command instanceof NodeCreate) && !destroyed.contains(id) && typeOf(command) != null) {
            replay.apply(new NodeCreate(id, requireNonNull(typeOf(command)), false));
            replay.apply(new NodeName(id, "salvaged_" + id));
            incomplete.add(id);
        }
        // Noise that reads as a creation would empty a good node.
        if (!(damaged && known && command instanceof NodeCreate) && replay.apply(command) == Outcome.EARLY) {
            (scene.node(id).isPresent() ? incomplete : lost).add(id);
        }
        if (damaged) {
            doubtful.add(id);
        }
        lastNode = id;
    }

    private static @Nullable NodeType typeOf(Command command) {
        return Map.of(
                        ObjectCommand.class,
                        NodeType.OBJECT,
                        GeometryCommand.class,
                        NodeType.GEOMETRY,
                        MaterialCommand.class,
                        NodeType.MATERIAL,
                        BitmapCommand.class,
                        NodeType.BITMAP,
                        TextCommand.class,
                        NodeType.TEXT,
                        CurveCommand.class,
                        NodeType.CURVE,
                        AudioCommand.class,
                        NodeType.AUDIO)
                .entrySet()
                .stream()
                .filter(each -> each.getKey().isInstance(command))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(null);
    }

    private String lastChanged() {
        return scene.node(lastNode)
                .map(node -> "; the last that could be read is to " + node)
                .orElse("");
    }

    private void report() {
        if (losses.isEmpty()) {
            // In a whole file an upload with no end is known to be half.
            replay.unfinished().forEach(node -> replay.apply(new NodeDestroy(node)));
            return;
        }
        name("these may have wrong or missing values: ", doubtful);
        name("these have lost a name, a layer or another part: ", incomplete);
        name("these came with a load whose end is missing, and may not be whole: ", replay.unfinished());
        name(
                "these refer to nodes that the copy lacks: ",
                scene.nodes().stream()
                        .filter(node -> References.of(node)
                                .anyMatch(id -> scene.node(id).isEmpty()))
                        .map(Node::id)
                        .toList());
        lost.removeIf(id -> scene.node(id).isPresent() || destroyed.contains(id));
        if (!lost.isEmpty()) {
            losses.add("too little is left of the nodes with these ids: "
                    + lost.stream().limit(MAX_NAMED).toList());
        }
    }

    private void name(String lead, Collection<Integer> ids) {
        List<String> names = ids.stream()
                .flatMap(id -> scene.node(id).stream())
                .map(Node::toString)
                .toList();
        if (!names.isEmpty()) {
            losses.add(lead
                    + String.join(", ", names.subList(0, Math.min(MAX_NAMED, names.size())))
                    + (names.size() > MAX_NAMED ? " and " + (names.size() - MAX_NAMED) + " more" : ""));
        }
    }

    private void write(Path copy) throws IOException {
        int highest = scene.nodes().stream()
                .flatMapToInt(node -> IntStream.concat(IntStream.of(node.id()), References.of(node)))
                .max()
                .orElse(0);
        Path draft = WorldFolder.draftOf(copy.toAbsolutePath());
        try {
            try (WorldFile file = WorldFile.create(draft)) {
                file.appendAll(scene.nodes().stream().flatMap(Scene::describeStored));
                file.commit(idLimit == Integer.MAX_VALUE ? highest + 1 : idLimit);
            }
            AtomicFile.install(draft, copy);
        } catch (IOException failed) {
            Files.deleteIfExists(draft);
            throw new IOException("cannot write " + copy + ": " + FileSupport.reason(failed), failed);
        }
    }

    /** The commands of the frame at a position, or null if none with a right checksum is there. */
    private @Nullable ByteBuffer frameAt(long position, long end) throws IOException {
        if (end - position <= WorldFile.FRAME_HEAD_BYTES) {
            return null;
        }
        ByteBuffer head = bytes(position, WorldFile.FRAME_HEAD_BYTES + 1);
        int length = head.getInt();
        int checksum = head.getInt();
        if (length < 1
                || length > Math.min(WorldFile.MAX_FRAME_BYTES, end - position - WorldFile.FRAME_HEAD_BYTES)
                || !Codec.isCode(head.get())) {
            return null;
        }
        ByteBuffer commands =
                bytes(position, WorldFile.FRAME_HEAD_BYTES + length).slice(WorldFile.FRAME_HEAD_BYTES, length);
        return WorldFile.checksum(commands.duplicate()) == checksum ? commands : null;
    }

    private ByteBuffer bytes(long position, int length) throws IOException {
        if (position < windowStart || position + length > windowStart + window.limit()) {
            windowStart = position;
            window = WorldFile.read(
                    channel, position, (int) Math.min(4L * WorldFile.MAX_FRAME_BYTES, channel.size() - position));
        }
        return window.slice((int) (position - windowStart), length);
    }
}
