package verse.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import verse.AtomicFile;
import verse.FileSupport;
import verse.Internal;
import verse.scene.Node;
import verse.scene.Scene;
import verse.wire.AudioCommand.StreamBlock;
import verse.wire.Command;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.NodeCommand.NodeDestroy;
import verse.wire.ObjectCommand.Link;
import verse.wire.ObjectCommand.MethodCall;

/** Keeps a scene in a file: appends each change, and writes the whole afresh when most of the file is history. */
@Internal
public final class Journal {
    private static final long GATHER_NS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final long IDLE_NS = TimeUnit.MILLISECONDS.toNanos(500);
    private static final long REWRITE_PAUSE_NS = TimeUnit.SECONDS.toNanos(10);
    private static final long REWRITE_TURN_NS = TimeUnit.MILLISECONDS.toNanos(1);
    private static final long REWRITE_QUEUE_BYTES = 4L << 20;
    private static final long SLACK_BYTES = 16L << 20;

    @FunctionalInterface
    public interface HistoryReader<T> {
        T read(History history) throws IOException;
    }

    private final Scene scene = new Scene();
    private final Set<Integer> unkept = new HashSet<>();
    private final Set<Integer> unfinished = new HashSet<>();
    private final History history;
    private final Instant modified;
    private final WorldLock lock;
    private final Saver saver;
    private final Frames changes;
    private final long slackBytes;
    private @Nullable Rewrite rewrite;
    private int nextNodeId;
    private long nextFlushNs = System.nanoTime();
    private long nextRewriteNs = nextFlushNs;

    Journal(Path given, long slackBytes, long maxWaitingBytes, long historyBytes, Consumer<String> log)
            throws IOException {
        Replay replay = new Replay(scene);
        this.slackBytes = slackBytes;
        Path path = realPath(given);
        lock = new WorldLock(path);
        try {
            if (!Files.exists(path) || Files.size(path) == 0) {
                try (WorldFile empty = WorldFile.create(WorldFolder.draftOf(path))) {
                    empty.commit(0);
                }
                AtomicFile.install(WorldFolder.draftOf(path), path);
            }
            WorldFile.read(path, replay);
            modified = Files.getLastModifiedTime(path).toInstant();
            history = new History(path, historyBytes, log);
            Files.deleteIfExists(WorldFolder.draftOf(path));
            nextNodeId = Math.max(WorldFile.header(path).nextNodeId(), history.nextNodeId());
            saver = new Saver(path, lock, maxWaitingBytes, log);
        } catch (IOException failed) {
            lock.close();
            throw failed;
        }
        changes = new Frames(frame -> saver.append(frame, nextNodeId));
        for (int node : replay.unfinished()) {
            scene.apply(new NodeDestroy(node));
            record(new NodeDestroy(node));
        }
        if (!replay.unfinished().isEmpty()) {
            log.accept("a load was under way when the host last ended; its "
                    + replay.unfinished().size() + " nodes are left out");
        }
    }

    /** Loads a world file, or creates it. */
    public static Journal open(Path path, Consumer<String> log) throws IOException {
        return open(path, History.DEFAULT_BUDGET_BYTES, log);
    }

    public static Journal open(Path path, long historyBytes, Consumer<String> log) throws IOException {
        try {
            return new Journal(path, SLACK_BYTES, Saver.MAX_WAITING_BYTES, historyBytes, log);
        } catch (IOException failed) {
            throw new IOException(
                    "cannot use the world " + path + ": " + FileSupport.reason(failed)
                            + (Files.isDirectory(History.folderOf(path))
                                            && FileSupport.reason(failed).contains("damaged")
                                    ? "; earlier states are in " + History.folderOf(path)
                                    : ""),
                    failed);
        }
    }

    public Scene scene() {
        return scene;
    }

    /** An id above all that the saved world has, or refers to. */
    public int nextNodeId() {
        return nextNodeId;
    }

    /** Leaves a node, which is about to be created, out of the file. */
    public void exclude(int node) {
        unkept.add(node);
    }

    /** Marks a node, which is about to be created, as one that does not count until {@link #finishUpload}. */
    public void beginUpload(int node) {
        unfinished.add(node);
    }

    /** From now on these nodes count, all or none. */
    public void finishUpload(Collection<Integer> nodes) {
        nodes.forEach(unfinished::remove);
        Replay.finishing(nodes).forEach(this::write);
    }

    /** When the file was last changed before this host started. */
    public Instant modified() {
        return modified;
    }

    public long fileBytes() {
        return saver.fileBytes();
    }

    /** Completes, on another thread, when all changes so far are on the disk. */
    public CompletableFuture<Void> whenSaved() {
        changes.flush();
        return saver.whenSaved();
    }

    public boolean keepsHistory() {
        return history.budgetBytes() > 0;
    }

    /** Keeps the world as it is now. */
    public CompletableFuture<HistoryEntry> checkpoint(HistoryEntry entry) {
        changes.flush();
        return saver.run(() -> {
            saver.requireCurrent();
            return history.addCheckpoint(entry);
        });
    }

    /** Keeps nodes that have left the scene. */
    public CompletableFuture<HistoryEntry> keepRemoved(HistoryEntry entry, List<Node> nodes, List<Link> outsideLinks) {
        int next = nextNodeId;
        return saver.run(() -> history.addRemoval(entry, nodes, outsideLinks, next));
    }

    /** Looks at the history on the thread that owns it. */
    public <T> CompletableFuture<T> readHistory(HistoryReader<T> reader) {
        return saver.run(() -> reader.read(history));
    }

    /** Takes a command that has just changed the scene. */
    public void record(Command command) {
        if (command instanceof NodeCreate) {
            nextNodeId = Math.max(nextNodeId, command.node() + 1);
        }
        boolean excluded =
                command instanceof NodeDestroy ? unkept.remove(command.node()) : unkept.contains(command.node());
        if (excluded || command instanceof MethodCall || command instanceof StreamBlock) {
            return;
        }
        if (command instanceof NodeDestroy) {
            unfinished.remove(command.node());
        }
        write(
                command instanceof NodeCreate create
                        ? new NodeCreate(create.node(), create.type(), unfinished.contains(create.node()))
                        : command);
    }

    private void write(Command command) {
        changes.add(command);
        if (rewrite != null) {
            rewrite.changed(command);
        }
    }

    /** Hands changes to the disk, does a turn of any rewriting, and returns the next deadline. */
    public long pump(long nowNs) {
        if (!changes.isEmpty() && nowNs - nextFlushNs >= 0) {
            changes.flush();
            nextFlushNs = nowNs + GATHER_NS;
        }
        boolean bloated = saver.fileBytes() > 2 * saver.compactBytes() + slackBytes;
        if (rewrite == null
                && !saver.hasDraft()
                && (bloated || saver.needsRewrite())
                && (saver.isDisplaced() || nowNs - nextRewriteNs >= 0)) {
            beginRewrite();
        }
        if (rewrite != null) {
            long endNs = System.nanoTime() + REWRITE_TURN_NS;
            while (rewrite != null && saver.queuedBytes() < REWRITE_QUEUE_BYTES && System.nanoTime() - endNs < 0) {
                stepRewrite();
            }
            nextRewriteNs = nowNs + REWRITE_PAUSE_NS;
            return endNs + REWRITE_TURN_NS;
        }
        return changes.isEmpty() ? nowNs + IDLE_NS : nextFlushNs;
    }

    /** Saves all that is left, or throws. */
    public void close() throws IOException {
        try (lock) {
            changes.flush();
            saver.drain();
            if (saver.needsRewrite()) {
                beginRewrite();
                while (rewrite != null) {
                    stepRewrite();
                    if (saver.queuedBytes() > 0) {
                        saver.drain();
                    }
                }
            }
            saver.close();
        }
    }

    void beginRewrite() {
        saver.beginDraft();
        rewrite = new Rewrite(
                scene, node -> !unkept.contains(node.id()), unfinished::contains, new Frames(saver::appendToDraft));
    }

    /** Returns false once there is no rewrite under way. */
    boolean stepRewrite() {
        if (rewrite != null && !rewrite.step()) {
            changes.flush();
            rewrite.flush();
            saver.finishDraft(nextNodeId);
            rewrite = null;
        }
        return rewrite != null;
    }

    /** Two names for one file must come to the same lock. */
    private static Path realPath(Path given) throws IOException {
        if (Files.exists(given) && !Files.isRegularFile(given)) {
            throw new IOException("it is not a regular file");
        }
        Path absolute = given.toAbsolutePath();
        return Files.exists(given)
                ? given.toRealPath()
                : requireNonNull(absolute.getParent()).toRealPath().resolve(absolute.getFileName());
    }
}
