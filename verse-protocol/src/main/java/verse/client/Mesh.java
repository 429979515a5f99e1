package verse.client;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import verse.scene.Conventions;
import verse.scene.Draft;
import verse.scene.GeometryLayer;
import verse.scene.Scene;
import verse.wire.Codec;
import verse.wire.Command;
import verse.wire.Elements;
import verse.wire.Fragment;
import verse.wire.GeometryCommand.GeometryLayerCreate;
import verse.wire.LayerType;
import verse.wire.NodeCommand.NodeName;
import verse.wire.NodeType;
import verse.wire.Polygons;
import verse.wire.Vec3;

/**
 * Triangles or quads with their colours, for {@link Session#upload(String, Mesh)}. A mesh is immutable, and copies the
 * arrays that it is given. It has sharp edges, and is light grey unless it is given colours.
 *
 * <p>Lengths are metres, and Y is up. A polygon's front is the side from which its corners run clockwise. Both sides
 * are drawn.
 */
public final class Mesh {
    /** The id of the object in {@link #toScene}. */
    static final int OBJECT = 1;

    private static final int GEOMETRY = 2;
    private static final Vec3 GREY = new Vec3(0.8, 0.8, 0.8);

    private final Elements vertices;
    private final Elements polygons;
    private final Fragment paint;
    private final double @Nullable [] vertexColors;

    private Mesh(Elements vertices, Elements polygons, Fragment paint, double @Nullable [] vertexColors) {
        this.vertices = vertices;
        this.polygons = polygons;
        this.paint = paint;
        this.vertexColors = vertexColors;
    }

    /**
     * Makes a mesh of triangles.
     *
     * @param xyz three coordinates for each vertex
     * @param corners three vertex indices for each triangle, counted from 0
     * @throws IllegalArgumentException if an array has a wrong length, a coordinate is not finite, or an index names no
     *     vertex or repeats within a triangle
     */
    public static Mesh triangles(double[] xyz, int... corners) {
        return of(xyz, corners, Polygons.triangles(GEOMETRY, 0, corners));
    }

    /**
     * Makes a mesh of quads.
     *
     * @param xyz three coordinates for each vertex
     * @param corners four vertex indices for each quad, counted from 0
     * @throws IllegalArgumentException if an array has a wrong length, a coordinate is not finite, or an index names no
     *     vertex or repeats within a quad
     */
    public static Mesh quads(double[] xyz, int... corners) {
        return of(xyz, corners, Polygons.quads(GEOMETRY, 0, corners));
    }

    /**
     * Returns this shape in one sRGB colour, in place of any colours that it had.
     *
     * @throws IllegalArgumentException if a value is not from 0 to 1
     */
    public Mesh withColor(double red, double green, double blue) {
        requireColors(red, green, blue);
        return new Mesh(vertices, polygons, new Fragment.Color(new Vec3(red, green, blue)), null);
    }

    /**
     * Returns this shape with a colour at each vertex, in place of any colours that it had.
     *
     * @param rgb the red, green and blue of each vertex, in sRGB
     * @throws IllegalArgumentException if there are not three values for each vertex, or one is not from 0 to 1
     */
    public Mesh withVertexColors(double... rgb) {
        if (rgb.length != 3 * vertices.count()) {
            throw new IllegalArgumentException(
                    vertices.count() + " vertices take " + 3 * vertices.count() + " colour values, not " + rgb.length);
        }
        requireColors(rgb);
        return new Mesh(vertices, polygons, new Fragment.Geometry(Conventions.COLORS), rgb.clone());
    }

    Scene toScene(String name) {
        Codec.check(new NodeName(OBJECT, name));
        Draft draft = new Draft();
        draft.node(NodeType.OBJECT, name);
        draft.node(NodeType.GEOMETRY, name);
        draft.add(vertices, polygons);
        draft.sharpen(GEOMETRY);
        if (vertexColors != null) {
            for (int channel = 0; channel < 3; channel++) {
                addColorLayer(draft, vertexColors, channel);
            }
        }
        int material = draft.node(NodeType.MATERIAL, name + "_material");
        int light = draft.fragment(
                material,
                new Fragment.Lighting(
                        Fragment.Lighting.Type.DIRECT_AND_AMBIENT, 0, Command.NONE, Fragment.Channels.NONE));
        int color = draft.fragment(material, paint);
        int lit = draft.fragment(
                material, new Fragment.Blender(Fragment.Blender.Type.MULTIPLY, light, color, Command.NONE));
        draft.fragment(material, new Fragment.Output(Conventions.COLOR_OUTPUT, lit, lit));
        draft.link(OBJECT, GEOMETRY, Conventions.GEOMETRY, 0);
        draft.link(OBJECT, material, Conventions.MATERIAL, 0);
        return draft.scene();
    }

    /** By convention colours belong to corners, not to vertices. */
    private void addColorLayer(Draft draft, double[] rgb, int channel) {
        int layer = draft.create(new GeometryLayerCreate(
                GEOMETRY, Command.ANY, Conventions.COLOR_LAYERS.get(channel), LayerType.CORNER_REAL));
        double[] values = new double[4 * polygons.count()];
        Arrays.setAll(values, at -> {
            double vertex = polygons.value(at / 4, at % 4);
            return vertex == Elements.NO_CORNER ? 0 : rgb[3 * (int) vertex + channel];
        });
        draft.add(Elements.from(GEOMETRY, layer, LayerType.CORNER_REAL, 0, values));
    }

    private static Mesh of(double[] xyz, int[] corners, Elements polygons) {
        if (xyz.length % 3 != 0) {
            throw new IllegalArgumentException(
                    "a vertex has 3 coordinates, so " + xyz.length + " do not make whole vertices");
        }
        int count = xyz.length / 3;
        if (Math.max(count, polygons.count()) > GeometryLayer.MAX_ELEMENTS) {
            throw new IllegalArgumentException(
                    "a mesh has at most " + GeometryLayer.MAX_ELEMENTS + " vertices, and as many polygons");
        }
        for (int at = 0; at < xyz.length; at++) {
            if (!Double.isFinite(xyz[at])) {
                throw new IllegalArgumentException("vertex " + at / 3 + " has the coordinate " + xyz[at]);
            }
        }
        for (int corner : corners) {
            if (corner >= count) {
                throw new IllegalArgumentException(
                        "there is no vertex " + corner + "; the mesh has " + count + ", counted from 0");
            }
        }
        return new Mesh(Elements.vertices(GEOMETRY, 0, xyz), polygons, new Fragment.Color(GREY), null);
    }

    private static void requireColors(double... values) {
        for (double value : values) {
            if (!(value >= 0 && value <= 1)) {
                throw new IllegalArgumentException("a colour value is from 0 to 1, not " + value);
            }
        }
    }
}
