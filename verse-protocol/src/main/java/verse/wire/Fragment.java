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

    /**
     * A constant colour. Multiply it by {@link Lighting} for a lit surface.
     *
     * @param color red, green and blue in sRGB, from 0 to 1
     */
    record Color(Vec3 color) implements Fragment {}

    /**
     * The light that falls on the surface; {@code brdf} is a bitmap node.
     *
     * @param type which light counts, and on which side
     * @param normalFalloff from 0 for Lambert's law to 1 for light that wraps round the surface
     * @param brdf the id of a bitmap node with a reflectance function, or {@link Command#NONE}; this suite's viewer
     *     ignores it
     * @param brdfLayers that bitmap's layers, or {@link Channels#NONE}
     */
    record Lighting(Lighting.Type type, double normalFalloff, int brdf, Channels brdfLayers) implements Fragment {
        /** Which light a fragment gathers. */
        public enum Type {
            /** The light of lamps, on the side that is seen. */
            DIRECT,
            /** The light of the surroundings, on the side that is seen. */
            AMBIENT,
            /** Both, on the side that is seen; the usual choice. */
            DIRECT_AND_AMBIENT,
            /** The light of lamps on the far side, as through a leaf. */
            BACK_DIRECT,
            /** The light of the surroundings on the far side. */
            BACK_AMBIENT,
            /** Both, on the far side. */
            BACK_DIRECT_AND_AMBIENT
        }

        @Override
        public Fragment remap(IntUnaryOperator fragments, IntUnaryOperator nodes) {
            return new Lighting(type, normalFalloff, nodes.applyAsInt(brdf), brdfLayers);
        }
    }

    /**
     * What the surface mirrors.
     *
     * @param normalFalloff the blur, from 0 for a mirror to 1
     */
    record Reflection(double normalFalloff) implements Fragment {}

    /**
     * What lies behind the surface. This suite's viewer neither blurs nor bends it.
     *
     * @param normalFalloff the blur, with 0 for clear glass
     * @param refractionIndex the index of refraction, with 1 for no bending
     */
    record Transparency(double normalFalloff, double refractionIndex) implements Fragment {}

    /**
     * A haze, which this suite's viewer thickens with the distance from the eye.
     *
     * @param diffusion its density, with 0 for none
     * @param color its colour where it is thick, in sRGB from 0 to 1
     */
    record Volume(double diffusion, Vec3 color) implements Fragment {}

    /** The surface normal as the viewer sees it. */
    record View() implements Fragment {}

    /**
     * Values from layers of the geometry.
     *
     * @param layers the names of the geometry node's layers, such as those of its colours or UVs
     */
    record Geometry(Channels layers) implements Fragment {}

    /**
     * Values from layers of a bitmap node, at the place that {@code mapping} gives.
     *
     * @param bitmap the bitmap node's id
     * @param layers the names of that node's layers
     * @param filtered whether to interpolate between pixels
     * @param mapping the fragment whose red and green are U and V, from 0 to 1 across the picture
     */
    record Texture(int bitmap, Channels layers, boolean filtered, int mapping) implements Fragment {
        @Override
        public Fragment remap(IntUnaryOperator fragments, IntUnaryOperator nodes) {
            return new Texture(nodes.applyAsInt(bitmap), layers, filtered, fragments.applyAsInt(mapping));
        }
    }

    /**
     * A grey noise in three dimensions.
     *
     * @param type its kind and range
     * @param mapping the fragment that gives the place at which it is sampled
     */
    record Noise(Noise.Type type, int mapping) implements Fragment {
        /** The kind and range of a noise. */
        public enum Type {
            /** Smooth gradient noise from 0 to 1. */
            PERLIN_ZERO_TO_ONE,
            /** Smooth gradient noise from -1 to 1. */
            PERLIN_MINUS_ONE_TO_ONE,
            /** Speckles from 0 to 1. */
            POINT_ZERO_TO_ONE,
            /** Speckles from -1 to 1. */
            POINT_MINUS_ONE_TO_ONE
        }

        @Override
        public Fragment remap(IntUnaryOperator fragments, IntUnaryOperator nodes) {
            return new Noise(type, fragments.applyAsInt(mapping));
        }
    }

    /**
     * Combines two fragments.
     *
     * @param type the operation
     * @param a the fragment that is its first operand
     * @param b the fragment that is its second operand
     * @param control the fragment that steers a fade, or else {@link Command#NONE}
     */
    record Blender(Blender.Type type, int a, int b, int control) implements Fragment {
        /** How two fragments are combined. */
        public enum Type {
            /** {@code a} where the control is 1, and {@code b} where it is 0. */
            FADE,
            /** {@code a + b} in each channel. */
            ADD,
            /** {@code a - b} in each channel. */
            SUBTRACT,
            /** {@code a * b} in each channel. */
            MULTIPLY,
            /** {@code a / b} in each channel. */
            DIVIDE,
            /** The dot product of {@code a} and {@code b}, as a grey. */
            DOT
        }

        @Override
        public Fragment remap(IntUnaryOperator fragments, IntUnaryOperator nodes) {
            return new Blender(type, fragments.applyAsInt(a), fragments.applyAsInt(b), fragments.applyAsInt(control));
        }
    }

    /**
     * The smaller ({@code min}) or the larger of {@code data} and {@code limit}.
     *
     * @param min true if the limit is a ceiling, and false if it is a floor
     * @param limit the bound for red, green and blue
     * @param data the fragment to limit
     */
    record Clamp(boolean min, Vec3 limit, int data) implements Fragment {
        @Override
        public Fragment remap(IntUnaryOperator fragments, IntUnaryOperator nodes) {
            return new Clamp(min, limit, fragments.applyAsInt(data));
        }
    }

    /**
     * Multiplies {@code data} by a matrix of 16 cells.
     *
     * @param cells four rows of four; this suite's viewer uses the first three of each
     * @param data the fragment to transform
     */
    record Matrix(List<Double> cells, int data) implements Fragment {
        /** Copies the list. Its length is checked when the fragment is sent. */
        public Matrix {
            cells = List.copyOf(cells);
        }

        @Override
        public Fragment remap(IntUnaryOperator fragments, IntUnaryOperator nodes) {
            return new Matrix(cells, fragments.applyAsInt(data));
        }
    }

    /**
     * Looks a colour up by one channel of {@code mapping}. One datagram holds at most 46 points.
     *
     * @param type how colours between points are found
     * @param channel the channel of the input that is looked up
     * @param mapping the fragment that is the input
     * @param points the colours and the input values at which they lie
     */
    record Ramp(Ramp.Type type, Channel channel, int mapping, List<Point> points) implements Fragment {
        /** Copies the list. Its length is checked when the fragment is sent. */
        public Ramp {
            points = List.copyOf(points);
        }

        /** How a ramp passes from one point to the next. */
        public enum Type {
            /** In a step halfway between them. */
            SQUARE,
            /** At an even rate. */
            LINEAR,
            /** Easing out of one and into the other. */
            SMOOTH
        }

        /** The channel of its input that a ramp reads. */
        public enum Channel {
            /** The first, which is also x or U. */
            RED,
            /** The second, which is also y or V. */
            GREEN,
            /** The third, which is also z. */
            BLUE
        }

        /**
         * One stop of a ramp.
         *
         * @param position the input value at which it lies
         * @param color the result there, in sRGB from 0 to 1
         */
        public record Point(double position, Vec3 color) {}

        @Override
        public Fragment remap(IntUnaryOperator fragments, IntUnaryOperator nodes) {
            return new Ramp(type, channel, fragments.applyAsInt(mapping), points);
        }
    }

    /**
     * The value of the curve with this name.
     *
     * @param label the name of a curve that an animation of the object plays, of at most 15 bytes
     */
    record Animation(String label) implements Fragment {}

    /**
     * {@code a} where a renderer can show it, and otherwise {@code b}.
     *
     * @param a the preferred fragment
     * @param b the fragment for simpler renderers
     */
    record Alternative(int a, int b) implements Fragment {
        @Override
        public Fragment remap(IntUnaryOperator fragments, IntUnaryOperator nodes) {
            return new Alternative(fragments.applyAsInt(a), fragments.applyAsInt(b));
        }
    }

    /**
     * A result of the material. Renderers show the one labelled {@code color}.
     *
     * @param label the result's name, of at most 15 bytes
     * @param front the fragment for the front of a polygon
     * @param back the fragment for its back, or {@link Command#NONE}
     */
    record Output(String label, int front, int back) implements Fragment {
        @Override
        public Fragment remap(IntUnaryOperator fragments, IntUnaryOperator nodes) {
            return new Output(label, fragments.applyAsInt(front), fragments.applyAsInt(back));
        }
    }

    /**
     * The names of the layers that give red, green and blue. An empty name gives 0.
     *
     * @param red the layer for the first channel; each name has at most 15 bytes
     * @param green the layer for the second channel
     * @param blue the layer for the third channel
     */
    record Channels(String red, String green, String blue) {
        /** No layers, which gives black. */
        public static final Channels NONE = new Channels("", "", "");
    }
}
