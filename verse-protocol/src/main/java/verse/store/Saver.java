package verse.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import verse.AtomicFile;
import verse.FileSupport;
import verse.Threads;

/**
 * Does a world file's writing, on a thread of its own, so that a slow or full disk holds up no client. Changes that
 * cannot be written wait in memory; when too many do, they are dropped and the whole world has to be written afresh.
 */
final class Saver {
    static final long MAX_WAITING_BYTES = 128L << 20;

    private static final long RETRY_MS = 500;
    private static final long DRAFT_FORCE_BYTES = 8L << 20;

    /** Work on the disk. */
    interface Task<T> {
        T run() throws IOException;
    }

    private final Path path;
    private final Path draftPath;
    private final WorldLock lock;
    private final Consumer<String> log;
    private final long maxWaitingBytes;
    private final BlockingQueue<Runnable> jobs = new LinkedBlockingQueue<>();
    private final AtomicInteger openDrafts = new AtomicInteger();
    private final AtomicLong queuedBytes = new AtomicLong();
    private final List<byte[]> unsaved = new ArrayList<>();
    private final List<CompletableFuture<Void>> waiters = new ArrayList<>();
    private final Thread thread = new Thread(this::work, "verse-saver");
    private WorldFile file;
    private @Nullable WorldFile draft;
    private long draftForcedBytes;
    private int nextNodeId;
    private boolean stopping;
    private long unsavedBytes;
    private volatile long fileBytes;
    private volatile long compactBytes;
    private volatile boolean changesDropped;
    private volatile boolean displaced;
    private volatile @Nullable String trouble;

    Saver(Path path, WorldLock lock, long maxWaitingBytes, Consumer<String> log) throws IOException {
        this.lock = lock;
        this.path = path;
        file = WorldFile.open(path);
        this.maxWaitingBytes = maxWaitingBytes;
        this.log = log;
        draftPath = WorldFolder.draftOf(path);
        nextNodeId = file.nextNodeId();
        noteSizes();
        thread.start();
    }

    void append(byte[] frame, int newNextNodeId) {
        submit(frame, () -> {
            nextNodeId = newNextNodeId;
            if (!changesDropped) {
                unsaved.add(frame);
                unsavedBytes += frame.length;
            }
            if (unsavedBytes > maxWaitingBytes) {
                dropChanges();
            }
        });
    }

    /** Whether a rewrite has begun, and has not yet been put in place or given up. */
    boolean hasDraft() {
        return openDrafts.get() > 0;
    }

    void beginDraft() {
        openDrafts.incrementAndGet();
        jobs.add(() -> {
            abandonDraft();
            try {
                Files.createDirectories(requireNonNull(path.getParent()));
                lock.renew();
                draft = WorldFile.create(draftPath);
                draftForcedBytes = 0;
            } catch (IOException failed) {
                draftFailed(failed);
            }
        });
    }

    void appendToDraft(byte[] frame) {
        submit(
                frame,
                () -> onDraft(open -> {
                    open.append(frame);
                    // Forcing as it grows keeps the last step short, during which no change is saved.
                    if (open.size() - draftForcedBytes > DRAFT_FORCE_BYTES) {
                        open.force();
                        draftForcedBytes = open.size();
                    }
                }));
    }

    void finishDraft(int newNextNodeId) {
        jobs.add(() -> onDraft(open -> {
            open.commit(newNextNodeId);
            checkPlace();
            if (displaced) {
                WorldFolder.setAside(path).ifPresent(aside -> log.accept("what stood in its place is now " + aside));
            }
            // Windows replaces no file that is open.
            open.close();
            file.close();
            try {
                AtomicFile.install(draftPath, path);
            } catch (IOException refused) {
                if (!displaced) {
                    reopen();
                }
                throw refused;
            }
            draft = null;
            displaced = false;
            changesDropped = false;
            nextNodeId = newNextNodeId;
            reopen();
            try {
                WorldFolder.force(path);
            } finally {
                saved();
            }
        }));
        jobs.add(openDrafts::decrementAndGet);
    }

    /** Runs a task after all jobs so far. */
    <T> CompletableFuture<T> run(Task<T> task) {
        CompletableFuture<T> result = new CompletableFuture<>();
        jobs.add(() -> {
            try {
                result.complete(task.run());
            } catch (IOException failed) {
                result.completeExceptionally(failed);
            }
        });
        return result;
    }

    /** Completes on this thread when all changes so far are on the disk, and fails if that does. */
    CompletableFuture<Void> whenSaved() {
        CompletableFuture<Void> done = new CompletableFuture<>();
        jobs.add(() -> {
            waiters.add(done);
            commit();
            if (!changesDropped && unsaved.isEmpty()) {
                answerWaiters();
            } else if (trouble != null) {
                failWaiters();
            }
        });
        return done;
    }

    /** For a task that reads the world file: brings that up to date, or throws. */
    void requireCurrent() throws IOException {
        commit();
        if (changesDropped || !unsaved.isEmpty()) {
            throw new IOException("the world file lacks the latest changes");
        }
    }

    /** Whether somebody has removed or overwritten the file, so that it has to be written at once. */
    boolean isDisplaced() {
        return displaced && trouble == null;
    }

    long queuedBytes() {
        return queuedBytes.get();
    }

    long fileBytes() {
        return fileBytes;
    }

    long compactBytes() {
        return compactBytes;
    }

    boolean needsRewrite() {
        return changesDropped;
    }

    /** Waits until all jobs so far are done. */
    void drain() {
        CompletableFuture<Void> done = new CompletableFuture<>();
        jobs.add(() -> {
            commit();
            done.complete(null);
        });
        done.join();
    }

    /** Ends the thread, and throws if changes are left unsaved. */
    void close() throws IOException {
        jobs.add(() -> {
            abandonDraft();
            commit();
            stopping = true;
        });
        Threads.awaitEnd(thread);
        file.close();
        if (changesDropped || unsavedBytes > 0) {
            throw new IOException("the latest changes are not saved in " + path + ": " + trouble);
        }
    }

    private void submit(byte[] frame, Runnable job) {
        if (queuedBytes.get() > maxWaitingBytes) {
            jobs.add(() -> {
                complain("the disk does not keep up");
                abandonDraft();
                dropChanges();
            });
            return;
        }
        queuedBytes.addAndGet(frame.length);
        jobs.add(() -> {
            job.run();
            queuedBytes.addAndGet(-frame.length);
        });
    }

    private void work() {
        List<Runnable> batch = new ArrayList<>();
        try {
            while (!stopping) {
                Runnable first = jobs.poll(RETRY_MS, TimeUnit.MILLISECONDS);
                Optional.ofNullable(first).ifPresent(batch::add);
                jobs.drainTo(batch);
                batch.forEach(Runnable::run);
                batch.clear();
                commit();
            }
        } catch (InterruptedException ended) {
            Thread.currentThread().interrupt();
        }
    }

    private void commit() {
        checkPlace();
        if (unsaved.isEmpty()) {
            return;
        }

        long sizeBefore = file.size();
        try {
            for (byte[] frame : unsaved) {
                file.append(frame);
            }
            file.commit(nextNodeId);
            checkPlace();
            if (!displaced) {
                saved();
            }
        } catch (IOException failed) {
            file.rollBack();
            if (file.size() > sizeBefore) {
                // The header was written after all, and text edits must not be in the file twice.
                unsaved.clear();
                unsavedBytes = 0;
            }
            complain(FileSupport.reason(failed));
        }
    }

    private void checkPlace() {
        if (!displaced && !file.isAt(path)) {
            log.accept(path + " was removed or overwritten by another program, so the host writes it again");
            displaced = true;
            dropChanges();
        }
    }

    /** If that fails, the file is written afresh. */
    private void reopen() {
        try {
            file = WorldFile.open(path);
        } catch (IOException gone) {
            displaced = true;
            dropChanges();
        }
    }

    private void answerWaiters() {
        waiters.forEach(waiter -> waiter.complete(null));
        waiters.clear();
    }

    private void failWaiters() {
        waiters.forEach(waiter -> waiter.completeExceptionally(new IOException(
                "the host has the changes, but cannot save its world: " + trouble + "; it keeps trying")));
        waiters.clear();
    }

    private void saved() {
        answerWaiters();
        unsaved.clear();
        unsavedBytes = 0;
        noteSizes();
        if (trouble != null) {
            trouble = null;
            log.accept("the world is saved in " + path + " again");
        }
    }

    private void noteSizes() {
        fileBytes = file.size();
        compactBytes = file.compactSize();
    }

    private void dropChanges() {
        changesDropped = true;
        unsaved.clear();
        unsavedBytes = 0;
    }

    private void complain(String reason) {
        if (trouble == null) {
            log.accept("cannot save " + path + ": " + reason
                    + "; it keeps its last good state, and the host keeps trying");
        }
        trouble = reason;
        failWaiters();
    }

    private interface DraftWork {
        void run(WorldFile open) throws IOException;
    }

    private void onDraft(DraftWork work) {
        try {
            if (draft != null) {
                work.run(draft);
            }
        } catch (IOException failed) {
            draftFailed(failed);
        }
    }

    private void draftFailed(IOException cause) {
        abandonDraft();
        if (changesDropped) {
            complain(FileSupport.reason(cause));
        } else {
            log.accept("cannot write a compact copy of " + path + ": " + FileSupport.reason(cause));
        }
    }

    private void abandonDraft() {
        WorldFile open = draft;
        draft = null;
        try {
            if (open != null) {
                open.close();
                Files.deleteIfExists(draftPath);
            }
        } catch (IOException stuck) {
            log.accept("cannot remove " + draftPath + ": " + FileSupport.reason(stuck));
        }
    }
}
