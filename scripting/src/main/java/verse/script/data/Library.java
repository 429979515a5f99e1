package verse.script.data;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.StandardCharsets;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import verse.Internal;

/** All blocks, by kind and name. Any thread may use it. */
@Internal
public final class Library {
    public static final String FIRST_SCENE = "Scene";

    private static final int MAX_NAME_BYTES = 21;
    private static final int SHORTEST_STEM_BYTES = 11;
    private static final Pattern NUMBERED = Pattern.compile("(?s)(.*)\\.(\\d{1,9})");

    private final Map<Kind, Map<String, Block>> byName = new EnumMap<>(Kind.class);
    private final Map<Kind, Set<Block>> inOrder = new EnumMap<>(Kind.class);
    private final Map<List<Object>, Map<String, Integer>> firstFreeNumber = new HashMap<>();
    private final Queue<Block> changed = new ConcurrentLinkedQueue<>();
    private final Queue<Block> reused = new ConcurrentLinkedQueue<>();
    private final AtomicInteger wiring = new AtomicInteger();
    private final Turns turns = new Turns();
    private final Stage stage = new Stage(this);
    private volatile @Nullable Thread listener;
    private volatile String scene = FIRST_SCENE;

    public Library() {
        for (Kind kind : Kind.values()) {
            byName.put(kind, new ConcurrentHashMap<>());
            inOrder.put(kind, new LinkedHashSet<>());
        }
    }

    public Turns turns() {
        return turns;
    }

    public Stage stage() {
        return stage;
    }

    /** A mesh that belongs to nothing, to build another one in. */
    public MeshData draftMesh() {
        Block holder = new Block(this, Kind.MESH, "");
        holder.removed = true;
        return holder.mesh();
    }

    public Block create(Kind kind, String name) {
        Block block = add(kind, name);
        block.touch(Block.ALL);
        return block;
    }

    private synchronized Block add(Kind kind, String name) {
        Block block = new Block(this, kind, freeName(kind, name, MAX_NAME_BYTES));

        names(kind).put(block.name, block);
        requireNonNull(inOrder.get(kind)).add(block);
        noteRewiring();
        return block;
    }

    /** A new block with the same numbers, references and content. */
    public Block copy(Block source) {
        Block copy = add(source.kind, source.name);
        // Under its lock, nothing of it is sent before it is whole.
        synchronized (copy) {
            copy.residue = source.residue;
            copy.touch(Block.ALL);
            source.kind.channels().forEach(channel -> copy.set(channel, source.peek(channel.index())));
            copy.tags.copyFrom(source.tags);
            source.words().forEach(copy::setWord);
            source.references().forEach(copy::refer);
            copy.setBody(source.body());
            if (source.kind == Kind.MESH) {
                copy.mesh().copyFrom(source.mesh());
            }
        }
        return copy;
    }

    public void rename(Block block, String name) {
        rename(block, name, MAX_NAME_BYTES);
    }

    public void rename(Block block, String name, int maxBytes) {
        synchronized (this) {
            if (name.equals(block.name) || block.removed) {
                return;
            }
            forgetName(block);
            block.name = freeName(block.kind, name, maxBytes);
            names(block.kind).put(block.name, block);
        }
        noteRewiring();
        block.touch(Block.DETAIL);
    }

    /** What refers to it lets go. */
    public void remove(Block block) {
        synchronized (this) {
            if (block.removed) {
                return;
            }
            block.removed = true;
            forgetName(block);
            requireNonNull(inOrder.get(block.kind)).remove(block);
        }
        block.users()
                .forEach(user -> user.references().forEach((key, target) -> {
                    if (target.equals(block)) {
                        user.refer(key, null);
                    }
                }));
        block.references().keySet().forEach(key -> block.refer(key, null));
        noteRewiring();
        block.touch(Block.DETAIL);
    }

    public @Nullable Block find(Kind kind, String name) {
        return names(kind).get(name);
    }

    public synchronized List<Block> all(Kind kind) {
        return List.copyOf(requireNonNull(inOrder.get(kind)));
    }

    public String scene() {
        return scene;
    }

    /** Objects of other scenes are hidden. */
    public void setScene(String name) {
        scene = name;
        all(Kind.OBJECT).forEach(object -> object.touch(Block.DETAIL));
    }

    /** A number that changes when a block, a name, a reference or a driver does. */
    public int wiring() {
        return wiring.get();
    }

    /** Makes changes that came from the host, and so are not sent back to it. One thread at a time may do this. */
    public void listen(Runnable changes) {
        listener = Thread.currentThread();
        try {
            changes.run();
        } finally {
            listener = null;
        }
    }

    /** The blocks that are new or have changed since the last call. */
    public Set<Block> takeChanged() {
        for (Block block = reused.poll(); block != null; block = reused.poll()) {
            block.touch(Block.DETAIL);
        }
        Set<Block> taken = new LinkedHashSet<>();
        for (int left = changed.size(); left > 0; left--) {
            taken.add(changed.remove());
        }
        return taken;
    }

    public boolean hasChanges() {
        return !changed.isEmpty() || !reused.isEmpty();
    }

    boolean isListening() {
        return Thread.currentThread().equals(listener);
    }

    void noteChange(Block block) {
        if (!block.isDraft()) {
            changed.add(block);
        }
    }

    /** It is touched later, so that no thread holds the locks of two blocks. */
    void noteUse(Block block) {
        if (!isListening()) {
            reused.add(block);
        }
    }

    void noteRewiring() {
        wiring.incrementAndGet();
    }

    private Map<String, Block> names(Kind kind) {
        return requireNonNull(byName.get(kind));
    }

    private void forgetName(Block block) {
        names(block.kind).remove(block.name);
        Matcher numbered = NUMBERED.matcher(block.name);
        if (numbered.matches()) {
            // A long stem was cut to make room for the number, so it may be any that begins like this.
            firstFreeNumber
                    .getOrDefault(List.of(block.kind, cut(numbered.group(1), SHORTEST_STEM_BYTES)), new HashMap<>())
                    .replaceAll((stem, first) -> stem.startsWith(numbered.group(1))
                            ? Math.min(first, Math.max(1, Integer.parseInt(numbered.group(2))))
                            : first);
        }
    }

    /** A name from the host keeps its length. One that is taken gets the lowest free number. */
    private String freeName(Kind kind, String wanted, int maxBytes) {
        String plain = wanted.isEmpty() ? "Untitled" : wanted.replace('\0', ' ');
        String name = isListening() ? plain : cut(plain, maxBytes);
        if (!names(kind).containsKey(name)) {
            return name;
        }
        String stem = name.replaceFirst("\\.\\d+$", "");
        Map<String, Integer> alike =
                firstFreeNumber.computeIfAbsent(List.of(kind, cut(stem, SHORTEST_STEM_BYTES)), any -> new HashMap<>());
        for (int number = alike.getOrDefault(stem, 1); ; number++) {
            String suffix =
                    "." + "000".substring(Math.min(3, Integer.toString(number).length())) + number;
            String numbered = cut(stem, maxBytes - suffix.length()) + suffix;
            if (!names(kind).containsKey(numbered)) {
                alike.put(stem, number + 1);
                return numbered;
            }
        }
    }

    private static String cut(String text, int maxBytes) {
        CharBuffer characters = CharBuffer.wrap(text);
        StandardCharsets.UTF_8.newEncoder().encode(characters, ByteBuffer.allocate(maxBytes), true);
        return text.substring(0, characters.position());
    }
}
