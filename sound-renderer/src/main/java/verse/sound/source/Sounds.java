package verse.sound.source;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import verse.FileSupport;
import verse.Internal;
import verse.Threads;
import verse.client.Session;
import verse.client.SessionListener;
import verse.formats.sound.SoundFiles;
import verse.formats.sound.SoundReader;
import verse.sound.engine.Feed;
import verse.sound.file.ChannelChoice;
import verse.sound.file.ChannelMix;
import verse.sound.file.ResampledReader;

/**
 * Opens sounds and keeps them fed. For live output its own threads do that; for a file the renderer calls
 * {@link #catchUp} before each block, so that nothing depends on the speed of the disk.
 */
@Internal
public final class Sounds implements AutoCloseable {
    private static final long POLL_MS = 20;
    private static final long RESERVE_BYTES = 48 << 20;

    /** Logs in to the one host that may be used. */
    @FunctionalInterface
    public interface Login {
        Session connect(SessionListener listener) throws IOException;
    }

    /** Is given a sound when it is ready, again when it has changed, and null when it is gone. */
    @FunctionalInterface
    public interface Receiver {
        void take(Request request, @Nullable Feed feed);
    }

    /** One source's use of a sound. */
    public final class Request {
        private final ChannelChoice choice;
        private final Receiver receiver;
        private final Consumer<String> problems;
        private volatile @Nullable StreamingBuffer stream;
        private volatile boolean closed;
        private volatile String lastProblem = "";

        private Request(ChannelChoice choice, Receiver receiver, Consumer<String> problems) {
            this.choice = choice;
            this.receiver = receiver;
            this.problems = problems;
        }

        public void close() {
            closed = true;
            stream = null;
        }

        public boolean isClosed() {
            return closed;
        }

        void report(String problem) {
            if (!problem.equals(lastProblem)) {
                lastProblem = problem;
                troubled = true;
                problems.accept(problem);
            }
        }

        void deliver(@Nullable Feed feed) {
            receiver.take(this, feed);
        }

        void load(SoundReader.Opener opener) {
            try {
                play(read(opener), opener);
            } catch (IOException unusable) {
                report(FileSupport.reason(unusable));
            }
        }

        private void load(Path file) {
            SoundReader.Opener opener = () -> SoundFiles.open(file);
            try {
                List<Object> version = List.of(file, choice, Files.size(file), Files.getLastModifiedTime(file));
                preloads.values().removeIf(kept -> kept.get() == null);
                WeakReference<PreloadBuffer> kept = preloads.get(version);
                PreloadBuffer preload = kept == null ? null : kept.get();
                if (preload == null) {
                    preload = read(opener);
                    preloads.put(version, new WeakReference<>(preload));
                }
                play(preload, opener);
            } catch (IOException unusable) {
                report(FileSupport.reason(unusable));
            }
        }

        private PreloadBuffer read(SoundReader.Opener opener) throws IOException {
            if (!hasRoom()) {
                throw new IOException("there is too little memory; give Java more with -Xmx");
            }
            try (SoundReader stored = opener.open()) {
                ChannelMix mix = ChannelMix.of(stored.format(), choice);
                if (!mix.note.isEmpty()) {
                    problems.accept(mix.note);
                }
                return new PreloadBuffer(
                        new ResampledReader(stored, mix, this::report),
                        mix,
                        stored.format().channels());
            }
        }

        private void play(PreloadBuffer preload, SoundReader.Opener opener) {
            StreamingBuffer rest = preload.isWhole() ? null : new StreamingBuffer(preload, opener, this::report);
            stream = rest;
            if (rest != null) {
                streamed.put(rest, this);
            }
            deliver(new Clip(preload, rest));
        }
    }

    private final WorldSounds world;
    private volatile boolean troubled;
    private final Map<List<Object>, WeakReference<PreloadBuffer>> preloads = new HashMap<>();
    private final Map<StreamingBuffer, Request> streamed = new ConcurrentHashMap<>();
    private final Queue<Runnable> waiting = new ConcurrentLinkedQueue<>();
    private final AtomicInteger unloaded = new AtomicInteger();
    private final List<Thread> threads = new ArrayList<>();
    private volatile boolean closed;

    public Sounds(Login login) {
        world = new WorldSounds(login);
    }

    /** Whether the heap can take another source. */
    public static boolean hasRoom() {
        Runtime java = Runtime.getRuntime();
        if (java.maxMemory() - java.totalMemory() + java.freeMemory() < RESERVE_BYTES) {
            System.gc();
        }
        return java.maxMemory() - java.totalMemory() + java.freeMemory() >= RESERVE_BYTES;
    }

    /** Any thread may ask. The receiver is called later, on the thread that loads. */
    public Request open(SoundLocation location, ChannelChoice choice, Receiver receiver, Consumer<String> problems) {
        Request request = new Request(choice, receiver, problems);
        if (location instanceof SoundLocation.InFile inFile) {
            unloaded.incrementAndGet();
            waiting.add(() -> {
                if (!request.isClosed()) {
                    request.load(inFile.file());
                }
            });
            threads.forEach(LockSupport::unpark);
        } else {
            world.add((SoundLocation.InWorld) location, request);
        }
        return request;
    }

    /** Starts the threads. Each job has its own, so that a silent host or a slow file starves no sound that plays. */
    public void workInBackground() {
        start("sound-files", this::loadFiles);
        start("sound-world", world::refresh);
        start("sound-streaming", this::readAhead);
    }

    public void catchUp() {
        loadFiles();
        world.refresh();
        readAhead();
    }

    /** Whether any sound could not be played whole. */
    public boolean hasHadTrouble() {
        return troubled;
    }

    public boolean isLoading() {
        return unloaded.get() > 0;
    }

    /** Whether a sound comes at the pace of the clock. */
    public boolean hasLiveStreams() {
        return world.hasStreams();
    }

    @Override
    public void close() {
        closed = true;
        threads.forEach(Thread::interrupt);
        threads.forEach(Threads::awaitEnd);
        streamed.keySet().forEach(StreamingBuffer::close);
        world.close();
    }

    private void loadFiles() {
        for (Runnable job = waiting.poll(); job != null && !closed; job = waiting.poll()) {
            job.run();
            unloaded.decrementAndGet();
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private void readAhead() {
        streamed.forEach((stream, request) -> {
            if (request.stream == stream && !request.isClosed()) {
                stream.readAhead();
            } else {
                streamed.remove(stream);
                stream.close();
            }
        });
    }

    private void start(String name, Runnable job) {
        Thread thread = new Thread(
                () -> {
                    while (!closed) {
                        job.run();
                        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(POLL_MS));
                    }
                },
                name);
        thread.setDaemon(true);
        threads.add(thread);
        thread.start();
    }
}
