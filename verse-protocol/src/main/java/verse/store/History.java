package verse.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Properties;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntToLongFunction;
import java.util.function.LongPredicate;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import verse.AtomicFile;
import verse.Decimals;
import verse.FileSupport;
import verse.HeapGauge;
import verse.Internal;
import verse.scene.Node;
import verse.scene.Scene;
import verse.wire.NodeCommand.NodeDestroy;
import verse.wire.ObjectCommand.Link;

/**
 * The folder beside a world that keeps removed nodes and checkpoints. Entry N is the world file {@code N.world} with the
 * properties {@code N.about}. The saver's thread owns it.
 */
@Internal
public final class History {
    public static final long DEFAULT_BUDGET_BYTES = 1000L << 20;

    static final int MAX_ENTRIES = 2000;
    private static final Pattern FILE_NAME = Pattern.compile("(\\d{1,9})\\.(about|world)");

    /** An entry's nodes, and the links that led to them from elsewhere. */
    public record Content(Scene scene, List<Link> outsideLinks) {}

    private record Stored(HistoryEntry entry, long bytes) {}

    private interface Writing {
        void to(Path draft) throws IOException;
    }

    private final Path world;
    private final Path folder;
    private final long budgetBytes;
    private final NavigableMap<Integer, Stored> stored = new TreeMap<>();
    private int nextNumber = 1;
    private int nextNodeId;

    History(Path world, long budgetBytes, Consumer<String> log) throws IOException {
        this.world = world;
        this.budgetBytes = budgetBytes;
        folder = folderOf(world);
        if (!Files.isDirectory(folder)) {
            return;
        }
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
            for (Path file : files) {
                Matcher name = FILE_NAME.matcher(String.valueOf(file.getFileName()));
                if (name.matches()) {
                    int number = Integer.parseInt(name.group(1));
                    nextNumber = Math.max(nextNumber, number + 1);
                    if (name.group(2).equals("about")) {
                        index(number, log);
                    }
                }
            }
        }
    }

    static Path folderOf(Path world) {
        return world.resolveSibling(world.getFileName() + ".history");
    }

    /** From the oldest. */
    public List<HistoryEntry> entries() {
        return stored.values().stream().map(Stored::entry).toList();
    }

    public long usedBytes() {
        return stored.values().stream().mapToLong(Stored::bytes).sum();
    }

    public long budgetBytes() {
        return budgetBytes;
    }

    /** Above every id in here, so that a world which starts afresh gives none of them to another node. */
    int nextNodeId() {
        return nextNodeId;
    }

    public Content read(HistoryEntry entry, LongPredicate fitsInMemory) throws IOException {
        Path file = file(entry.number(), "world");
        Scene scene = new Scene();
        Replay replay = new Replay(scene);
        try {
            if (!fitsInMemory.test(WorldFile.estimateOfHeap(file))) {
                throw new IOException("the host has no memory to hold it beside the world; " + HeapGauge.ADVICE);
            }
            WorldFile.read(file, replay);
        } catch (IOException failed) {
            throw new IOException(
                    "cannot read entry " + entry.number() + " of the history: " + FileSupport.reason(failed), failed);
        }
        replay.unfinished().forEach(node -> scene.apply(new NodeDestroy(node)));
        return new Content(scene, replay.outsideLinks());
    }

    /** The nodes have left the world, so nothing changes them any more. */
    HistoryEntry addRemoval(HistoryEntry entry, List<Node> nodes, List<Link> outsideLinks, int worldsNextId)
            throws IOException {
        return add(entry, draft -> {
            try (WorldFile file = WorldFile.create(draft)) {
                file.appendAll(Stream.concat(nodes.stream().flatMap(Scene::describeStored), outsideLinks.stream()));
                file.commit(worldsNextId);
            }
        });
    }

    /** The world file has all changes, and holds still. */
    HistoryEntry addCheckpoint(HistoryEntry entry) throws IOException {
        requireRoom(Files.size(world));
        return add(entry, draft -> {
            Files.copy(world, draft, StandardCopyOption.REPLACE_EXISTING);
            try (FileChannel copy = FileChannel.open(draft, StandardOpenOption.WRITE)) {
                copy.force(false);
            }
        });
    }

    private HistoryEntry add(HistoryEntry unnumbered, Writing writing) throws IOException {
        HistoryEntry entry = unnumbered.numbered(nextNumber);
        Path draft = folder.resolve("draft");
        if (!Files.isDirectory(folder)) {
            // What was removed may have been removed for a reason.
            PrivateFiles.createFolder(folder);
        }
        try {
            writing.to(draft);
            requireRoom(Files.size(draft));
            AtomicFile.install(draft, file(nextNumber++, "world"));
            AtomicFile.write(
                    file(entry.number(), "about"), out -> entry.toProperties().store(out, null));
        } catch (IOException failed) {
            Files.deleteIfExists(file(entry.number(), "world"));
            throw failed;
        } finally {
            Files.deleteIfExists(draft);
        }
        stored.put(entry.number(), new Stored(entry, sizeOf(entry.number())));
        while (stored.size() > 1 && (usedBytes() > budgetBytes || stored.size() > MAX_ENTRIES)) {
            int number = leastNeeded(entry.time());
            stored.remove(number);
            Files.deleteIfExists(file(number, "about"));
            Files.deleteIfExists(file(number, "world"));
        }
        return entry;
    }

    private void requireRoom(long bytes) throws IOException {
        if (bytes > budgetBytes / 2) {
            throw new IOException("its " + Decimals.format(bytes / 1048576.0, 1)
                    + " MB are more than half of the history's budget; raise that with `verse serve -history=MB`");
        }
    }

    /** Removals and checkpoints each have a right to half. Removals go by age, and checkpoints thin out as they age. */
    private int leastNeeded(Instant now) {
        Map<Boolean, List<Stored>> kinds = stored.headMap(stored.lastKey()).values().stream()
                .collect(Collectors.partitioningBy(each -> each.entry.kind() == HistoryEntry.Kind.REMOVAL));
        List<Stored> removals = requireNonNull(kinds.get(true));
        List<Stored> checkpoints = requireNonNull(kinds.get(false));
        ToLongFunction<List<Stored>> weight = some -> stored.size() > MAX_ENTRIES
                ? some.size()
                : some.stream().mapToLong(Stored::bytes).sum();
        if (weight.applyAsLong(removals) > weight.applyAsLong(checkpoints)) {
            return removals.get(0).entry.number();
        }
        IntToLongFunction ageMs = index -> index == checkpoints.size()
                ? 0
                : Duration.between(checkpoints.get(index).entry.time(), now).toMillis();
        Comparator<Integer> byNeed = Comparator.<Integer, Boolean>comparing(
                        index -> checkpoints.get(index).entry.kind() == HistoryEntry.Kind.MARK)
                .thenComparingDouble(index -> index == 0
                        ? Double.MAX_VALUE
                        : (ageMs.applyAsLong(index - 1) - ageMs.applyAsLong(index + 1))
                                / (Math.abs(ageMs.applyAsLong(index)) + 1.0));
        return checkpoints
                .get(IntStream.range(0, checkpoints.size()).boxed().min(byNeed).orElseThrow())
                .entry
                .number();
    }

    private void index(int number, Consumer<String> log) {
        Path file = file(number, "about");
        try (InputStream in = Files.newInputStream(file)) {
            Properties about = new Properties();
            about.load(in);
            stored.put(number, new Stored(HistoryEntry.of(number, about), sizeOf(number)));
            nextNodeId =
                    Math.max(nextNodeId, WorldFile.header(file(number, "world")).nextNodeId());
        } catch (IOException | IllegalArgumentException unusable) {
            stored.remove(number);
            log.accept("entry " + number + " in " + folder + " cannot be used, and is left as it is: "
                    + (unusable instanceof IOException failed ? FileSupport.reason(failed) : unusable.getMessage()));
        }
    }

    private long sizeOf(int number) throws IOException {
        return Files.size(file(number, "world")) + Files.size(file(number, "about"));
    }

    private Path file(int number, String extension) {
        return folder.resolve(number + "." + extension);
    }
}
