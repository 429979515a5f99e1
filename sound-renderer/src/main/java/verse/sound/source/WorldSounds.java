package verse.sound.source;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import verse.client.Futures;
import verse.client.Session;
import verse.client.SessionListener;
import verse.formats.sound.SoundReader;
import verse.scene.AudioNode;
import verse.scene.AudioStream;
import verse.wire.AudioCommand;
import verse.wire.AudioCommand.AudioBlock;
import verse.wire.AudioCommand.AudioBlockClear;
import verse.wire.AudioCommand.StreamBlock;
import verse.wire.Command;
import verse.wire.NodeCommand;
import verse.wire.NodeCommand.Tag;
import verse.wire.PartCommand.PartDestroy;

/** Follows the audio nodes that sources play. It logs in when the first is asked for; one thread calls {@link #refresh}. */
final class WorldSounds implements SessionListener, AutoCloseable {
    /** An upload is left to finish before its buffer is read again. */
    private static final long QUIET_NS = TimeUnit.MILLISECONDS.toNanos(250);

    private static final long RETRY_NS = TimeUnit.SECONDS.toNanos(5);

    private static final class Watch {
        final SoundLocation.InWorld location;
        final Sounds.Request request;
        volatile @Nullable JitterBuffer buffer;
        volatile int node = -1;
        volatile int stream = -1;

        @Nullable
        StoredSound stored;

        Watch(SoundLocation.InWorld location, Sounds.Request request) {
            this.location = location;
            this.request = request;
        }
    }

    private final Sounds.Login login;
    private final List<Watch> watches = new CopyOnWriteArrayList<>();
    private volatile @Nullable Session session;
    private volatile boolean stale;
    private volatile long dueNs;

    WorldSounds(Sounds.Login login) {
        this.login = login;
    }

    void add(SoundLocation.InWorld location, Sounds.Request request) {
        watches.add(new Watch(location, request));
        lookAgainIn(0);
    }

    boolean hasStreams() {
        return watches.stream().anyMatch(watch -> watch.buffer != null);
    }

    void refresh() {
        watches.removeIf(watch -> watch.request.isClosed());
        if (!stale || System.nanoTime() - dueNs < 0 || watches.isEmpty()) {
            return;
        }
        stale = false;
        try {
            Session connected = session != null ? session : login.connect(this);
            session = connected;
            Futures.get(connected.settled());
            for (Watch watch : watches) {
                refresh(watch, connected);
            }
        } catch (IOException unreachable) {
            watches.forEach(watch -> watch.request.report(String.valueOf(unreachable.getMessage())));
            lookAgainIn(RETRY_NS);
        }
    }

    @Override
    public void changed(Command command) {
        if (command instanceof StreamBlock block) {
            watches.forEach(watch -> deliver(block, watch));
        } else if (command instanceof AudioBlock || command instanceof AudioBlockClear || command instanceof Tag) {
            lookAgainIn(QUIET_NS);
        } else if (!stale
                && (command instanceof NodeCommand
                        || command instanceof AudioCommand
                        || command instanceof PartDestroy)) {
            lookAgainIn(0);
        }
    }

    @Override
    public void connected() {
        watches.forEach(watch -> watch.node = -1);
        lookAgainIn(0);
    }

    @Override
    public void close() {
        Session connected = session;
        if (connected != null) {
            connected.close();
        }
    }

    private void refresh(Watch watch, Session connected) throws IOException {
        String name = watch.location.node();
        int id = connected.read(scene -> scene.named(name, AudioNode.class)
                .or(() -> name.matches("\\d{1,9}")
                        ? scene.node(Integer.parseInt(name), AudioNode.class)
                        : Optional.empty())
                .map(AudioNode::id)
                .orElse(-1));
        if (id >= 0 && id != watch.node) {
            connected.follow(id);
            Futures.get(connected.settled());
        }
        watch.node = id;
        if (watch.location.live()) {
            watch.stream = connected.read(scene -> scene.node(id, AudioNode.class)
                    .flatMap(node -> node.streams().stream().findFirst())
                    .map(AudioStream::id)
                    .orElse(-1));
            if (watch.buffer == null && id >= 0) {
                JitterBuffer buffer = new JitterBuffer();
                watch.buffer = buffer;
                watch.request.deliver(buffer);
            }
        } else {
            StoredSound stored = connected
                    .read(scene -> scene.node(id, AudioNode.class).flatMap(StoredSound::of))
                    .orElse(null);
            if (stored != null && !stored.equals(watch.stored)) {
                watch.request.load(stored::open);
            } else if (stored == null && watch.stored != null) {
                watch.request.deliver(null);
            } else if (stored == null && id >= 0) {
                watch.request.report("the node has no buffer yet");
            }
            watch.stored = stored;
        }
        if (id < 0) {
            watch.request.report("the world has no audio node '" + name + "' yet");
        }
    }

    private static void deliver(StreamBlock block, Watch watch) {
        JitterBuffer buffer = watch.buffer;
        if (buffer == null || block.node() != watch.node || block.part() != watch.stream) {
            return;
        }
        float[] samples = StoredSound.decode(block.samples());
        if (!SoundReader.Format.isRate(block.frequency())) {
            watch.request.report("its rate is not from 1 to 768 kHz");
        } else if (!IntStream.range(0, samples.length).allMatch(at -> SoundReader.isUsable(samples[at]))) {
            watch.request.report("a block holds NaN or a huge sample, and is left out");
        } else {
            buffer.add(block.time().toInstant(), block.frequency(), samples);
        }
    }

    private void lookAgainIn(long waitNs) {
        dueNs = System.nanoTime() + waitNs;
        stale = true;
    }
}
