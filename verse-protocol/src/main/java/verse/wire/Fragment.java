package verse.wire;

import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * One step of a material. Fragments name their inputs by fragment id within the same node, or {@link Command#NONE}.
 * Constants of the enums are in wire order.
 */
public sealed interface Fragment {
    /** The same fragment with its references to other fragments and to nodes translated. */
    default Fragment remap(IntUnaryOperator fragments, IntUnaryOperator nodes) {
        return this;
    }

    record Color(Vec3 color) implements Fragment {}

    /** The light that falls on the surface; {@code brdf} is a bitmap node. */
    record Lighting(Lighting.Type type, double normalFalloff, int brdf, Channels brdfLayers) implements Fragment {
        public enum Type {
            DIRECT,
            AMBIENT,
            DIRECT_AND_AMBIENT,
            BACK_DIRECT,
            BACK_AMBIENT,
            BACK_DIRECT_AND_AMBIENT
        }

        @Override
        public Fragment remap(IntUnaryOperator fragments, IntUnaryOperator nodes) {
            return new Lighting(type, normalFalloff, nodes.applyAsInt(brdf), brdfLayers);
        }
    }

    record Reflection(double normalFalloff) implements Fragment {}

    record Transparency(double normalFalloff, double refractionIndex) implements Fragment {}

    record Volume(double diffusion, Vec3 color) implements Fragment {}

    /** The surface normal as the viewer sees it. */
    record View() implements Fragment {}

    /** Values from layers of the geometry. */
    record Geometry(Channels layers) implements Fragment {}

    /** Values from layers of a bitmap node, at the place that {@code mapping} gives. */
    record Texture(int bitmap, Channels layers, boolean filtered, int mapping) implements Fragment {
        @Override
        public Fragment remap(IntUnaryOperator fragments, IntUnaryOperator nodes) {
            return new Texture(nodes.applyAsInt(bitmap), layers, filtered, fragments.applyAsInt(mapping));
        }
    }

    record Noise(Noise.Type type, int mapping) implements Fragment {
        public enum Type {
            PERLIN_ZERO_TO_ONE,
            PERLIN_MINUS_ONE_TO_ONE,
            POINT_ZERO_TO_ONE,
            POINT_MINUS_ONE_TO_ONE
        }

        @Override
        public Fragment remap(IntUnaryOperator fragments, IntUnaryOperator nodes) {
            return new Noise(type, fragments.applyAsInt(mapping));
        }
    }

    record Blender(Blender.Type type, int a, int b, int control) implements Fragment {
        public enum Type {
            FADE,
            ADD,
            SUBTRACT,
            MULTIPLY,
            DIVIDE,
            DOT
        }

        @Override
        public Fragment remap(IntUnaryOperator fragments, IntUnaryOperator nodes) {
            return new Blender(type, fragments.applyAsInt(a), fragments.applyAsInt(b), fragments.applyAsInt(control));
        }
    }

    /** The smaller ({@code min}) or the larger of {@code data} and {@code limit}. */
    record Clamp(boolean min, Vec3 limit, int data) implements Fragment {
        @Override
        public Fragment remap(IntUnaryOperator fragments, IntUnaryOperator nodes) {
            return new Clamp(min, limit, fragments.applyAsInt(data));
        }
    }

    /** Multiplies {@code data} by a matrix of 16 cells. */
    record Matrix(List<Double> cells, int data) implements Fragment {
        public Matrix {
            cells = List.copyOf(cells);
        }

        @Override
        public Fragment remap(IntUnaryOperator fragments, IntUnaryOperator nodes) {
            return new Matrix(cells, fragments.applyAsInt(data));
        }
    }

    /** Looks a colour up by one channel of {@code mapping}. One datagram holds at most 46 points. */
    record Ramp(Ramp.Type type, Channel channel, int mapping, List<Point> points) implements Fragment {
        public Ramp {
            points = List.copyOf(points);
        }

        public enum Type {
            SQUARE,
            LINEAR,
            SMOOTH
        }

        public enum Channel {
            RED,
            GREEN,
            BLUE
        }

        public record Point(double position, Vec3 color) {}

        @Override
        public Fragment remap(IntUnaryOperator fragments, IntUnaryOperator nodes) {
            return new Ramp(type, channel, fragments.applyAsInt(mapping), points);
        }
    }

    /** The value of the curve with this name. */
    record Animation(String label) implements Fragment {}

    /** {@code a} where a renderer can show it, and otherwise {@code b}. */
    record Alternative(int a, int b) implements Fragment {
        @Override
        public Fragment remap(IntUnaryOperator fragments, IntUnaryOperator nodes) {
            return new Alternative(fragments.applyAsInt(a), fragments.applyAsInt(b));
        }
    }

    /** A result of the material. Renderers show the one labelled {@code color}. */
    record Output(String label, int front, int back) implements Fragment {
        @Override
        public Fragment remap(IntUnaryOperator fragments, IntUnaryOperator nodes) {
            return new Output(label, fragments.applyAsInt(front), fragments.applyAsInt(back));
        }
    }

    /** The names of the layers that give red, green and blue. An empty name gives 0. */
    record Channels(String red, String green, String blue) {
        public static final Channels NONE = new Channels("", "", "");
    }
}
