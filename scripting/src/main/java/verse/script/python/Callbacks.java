package verse.script.python;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.python.core.Py;
import org.python.core.PyException;
import org.python.core.PyList;
import org.python.core.PyObject;
import verse.Internal;
import verse.script.data.Block;
import verse.script.sync.Sync;

/**
 * The functions that scripts have asked to be called on a change, a frame or a timer. They run on the interpreter's
 * thread: between its jobs, or while a script waits for them. Any thread may count or cancel them.
 */
@Internal
public final class Callbacks {
    /** What a callback is for. */
    public enum Event {
        CHANGE,
        FRAME,
        TIMER
    }

    /** One function. Its state is guarded by the list that it is in. */
    public final class Entry {
        private final Event event;
        private final String name;
        private final PyObject function;
        private final @Nullable Object script = owner;
        private final Map<Block, Set<String>> changes = new LinkedHashMap<>();
        private @Nullable Block watched;
        private long periodNs;
        private long dueNs;
        private boolean awaited;
        private boolean called;

        private Entry(Event event, PyObject name, PyObject function) {
            this.event = event;
            this.name = Strings.toJava(name);
            this.function = function;
        }

        public void cancel() {
            synchronized (Callbacks.this) {
                entries.remove(this);
                changed();
            }
        }

        public boolean isActive() {
            synchronized (Callbacks.this) {
                return entries.contains(this);
            }
        }

        private long waitNs(long nowNs) {
            return event == Event.TIMER ? dueNs - nowNs : changes.isEmpty() ? Long.MAX_VALUE : 0;
        }

        private void hear(Block block, Set<String> what) {
            // What came and went unseen is forgotten, so that a script that is busy for long collects no more than the
            // world holds.
            if (what.contains("removed")
                    && changes.getOrDefault(block, Set.of()).contains("added")) {
                changes.remove(block);
            } else if (what.contains("removed")) {
                changes.put(block, what);
            } else if (!changes.getOrDefault(block, Set.of()).contains("added")) {
                changes.computeIfAbsent(block, any -> new TreeSet<>()).addAll(what);
            }
        }
    }

    /** How long a script that waits goes without looking at its condition, and for calls of operators. */
    private static final long STEP_NS = TimeUnit.MILLISECONDS.toNanos(20);

    private final Interpreter python;
    private final Sync sync;
    private final Set<Entry> entries = new LinkedHashSet<>();
    private final Thread thread = new Thread(this::dispatch, "callbacks");
    private int status;
    private boolean exited;
    private int running;

    /** The script that new callbacks belong to. Only the interpreter's thread uses it. */
    private @Nullable Object owner;

    Callbacks(Interpreter python, Sync sync) {
        this.python = python;
        this.sync = sync;
        thread.setDaemon(true);
    }

    public synchronized Entry onChange(PyObject name, PyObject function, @Nullable Block watched) {
        Entry entry = new Entry(Event.CHANGE, name, function);
        entry.watched = watched;
        sync.watch(this::hear);
        return add(entry);
    }

    public synchronized Entry onFrame(PyObject name, PyObject function) {
        return add(new Entry(Event.FRAME, name, function));
    }

    public synchronized Entry onTimer(PyObject name, PyObject function, double seconds, boolean repeats) {
        Entry entry = new Entry(Event.TIMER, name, function);
        entry.periodNs = repeats ? (long) (seconds * 1e9) : 0;
        entry.dueNs = System.nanoTime() + (long) (seconds * 1e9);
        return add(entry);
    }

    public void frameChanged(int frame) {
        select(entry -> entry.event == Event.FRAME).forEach(entry -> call(entry, Py.newInteger(frame)));
    }

    /** A script waits a little, and then what is due runs. */
    public void step(double seconds) {
        if (isRunning()) {
            throw Py.RuntimeError("a callback cannot wait, since the others would have to wait for it; use after()");
        }
        python.bridge().library.turns().during(() -> {
            try {
                awaitDue(Math.min(STEP_NS, (long) (seconds * 1e9)));
            } catch (InterruptedException stopped) {
                throw new Interpreter.Stopped();
            }
            return Py.None;
        });
        runDue();
        countRunning(1);
        try {
            python.runWaitingCalls();
        } finally {
            countRunning(-1);
        }
        python.bridge().animator().refresh();
        synchronized (this) {
            entries.forEach(entry -> entry.awaited = true);
        }
    }

    public synchronized int count() {
        return entries.size();
    }

    /** The number of timers and callbacks on a change, which time alone can bring to run. */
    public int pending() {
        return select(entry -> entry.event != Event.FRAME).size();
    }

    /** Cancels them all, and waits for one that is running. Returns the names of those that never ran. */
    public synchronized List<String> finish() throws InterruptedException {
        List<String> unused = entries.stream()
                .filter(entry -> !entry.called)
                .map(entry -> entry.name)
                .toList();
        cancelAll();
        while (running > 0) {
            wait();
        }
        return unused;
    }

    /** Whether a timer or a callback on a change is left that no script has waited for, or a callback that may add one is running. */
    public synchronized boolean needsWaiting() {
        return running > 0 || entries.stream().anyMatch(entry -> entry.event != Event.FRAME && !entry.awaited);
    }

    /** Returns when a callback has asked to exit, or with {@code orIdle} also when none {@link #needsWaiting}. */
    public synchronized void awaitExit(boolean orIdle) throws InterruptedException {
        while (!exited && (!orIdle || needsWaiting())) {
            wait();
        }
    }

    public synchronized boolean hasExited() {
        return exited;
    }

    /** The exit status that they ask for: 1 if one has failed. */
    public synchronized int status() {
        return status;
    }

    public synchronized void cancelAll() {
        entries.clear();
        changed();
    }

    /** What an earlier run of the script left is cancelled first. A run that fails leaves nothing either. */
    void runScript(Object script, Runnable run) {
        select(entry -> script.equals(entry.script)).forEach(Entry::cancel);
        owner = script;
        try {
            run.run();
        } catch (RuntimeException | Error failed) {
            if (!(failed instanceof PyException exit
                    && exit.match(Py.SystemExit)
                    && Interpreter.exitStatus(exit) == 0)) {
                select(entry -> script.equals(entry.script)).forEach(Entry::cancel);
            }
            throw failed;
        } finally {
            owner = null;
        }
    }

    void close() {
        thread.interrupt();
    }

    private Entry add(Entry entry) {
        entries.add(entry);
        if (thread.getState() == Thread.State.NEW) {
            thread.start();
        }
        changed();
        return entry;
    }

    private synchronized boolean isRunning() {
        return running > 0;
    }

    private synchronized void countRunning(int more) {
        running += more;
        changed();
    }

    private synchronized void changed() {
        notifyAll();
    }

    private synchronized List<Entry> select(Predicate<Entry> test) {
        return entries.stream().filter(test).toList();
    }

    private synchronized void hear(Map<Block, Set<String>> changes) {
        for (Entry entry : entries) {
            if (entry.event == Event.CHANGE && entry.watched == null) {
                changes.forEach(entry::hear);
            } else if (entry.watched != null && changes.containsKey(entry.watched)) {
                entry.hear(entry.watched, changes.getOrDefault(entry.watched, Set.of()));
            }
        }
        changed();
    }

    private void dispatch() {
        try {
            while (true) {
                awaitDue(Long.MAX_VALUE);
                python.submit(this::runDue).await();
            }
        } catch (InterruptedException | IOException closed) {
            Thread.currentThread().interrupt();
        }
    }

    private synchronized void awaitDue(long mostNs) throws InterruptedException {
        long startNs = System.nanoTime();
        while (true) {
            long nowNs = System.nanoTime();
            long leftNs = entries.stream()
                    .mapToLong(entry -> entry.waitNs(nowNs))
                    .reduce(mostNs - (nowNs - startNs), Math::min);
            if (leftNs <= 0) {
                return;
            }
            TimeUnit.NANOSECONDS.timedWait(this, leftNs);
        }
    }

    private void runDue() {
        long nowNs = System.nanoTime();
        select(entry -> entry.waitNs(nowNs) <= 0).stream()
                .sorted((one, other) -> Long.compare(one.waitNs(nowNs), other.waitNs(nowNs)))
                .toList()
                .forEach(entry -> {
                    if (entry.event == Event.TIMER) {
                        ring(entry, nowNs);
                    } else {
                        tellChanges(entry);
                    }
                });
    }

    /** A timer keeps its beat, and skips the turns that it has missed. */
    private void ring(Entry timer, long nowNs) {
        if (timer.periodNs > 0) {
            synchronized (this) {
                timer.dueNs += (1 + (nowNs - timer.dueNs) / timer.periodNs) * timer.periodNs;
            }
        }
        call(timer);
        if (timer.periodNs == 0) {
            timer.cancel();
        }
    }

    private void tellChanges(Entry entry) {
        Map<Block, Set<String>> changes;
        synchronized (this) {
            changes = new LinkedHashMap<>(entry.changes);
            entry.changes.clear();
        }
        changes.forEach((block, what) -> {
            call(
                    entry,
                    python.bridge().wrap(block),
                    new PyList(what.stream().map(Strings::toPython).toArray(PyObject[]::new)));
            if (Objects.equals(block, entry.watched) && what.contains("removed")) {
                entry.cancel();
            }
        });
    }

    private void call(Entry entry, PyObject... arguments) {
        synchronized (this) {
            if (!entries.contains(entry)) {
                return;
            }
            entry.called = true;
            running++;
        }
        Object outer = owner;
        owner = entry.script;
        try {
            entry.function.__call__(arguments);
        } catch (PyException error) {
            fail(entry, error);
        } finally {
            countRunning(-1);
            owner = outer;
        }
    }

    private void fail(Entry entry, PyException error) {
        if (python.isStopping()) {
            throw error;
        }
        if (error.match(Py.SystemExit)) {
            synchronized (this) {
                status = status != 0 ? status : Interpreter.exitStatus(error);
                exited = true;
                cancelAll();
            }
            throw error;
        }
        python.tell(Tracebacks.format(error) + "the callback " + entry.name + " has failed, and is not called again\n");
        synchronized (this) {
            status = 1;
            entry.cancel();
        }
    }
}
