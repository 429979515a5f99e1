package verse.script.sync;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.Threads;
import verse.cli.HostLink;
import verse.cli.Progress;
import verse.client.Futures;
import verse.client.Interest;
import verse.client.Session;
import verse.script.data.Block;
import verse.script.data.Library;
import verse.wire.BitmapCommand;
import verse.wire.Command;
import verse.wire.GeometryCommand;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.ObjectCommand.MethodCall;
import verse.wire.ObjectCommand.TransformValue;
import verse.wire.PartCommand.PartDestroy;
import verse.wire.PartKind;
import verse.wire.TextCommand;

/**
 * Sends the library's changes as they are made, and takes in those of others. It works in rounds: each ends when the
 * mirror has all that the host had, and so also this program's own changes, which are thus never taken for news.
 */
@Internal
public final class Sync implements AutoCloseable {
    /** What a session has to mirror. */
    public static final Interest INTEREST = Interest.in(
            PartKind.TRANSFORM,
            PartKind.TAG_GROUP,
            PartKind.GEOMETRY_LAYER,
            PartKind.BITMAP_LAYER,
            PartKind.TEXT_BUFFER);

    private static final long BUSY_MS = 4;
    private static final long IDLE_MS = 15;

    private final HostLink link;
    private final Library library;
    private final Consumer<String> problems;
    private final Thread thread = new Thread(this::work, "sync");
    private final Map<Integer, Integer> news = new ConcurrentHashMap<>();
    private final Queue<CompletableFuture<Void>> flushes = new ConcurrentLinkedQueue<>();
    private final Semaphore nudges = new Semaphore(0);
    private final List<Runnable> observers = new CopyOnWriteArrayList<>();
    /** News whose round has ended, and that waits for the script to let it in. */
    private final Map<Integer, Integer> ready = new LinkedHashMap<>();

    /** Held while the bindings may change, so that a script can look into them. */
    private final Object exchanging = new Object();

    private volatile @Nullable Consumer<Map<Block, Set<String>>> watcher;
    private volatile Set<Integer> ownNodes = Set.of();
    private volatile @Nullable Session session;
    private volatile @Nullable Exchange exchange;
    private @Nullable CompletableFuture<Void> settling;
    private @Nullable IOException refusal;
    private Map<Integer, Integer> batch = Map.of();
    private long round = 1;
    private long confirmed;
    private long saved;
    private boolean saving;
    private String lastProblem = "";
    /** The kinds of change that have been sent in the present round. */
    private int sent;

    public Sync(HostLink link, Library library, Consumer<String> problems) {
        this.link = link;
        this.library = library;
        this.problems = problems;
        thread.setDaemon(true);
    }

    /** Returns when the library has the world. */
    public void start() throws IOException {
        follow(link.session().orElseThrow());
        thread.start();
    }

    /** The observer runs on this class's thread, after changes have come from the host. */
    public void observe(Runnable observer) {
        observers.add(observer);
    }

    /** Returns when the host has saved all changes so far, and the library those of others. */
    public void flush() throws IOException {
        CompletableFuture<Void> done = new CompletableFuture<>();
        flushes.add(done);
        nudges.release();
        Futures.get(done);
    }

    /** The watcher is told what other programs have changed, on this class's thread and while no script runs. */
    public void watch(Consumer<Map<Block, Set<String>>> changes) {
        watcher = changes;
    }

    public HostLink link() {
        return link;
    }

    /** The session whose ids the blocks have. */
    public Session session() {
        return requireNonNull(session);
    }

    /** A {@link #flush} for the script's thread, which lets the news in meanwhile. */
    public Session caughtUp() throws IOException {
        Optional<IOException> failure = library.turns().during(() -> {
            try {
                flush();
                return Optional.empty();
            } catch (IOException failed) {
                return Optional.of(failed);
            }
        });
        if (failure.isPresent()) {
            throw failure.get();
        }
        return session();
    }

    /** Brings in nodes that the script has changed on the host itself, and tells no watcher of them. */
    public void takeInOwn(Set<Integer> nodes) throws IOException {
        ownNodes = nodes;
        try {
            caughtUp();
        } finally {
            ownNodes = Set.of();
        }
    }

    /** Throws {@link IllegalArgumentException} if the block has no node. */
    public int nodeOf(Block block) {
        synchronized (exchanging) {
            NodeBinding binding = requireNonNull(exchange).bindings().of(block);
            if (binding == null) {
                throw new IllegalArgumentException(block + " is not in the world; link it to a scene");
            }
            return binding.node;
        }
    }

    /** Nodes that have no block are left out. */
    public List<Block> blocksOf(Collection<Integer> nodes) {
        synchronized (exchanging) {
            return blocksOf(requireNonNull(exchange), nodes).toList();
        }
    }

    @Override
    public void close() {
        thread.interrupt();
        Threads.awaitEnd(thread);
    }

    private void work() {
        List<CompletableFuture<Void>> waiting = new ArrayList<>();
        try {
            while (!Thread.currentThread().isInterrupted()) {
                long startNs = System.nanoTime();
                boolean asked = !flushes.isEmpty();
                for (CompletableFuture<Void> flush = flushes.poll(); flush != null; flush = flushes.poll()) {
                    waiting.add(flush);
                }
                sent |= asked ? Block.ALL : 0;
                step(waiting);
                // A script that is building a large mesh needs the time more.
                long pauseMs = !waiting.isEmpty()
                        ? 1
                        : Math.max(
                                settling == null && ready.isEmpty() ? IDLE_MS : BUSY_MS,
                                Math.min(200, (System.nanoTime() - startNs) / 1_000_000));
                if (nudges.tryAcquire(pauseMs, TimeUnit.MILLISECONDS)) {
                    nudges.drainPermits();
                }
            }
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        } finally {
            Stream.concat(waiting.stream(), flushes.stream())
                    .forEach(flush -> flush.completeExceptionally(new IOException("the link to the host has ended")));
        }
    }

    private void step(List<CompletableFuture<Void>> waiting) {
        Session now = link.session().orElseThrow();
        try {
            if (!now.isConnected()) {
                throw new IOException("the host at " + link.address() + " is lost, and may lack the last changes");
            }
            if (!now.equals(session)) {
                follow(now);
            }
            synchronized (exchanging) {
                exchange(now, requireNonNull(exchange), waiting);
            }
        } catch (IOException | IllegalArgumentException failed) {
            IOException cause = failed instanceof IOException own
                    ? own
                    : new IOException("Verse cannot carry a change: " + failed.getMessage(), failed);
            if (now.isConnected()
                    && waiting.isEmpty()
                    && !Thread.currentThread().isInterrupted()) {
                refuse(cause, true);
            }
            end(waiting, cause);
        }
    }

    private void exchange(Session now, Exchange current, List<CompletableFuture<Void>> waiting) throws IOException {
        CompletableFuture<Void> ended = settling != null && settling.isDone() ? settling : null;
        if (ended != null) {
            settling = null;
            confirm(now, ended, waiting.isEmpty());
        }
        if (!ready.isEmpty() && library.turns().tryBringIn(() -> receive(current))) {
            ready.clear();
            observers.forEach(Runnable::run);
        }
        if (ended != null && sent == 0 && !library.hasChanges() && !waiting.isEmpty()) {
            end(waiting, refusal);
            refusal = null;
        }
        sent |= library.hasChanges() ? current.send(round, confirmed) : 0;
        if (settling == null && (sent != 0 || !news.isEmpty() || !waiting.isEmpty())) {
            Map<Integer, Integer> taken = new LinkedHashMap<>();
            new TreeSet<>(news.keySet()).forEach(node -> taken.put(node, news.remove(node)));
            batch = taken;
            // An animation would keep the host's disk busy, and a place is simply sent again.
            saving = (sent & ~Block.PLACE) != 0;
            settling = current.endRound(sent != 0, saving);
            sent = 0;
            round++;
        }
    }

    private void receive(Exchange current) {
        Supplier<Stream<Block>> blocks = () -> blocksOf(
                current,
                ready.keySet().stream().filter(node -> !ownNodes.contains(node)).toList());
        bringIn(blocks, () -> current.receive(ready, confirmed), blocks);
    }

    /** Runs work that gives the news which has to wait, and tells the watcher what it did to some blocks. */
    private void bringIn(
            Supplier<Stream<Block>> before, Supplier<Map<Integer, Integer>> work, Supplier<Stream<Block>> after) {
        Consumer<Map<Block, Set<String>>> told = watcher;
        ChangeLog log = told == null ? null : new ChangeLog(before.get());
        work.get().forEach(this::note);
        if (told != null && log != null) {
            told.accept(log.changes(after.get()));
        }
    }

    private static Stream<Block> blocksOf(Exchange exchange, Collection<Integer> nodes) {
        return nodes.stream()
                .flatMap(node -> Stream.ofNullable(exchange.bindings().of(node.intValue())))
                .map(binding -> binding.block);
    }

    private static Stream<Block> allBlocks(@Nullable Exchange exchange) {
        return Stream.ofNullable(exchange)
                .flatMap(each -> each.bindings().all().stream())
                .map(binding -> binding.block);
    }

    /** A round that the host refused or could not save is over too. The next flush fails for it. */
    private void confirm(Session now, CompletableFuture<Void> ended, boolean tell) throws IOException {
        try {
            Futures.get(ended);
            saved = saving ? round - 1 : saved;
        } catch (IOException failed) {
            if (!now.isConnected()) {
                throw failed;
            }
            refuse(failed, tell);
        }
        confirmed = round - 1;
        batch.forEach((node, change) -> ready.merge(node, change, (old, added) -> old | added));
    }

    private void refuse(IOException cause, boolean tell) {
        refusal = cause;
        String problem = String.valueOf(cause.getMessage());
        if (tell && !problem.equals(lastProblem)) {
            lastProblem = problem;
            problems.accept(problem);
        }
    }

    private void follow(Session next) throws IOException {
        news.clear();
        next.addListener(command -> {
            if (command.node() != next.avatar() && !(command instanceof MethodCall)) {
                note(command.node(), kindOf(command));
            }
        });
        Progress.download(next);
        Exchange earlier = exchange;
        Exchange fresh = new Exchange(next, library, warning -> problems.accept("warning: " + warning));
        while (!library.turns()
                .tryBringIn(() -> bringIn(
                        () -> allBlocks(earlier),
                        () -> earlier == null ? fresh.start() : fresh.rejoin(earlier, saved, round),
                        () -> allBlocks(fresh)))) {
            try {
                Thread.sleep(BUSY_MS);
            } catch (InterruptedException closed) {
                Thread.currentThread().interrupt();
                throw new InterruptedIOException();
            }
        }
        exchange = fresh;
        session = next;
        settling = null;
        ready.clear();
        sent = earlier == null ? 0 : Block.ALL;
        observers.forEach(Runnable::run);
    }

    private void note(int node, int change) {
        news.merge(node, change, (old, added) -> old | added);
    }

    private static int kindOf(Command command) {
        if (command instanceof TransformValue) {
            return Block.PLACE;
        }
        if (command instanceof GeometryCommand || command instanceof BitmapCommand || command instanceof TextCommand) {
            return Block.CONTENT;
        }
        return command instanceof PartDestroy || command instanceof NodeCreate ? Block.ALL : Block.DETAIL;
    }

    private static void end(List<CompletableFuture<Void>> waiting, @Nullable IOException failure) {
        waiting.forEach(flush -> {
            if (failure == null) {
                flush.complete(null);
            } else {
                flush.completeExceptionally(failure);
            }
        });
        waiting.clear();
    }
}
