package verse.host;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import verse.FileSupport;
import verse.scene.Node;
import verse.scene.References;
import verse.store.HistoryEntry;
import verse.store.Journal;
import verse.wire.ObjectCommand.Link;

/** Decides what goes into a world's history, and when; and brings it back. The host's thread owns it. */
final class HistoryKeeper {
    private static final long PAUSE_NS = TimeUnit.MINUTES.toNanos(1);
    private static final long PERIOD_NS = TimeUnit.MINUTES.toNanos(10);

    /** Checkpoints that nobody asked for take at most 4 MB a second of the disk's time. */
    private static final long NS_PER_BYTE = 250;

    private static final long GATHER_NS = TimeUnit.MILLISECONDS.toNanos(100);
    private static final long LONGEST_GATHER_NS = TimeUnit.SECONDS.toNanos(1);
    private static final int MAX_RECENT_LINKS = 1 << 16;
    private static final int MAX_NAMED = 6;

    private record CutLink(Link link, long timeNs) {}

    private final World world;
    private final Journal journal;
    private final Executor hostThread;
    private final Consumer<String> log;
    private final List<Node> removed = new ArrayList<>();

    /** Clients take away the links to a node just before they destroy it. */
    private final Deque<CutLink> cutLinks = new ArrayDeque<>();

    private @Nullable Peer remover;
    private long firstRemovalNs;
    private long lastRemovalNs;
    private long checkpointNs = System.nanoTime() - PERIOD_NS;
    private boolean changed = true;
    private long changedMs;
    private String lastTrouble = "";

    HistoryKeeper(World world, Journal journal, Executor hostThread, Consumer<String> log) {
        this.world = world;
        this.journal = journal;
        this.hostThread = hostThread;
        this.log = log;
        changedMs = journal.modified().toEpochMilli();
    }

    static String reason(Throwable failure) {
        Throwable cause = failure instanceof CompletionException ? requireNonNull(failure.getCause()) : failure;
        if (cause instanceof IOException failed) {
            return FileSupport.reason(failed);
        }
        return cause instanceof Refusal ? String.valueOf(cause.getMessage()) : cause.toString();
    }

    /** A checkpoint is due when a client begins to work, or takes it up again, and now and then while it goes on. */
    void beforeChange(Peer peer) {
        long nowNs = System.nanoTime();
        boolean begins = peer.changesAfterPause(nowNs, PAUSE_NS);
        long sinceNs = nowNs - checkpointNs;
        if ((begins || sinceNs > PERIOD_NS) && changed && sinceNs > journal.fileBytes() * NS_PER_BYTE) {
            watch(
                    "a checkpoint",
                    checkpoint(
                            HistoryEntry.Kind.CHECKPOINT,
                            peer,
                            (begins ? "before changes by " : "during changes by ") + world.programOf(peer)));
        }
        noteChange();
    }

    void noteChange() {
        changed = true;
        changedMs = System.currentTimeMillis();
    }

    void linkCut(Link link) {
        cutLinks.add(new CutLink(link, System.nanoTime()));
        while (cutLinks.size() > MAX_RECENT_LINKS || System.nanoTime() - cutLinks.element().timeNs > PAUSE_NS) {
            cutLinks.remove();
        }
    }

    /** What one client destroys in one go is one entry. */
    void removed(Peer peer, Node node) {
        if (!peer.equals(remover)) {
            closeRemoval();
            remover = peer;
            firstRemovalNs = System.nanoTime();
        }
        lastRemovalNs = System.nanoTime();
        removed.add(node);
    }

    /** Returns the next deadline. */
    long pump(long nowNs) {
        if (nowNs - lastRemovalNs >= GATHER_NS || nowNs - firstRemovalNs >= LONGEST_GATHER_NS) {
            closeRemoval();
        }
        return remover == null ? nowNs + PERIOD_NS : lastRemovalNs + GATHER_NS;
    }

    void closeRemoval() {
        if (remover == null) {
            return;
        }
        List<Node> nodes =
                removed.stream().sorted(Comparator.comparing(Node::type)).toList();
        Set<Integer> ids = nodes.stream().map(Node::id).collect(Collectors.toSet());
        Predicate<CutLink> leadsHere = cut -> ids.contains(cut.link.linked())
                && !ids.contains(cut.link.node())
                && lastRemovalNs - cut.timeNs < PAUSE_NS;
        List<Link> links =
                cutLinks.stream().filter(leadsHere).map(CutLink::link).toList();
        cutLinks.removeIf(leadsHere);
        Instant now = Instant.now();
        HistoryEntry entry = new HistoryEntry(
                0,
                HistoryEntry.Kind.REMOVAL,
                now,
                now,
                remover.user(),
                names(nodes),
                nodes.stream()
                        .map(node -> new HistoryEntry.Removed(node.id(), node.type(), node.name()))
                        .toList());
        watch("the removed " + entry.what(), journal.keepRemoved(entry, nodes, links));
        removed.clear();
        remover = null;
    }

    /** The bytes used, the budget, when the world last changed, and then six fields for each entry. */
    CompletableFuture<List<?>> list() {
        closeRemoval();
        long since = changedMs;
        return journal.readHistory(history -> {
            List<Object> fields = new ArrayList<>(List.of(history.usedBytes(), history.budgetBytes(), since));
            history.entries()
                    .forEach(entry -> fields.addAll(List.of(
                            entry.number(),
                            entry.kind() != HistoryEntry.Kind.REMOVAL,
                            entry.time().toEpochMilli(),
                            entry.since().toEpochMilli(),
                            entry.user(),
                            entry.what())));
            return fields;
        });
    }

    CompletableFuture<List<?>> mark(Peer peer, String note) {
        return checkpoint(HistoryEntry.Kind.MARK, peer, note).thenApply(entry -> List.of(entry.number()));
    }

    /** What came back, and how many of the nodes that it refers to are gone for good. */
    CompletableFuture<List<?>> restoreNode(Peer peer, String wanted) {
        closeRemoval();
        Set<Integer> living = world.scene().nodes().stream().map(Node::id).collect(Collectors.toSet());
        return journal.readHistory(history -> new RemovedNodes(history, living).collect(wanted))
                .thenApplyAsync(
                        found -> {
                            List<Node> nodes = found.nodes().stream()
                                    .filter(node ->
                                            world.scene().node(node.id()).isEmpty())
                                    .toList();
                            if (nodes.isEmpty()) {
                                throw new Refusal("somebody has just restored '" + wanted + "'");
                            }
                            beforeChange(peer);
                            Restoration.bringBack(world, nodes, found.links());
                            long missing = nodes.stream()
                                    .flatMapToInt(References::of)
                                    .distinct()
                                    .filter(id -> world.scene().node(id).isEmpty())
                                    .count();
                            return List.of(names(nodes), missing);
                        },
                        hostThread);
    }

    /** The number of the checkpoint that undoes it, and how many nodes came back, changed and went. */
    CompletableFuture<List<?>> restoreWorld(Peer peer, int number) {
        return journal.readHistory(history -> history.read(
                        history.entries().stream()
                                .filter(entry -> entry.number() == number && entry.kind() != HistoryEntry.Kind.REMOVAL)
                                .findFirst()
                                .orElseThrow(() -> new IOException("the history has no checkpoint " + number)),
                        MemoryGuard::hasRoomFor))
                .thenApplyAsync(
                        content -> {
                            // The host stands still meanwhile, so that no change slips in between the checkpoint and
                            // the restore.
                            HistoryEntry undo;
                            try {
                                undo = checkpoint(HistoryEntry.Kind.MARK, peer, "before the restore to " + number)
                                        .join();
                            } catch (CompletionException failed) {
                                throw new Refusal("nothing is restored, because the present world cannot be kept: "
                                        + reason(failed));
                            }
                            noteChange();
                            Restoration.Counts counts = Restoration.returnTo(world, content.scene());
                            return List.of(undo.number(), counts.added(), counts.changed(), counts.removed());
                        },
                        hostThread);
    }

    private CompletableFuture<HistoryEntry> checkpoint(HistoryEntry.Kind kind, Peer peer, String what) {
        closeRemoval();
        checkpointNs = System.nanoTime();
        changed = false;
        return journal.checkpoint(HistoryEntry.checkpoint(kind, Instant.ofEpochMilli(changedMs), peer.user(), what));
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The log is told.
    private void watch(String what, CompletableFuture<HistoryEntry> writing) {
        writing.whenComplete((entry, failure) -> {
            // On the saver's thread, so that it is also said while the host ends.
            String trouble = failure == null ? "" : "the history cannot keep " + what + ": " + reason(failure);
            if (failure != null && !trouble.equals(lastTrouble)) {
                log.accept(trouble);
            }
            lastTrouble = trouble;
        });
    }

    private static String names(List<Node> nodes) {
        return nodes.stream()
                        .limit(MAX_NAMED)
                        .map(node -> node.type().name().toLowerCase(Locale.ROOT) + " " + node.id() + " '" + node.name()
                                + "'")
                        .collect(Collectors.joining(", "))
                + (nodes.size() > MAX_NAMED ? " and " + (nodes.size() - MAX_NAMED) + " more" : "");
    }
}
