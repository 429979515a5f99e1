package verse.formats.model;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.joml.Vector4d;
import org.joml.Vector4dc;
import verse.Internal;
import verse.scene.Clip;
import verse.scene.Conventions;

/** One animation of a model. */
@Internal
public record ModelClip(String name, List<Channel> channels) {
    /** How a value gets from one key to the next, by glTF's names. */
    public enum Interpolation {
        LINEAR,
        STEP,
        CUBICSPLINE
    }

    /** The slopes are per second, and count only in a spline. */
    public record Keyframe(double seconds, Vector4dc value, Vector4dc slopeIn, Vector4dc slopeOut) {
        public Keyframe(double seconds, Vector4dc value) {
            this(seconds, value, value, value);
        }
    }

    /** The property is one of {@link Clip}'s, or the name of a morph target's layer. */
    public record Channel(ModelNode node, String property, Interpolation interpolation, List<Keyframe> keys) {
        public int dimensions() {
            return property.equals(Clip.ROTATION) ? 4 : isMorph() ? 1 : 3;
        }

        public boolean isMorph() {
            return property.startsWith(Conventions.MORPH);
        }

        /** Its state at any time, as a Hermite spline. At a key's time, also in 32 bits, that is the key. */
        public Keyframe at(double seconds) {
            int found = Collections.binarySearch(
                    keys, new Keyframe(seconds, new Vector4d()), Comparator.comparingDouble(key ->
                            (float) key.seconds));
            int next = -found - 1;
            if (found >= 0) {
                return keys.get(found);
            }
            if (next == 0 || next == keys.size()) {
                return new Keyframe(seconds, keys.get(Math.max(0, next - 1)).value, new Vector4d(0), new Vector4d(0));
            }
            Keyframe from = keys.get(next - 1);
            Keyframe to = keys.get(next);
            double span = to.seconds - from.seconds;
            double along = (seconds - from.seconds) / span;
            Vector4d rise = new Vector4d(to.value).sub(from.value);
            Vector4d value = new Vector4d(from.value)
                    .fma(along * along * (3 - 2 * along), rise)
                    .fma(span * along * (1 - along) * (1 - along), from.slopeOut)
                    .fma(span * along * along * (along - 1), to.slopeIn);
            Vector4d slope = rise.mul(6 * along * (1 - along) / span)
                    .fma((1 - along) * (1 - 3 * along), from.slopeOut)
                    .fma(along * (3 * along - 2), to.slopeIn);
            return new Keyframe(seconds, value, slope, slope);
        }
    }

    /** A key that is no later than the last takes its place. */
    public static void append(List<Keyframe> keys, Keyframe key) {
        while (!keys.isEmpty() && keys.get(keys.size() - 1).seconds >= key.seconds) {
            keys.remove(keys.size() - 1);
        }
        keys.add(key);
    }

    public double seconds() {
        return channels.stream()
                .flatMap(channel -> channel.keys.stream())
                .mapToDouble(Keyframe::seconds)
                .max()
                .orElse(0);
    }
}
