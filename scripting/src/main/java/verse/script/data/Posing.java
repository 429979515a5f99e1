package verse.script.data;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Quaterniond;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import verse.Internal;

/** The pose of an armature's object at one moment. A bone's channels are a location, a quaternion from w on, and a size. */
@Internal
public final class Posing {
    /** The names of an action's curves for the channels. */
    public static final List<String> CURVES =
            List.of("LocX", "LocY", "LocZ", "QuatW", "QuatX", "QuatY", "QuatZ", "ScaleX", "ScaleY", "ScaleZ");

    private static final String STEM = "pose";
    private static final List<Double> REST = List.of(0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0, 1.0, 1.0);

    /** An object's words for its pose, as they were at one of its revisions. */
    record Parsed(int revision, Map<String, List<Double>> channels) {}

    private final Skeleton skeleton;
    private final Map<String, List<Double>> channels;
    private final boolean resting;
    private final Map<String, Matrix4dc> matrices = new HashMap<>();

    private Posing(Block object, Map<String, List<Double>> channels) {
        this.channels = channels;
        skeleton = Skeleton.of(object);
        Block data = object.reference("data");
        resting = data != null && !data.word("restPosition").isEmpty();
    }

    public static Posing of(Block object) {
        return new Posing(object, stored(object));
    }

    /** The pose that its action would give it at a frame of the timeline. */
    public static Posing at(Block object, double frame) {
        Map<String, List<Double>> channels = new HashMap<>(stored(object));
        channels.putAll(acted(object, frame));
        return new Posing(object, channels);
    }

    /** Gives it that pose. */
    public static void act(Block object, double frame) {
        put(object, acted(object, frame));
    }

    public static void put(Block object, Map<String, List<Double>> changed) {
        synchronized (object) {
            Map<String, List<Double>> all = new LinkedHashMap<>(stored(object));
            changed.forEach((name, values) -> all.put(name, List.copyOf(values)));
            int at = 0;
            for (Map.Entry<String, List<Double>> each : all.entrySet()) {
                if (changed.containsKey(each.getKey())
                        || !object.word(STEM + at).startsWith(each.getKey() + "\t")) {
                    object.setWord(
                            STEM + at,
                            WordList.entry(Stream.concat(Stream.of(each.getKey()), each.getValue().stream())));
                }
                at++;
            }
            object.pose = new Parsed(object.revision(), all);
        }
    }

    /** Adds the values of some of a bone's channels to its ipo. */
    public void insertKeys(String bone, int[] indexes, Block ipo, double frame) {
        for (int index : indexes) {
            IpoCurve curve =
                    Objects.requireNonNullElse(ipo.ipo().curve(CURVES.get(index)), IpoCurve.empty(CURVES.get(index)));
            ipo.ipo().put(curve.name(), curve.with(frame, channels(bone).get(index)));
        }
    }

    static void drive(Block action, Block ipo, String curve, double value) {
        ipos(action).forEach((bone, own) -> {
            if (own.equals(ipo) && CURVES.contains(curve)) {
                for (Block object : action.users()) {
                    List<Double> values = new ArrayList<>(stored(object).getOrDefault(bone, REST));
                    values.set(CURVES.indexOf(curve), value);
                    put(object, Map.of(bone, values));
                }
            }
        });
    }

    /** An action's ipos, by the names of their bones. */
    public static Map<String, Block> ipos(@Nullable Block action) {
        Map<String, Block> ipos = new LinkedHashMap<>();
        if (action != null) {
            List<String> names = WordList.read(action, "channel");
            for (int at = 0; at < names.size(); at++) {
                Block ipo = action.reference("ipo" + at);
                if (ipo != null) {
                    ipos.put(names.get(at), ipo);
                }
            }
        }
        return ipos;
    }

    public Skeleton skeleton() {
        return skeleton;
    }

    public List<Double> channels(String bone) {
        return channels.getOrDefault(bone, REST);
    }

    /** What its channels do, in its own space. */
    public Matrix4d local(Skeleton.Bone bone) {
        return parts(channels(bone.name())).matrix();
    }

    /** From its own space to the armature's. */
    public Matrix4dc matrix(Skeleton.Bone bone) {
        Matrix4dc known = matrices.get(bone.name());
        if (known == null) {
            known = start(bone).mul(own(bone).matrix());
            matrices.put(bone.name(), known);
        }
        return known;
    }

    /** The same before its own channels count. */
    public Matrix4d start(Skeleton.Bone bone) {
        Matrix4d carried = carried(bone);
        return bone.has(Skeleton.HINGE) ? bone.rest().setTranslation(carried.getTranslation(new Vector3d())) : carried;
    }

    /** What it does in its own space after its parent has carried it. A hinge takes its parent's turn back. */
    public Placing.Parts afterParent(Skeleton.Bone bone) {
        return bone.has(Skeleton.HINGE)
                ? Placing.Parts.of(carried(bone).invertAffine().mul(matrix(bone)))
                : own(bone);
    }

    private Matrix4d carried(Skeleton.Bone bone) {
        Skeleton.Bone parent = skeleton.find(bone.parent());
        return parent == null
                ? bone.rest()
                : new Matrix4d(matrix(parent)).mul(parent.rest().invertAffine()).mul(bone.rest());
    }

    /** A bone that is connected to its parent cannot move away from that. */
    private Placing.Parts own(Skeleton.Bone bone) {
        Placing.Parts parts = parts(resting ? REST : channels(bone.name()));
        return bone.has(Skeleton.CONNECTED) ? new Placing.Parts(new Vector3d(), parts.rotation(), parts.size()) : parts;
    }

    private static Placing.Parts parts(List<Double> values) {
        Quaterniond turn = new Quaterniond(values.get(4), values.get(5), values.get(6), values.get(3));
        return new Placing.Parts(
                new Vector3d(values.get(0), values.get(1), values.get(2)),
                turn.lengthSquared() > 0 ? turn.normalize() : turn.identity(),
                new Vector3d(values.get(7), values.get(8), values.get(9)));
    }

    private static Map<String, List<Double>> acted(Block object, double frame) {
        Map<String, List<Double>> stored = stored(object);
        Map<String, List<Double>> acted = new LinkedHashMap<>();
        ipos(object.reference("action")).forEach((bone, ipo) -> {
            List<Double> values = new ArrayList<>(stored.getOrDefault(bone, REST));
            for (IpoCurve curve : ipo.ipo().curves()) {
                if (CURVES.contains(curve.name()) && curve.isKeyed()) {
                    values.set(CURVES.indexOf(curve.name()), curve.valueAt(frame - object.peek("timeOffset")));
                }
            }
            acted.put(bone, values);
        });
        return acted;
    }

    private static Map<String, List<Double>> stored(Block object) {
        Parsed parsed = object.pose;
        int revision = object.revision();
        if (parsed == null || parsed.revision != revision) {
            Map<String, List<Double>> channels = new LinkedHashMap<>();
            WordList.read(object, STEM).stream()
                    .map(WordList::fields)
                    .forEach(fields -> WordList.numbers(fields.subList(1, fields.size()), REST.size())
                            .ifPresent(values -> channels.put(fields.get(0), values)));
            parsed = new Parsed(revision, channels);
            object.pose = parsed;
        }
        return parsed.channels;
    }
}
