package verse.script.data;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.wire.Command;

/** An object, a mesh, a material or any other named piece of Blender's data. It notes what of it the host has yet to hear. */
@Internal
public final class Block {
    /** The kinds of change, as bits: an object's place; names, numbers and references; a mesh, pixels or a body of text. */
    public static final int PLACE = 1;

    public static final int DETAIL = 2;
    public static final int CONTENT = 4;
    public static final int ALL = PLACE | DETAIL | CONTENT;

    /** Something that sets a number, and is asked to before that is read. */
    @FunctionalInterface
    public interface Feed {
        void bringUpToDate();
    }

    /** What a node had that Blender has no name for, and the block whose node that was. */
    public record Residue(Block owner, List<Command> commands) {}

    public final Kind kind;
    public final TagTable tags = new TagTable(this);

    public volatile @Nullable Residue residue;

    /** Its face in Python. */
    public volatile @Nullable Object wrapper;

    /** A mesh that is kept is in the world even when nothing uses it. */
    public volatile boolean kept;

    /** Only the script's thread uses this. */
    public @Nullable Feed @Nullable [] feeds;

    volatile String name;
    volatile boolean removed;

    volatile Posing.@Nullable Parsed pose;

    private final Library library;
    private final double[] values;
    private final Map<String, String> words = new ConcurrentHashMap<>(2);
    private final Map<String, Block> references = new ConcurrentHashMap<>(2);
    private final Map<Block, Integer> users = new ConcurrentHashMap<>(2);
    private final @Nullable Object content;
    private String body = "";

    /** A text as it was last set whole, and what has been appended and not yet joined to the body. */
    private String bodyAsSet = "";

    private @Nullable StringBuilder appended;
    private volatile Skeleton skeleton = Skeleton.EMPTY;
    private final AtomicInteger revision = new AtomicInteger();
    private volatile int changes;

    Block(Library library, Kind kind, String name) {
        this.library = library;
        this.kind = kind;
        this.name = name;
        values = new double[kind.channels().size()];
        kind.channels().forEach(channel -> values[channel.index()] = channel.usual());
        content = switch (kind) {
            case MESH -> new MeshData(this);
            case CURVE -> new CurveData(this);
            case IMAGE -> new Pixels(this);
            case IPO -> new IpoData(this, library);
            default -> null;
        };
    }

    public String name() {
        return name;
    }

    public boolean isRemoved() {
        return removed;
    }

    Library library() {
        return library;
    }

    /** Whether it only holds a mesh that is being built. */
    boolean isDraft() {
        return name.isEmpty();
    }

    /** A number that changes when a word does. */
    int revision() {
        return revision.get();
    }

    /** The number as a script sees it, after whatever feeds it. */
    public double get(int channel) {
        Feed feed = feeds == null ? null : feeds[channel];
        if (feed != null) {
            feed.bringUpToDate();
        }
        return values[channel];
    }

    /** The number as it stands. Any thread may ask. */
    public double peek(int channel) {
        return values[channel];
    }

    public double peek(String channel) {
        return values[kind.channel(channel).index()];
    }

    public synchronized void set(Kind.Channel channel, double value) {
        int change = setUnnoted(channel, value);
        if (change != 0) {
            touch(change);
        }
    }

    /** For the script's thread, which sets many numbers without locks. Gives the change that it still has to {@link #note}. */
    public int setUnnoted(Kind.Channel channel, double value) {
        double exact = channel.whole() ? Math.rint(value) : value;
        double within = exact <= channel.least() ? channel.least() : exact > channel.most() ? channel.most() : exact;
        if (Double.doubleToRawLongBits(values[channel.index()]) == Double.doubleToRawLongBits(within)) {
            return 0;
        }
        values[channel.index()] = within;
        return kind != Kind.OBJECT || channel.index() >= Placing.CHANNELS
                ? DETAIL
                : channel.index() < Placing.OWN_CHANNELS ? PLACE : PLACE | DETAIL;
    }

    /** As {@link #touch}, but free if the change is pending already. A full fence has to part it from the setting. */
    public void note(int change) {
        if ((changes & change) != change) {
            touch(change);
        }
    }

    public void set(String channel, double value) {
        set(kind.channel(channel), value);
    }

    /** A word that is not set is empty. */
    public String word(String key) {
        return words.getOrDefault(key, "");
    }

    public Map<String, String> words() {
        return Map.copyOf(words);
    }

    public synchronized void setWord(String key, String value) {
        if (!value.equals(word(key))) {
            words.compute(key, (any, old) -> value.isEmpty() ? null : value);
            revision.incrementAndGet();
            touch(PLACE | DETAIL);
        }
    }

    public @Nullable Block reference(String key) {
        return references.get(key);
    }

    public Map<String, Block> references() {
        return Map.copyOf(references);
    }

    public synchronized void refer(String key, @Nullable Block target) {
        Block old = target == null ? references.remove(key) : references.put(key, target);
        if (Objects.equals(old, target)) {
            return;
        }
        if (old != null) {
            old.users.computeIfPresent(this, (user, count) -> count == 1 ? null : count - 1);
            library.noteUse(old);
        }
        if (target != null) {
            target.users.merge(this, 1, Integer::sum);
            library.noteUse(target);
        }
        library.noteRewiring();
        touch(DETAIL);
    }

    /** The blocks that refer to it. */
    public List<Block> users() {
        return List.copyOf(users.keySet());
    }

    /** The text of a text, a curve or an ipo. */
    public synchronized String body() {
        if (appended != null) {
            body += appended;
            appended = null;
        }
        if (content instanceof CurveData curve) {
            return curve.write();
        }
        return content instanceof IpoData ipo ? ipo.write() : body;
    }

    public synchronized void setBody(String text) {
        if (!text.equals(body())) {
            body = text;
            bodyAsSet = text;
            if (content instanceof IpoData ipo) {
                ipo.read(text);
            } else if (content instanceof CurveData curve) {
                curve.read(text);
            } else if (kind == Kind.ARMATURE) {
                skeleton = Skeleton.read(text);
            }
            touch(CONTENT);
        }
    }

    /** Takes a time that does not grow with the text. */
    public synchronized void append(String text) {
        appended = (appended == null ? new StringBuilder() : appended).append(text);
        touch(CONTENT);
    }

    /** Whether it has this body, and that is another one with only the script's own {@link #append}s after it. */
    synchronized boolean grewFrom(String start, String whole) {
        return body().equals(whole)
                && (bodyAsSet.isEmpty() || (start.startsWith(bodyAsSet) && whole.startsWith(start)));
    }

    /** Says that its content has been emptied, and will be filled again in a moment. */
    public void hold() {
        library.turns().hold(this);
    }

    public MeshData mesh() {
        return (MeshData) requireNonNull(content);
    }

    public CurveData curve() {
        return (CurveData) requireNonNull(content);
    }

    public Pixels pixels() {
        return (Pixels) requireNonNull(content);
    }

    public Skeleton skeleton() {
        return skeleton;
    }

    public IpoData ipo() {
        return (IpoData) requireNonNull(content);
    }

    public synchronized void touch(int change) {
        if (!library.isListening()) {
            if (changes == 0) {
                library.noteChange(this);
            }
            changes = changes | change;
        }
    }

    public synchronized int pendingChanges() {
        return changes;
    }

    /** Takes some of the pending changes. The rest stay in the library's queue. */
    public synchronized int takeChanges(int wanted) {
        int taken = changes & wanted;
        changes = changes & ~wanted;
        if (changes != 0) {
            library.noteChange(this);
        }
        return taken;
    }

    @Override
    public String toString() {
        return kind.title + " \"" + name + "\"";
    }
}
