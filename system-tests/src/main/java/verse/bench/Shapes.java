package verse.bench;

import java.util.stream.IntStream;
import verse.scene.Conventions;
import verse.scene.Draft;
import verse.wire.Command;
import verse.wire.Elements;
import verse.wire.Fragment;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.Position;
import verse.wire.Vec3;

/** Scenes for the viewer's benchmarks. */
final class Shapes {
    /** The id of the geometry node in each. */
    static final int MESH = 1;

    private Shapes() {}

    /** A sheet of quads with hills in it, which is smooth unless it is sharpened. */
    static Draft hills(int side) {
        return hills(side, false);
    }

    /** The same, if wanted with two triangles for each quad. */
    static Draft hills(int side, boolean split) {
        Draft draft = new Draft();
        draft.node(NodeType.GEOMETRY, "hills");
        for (int row = 0; row <= side; row++) {
            double[] points = new double[3 * (side + 1)];
            for (int column = 0; column <= side; column++) {
                points[3 * column] = (double) column / side;
                points[3 * column + 1] = (double) row / side;
                points[3 * column + 2] = 0.04 * Math.sin(20.0 * column / side) * Math.cos(17.0 * row / side);
            }
            draft.add(Elements.vertices(MESH, row * (side + 1), points));
            if (row > 0) {
                draft.add(Elements.polygons(
                        MESH,
                        (row - 1) * side * (split ? 2 : 1),
                        IntStream.range((row - 1) * (side + 1), row * (side + 1) - 1)
                                .flatMap(first -> split
                                        ? IntStream.of(
                                                first,
                                                first + side + 1,
                                                first + side + 2,
                                                -1,
                                                first,
                                                first + side + 2,
                                                first + 1,
                                                -1)
                                        : IntStream.of(first, first + side + 1, first + side + 2, first + 1))
                                .toArray()));
            }
        }
        draft.link(draft.node(NodeType.OBJECT, "hills"), MESH, Conventions.GEOMETRY, 0);
        return draft;
    }

    /** Objects on a square of the ground that share one cube and one lit material. */
    static Draft crowd(int count) {
        Draft draft = new Draft();
        draft.sharpen(draft.node(NodeType.GEOMETRY, "cube"));
        draft.add(
                Elements.vertices(
                        MESH,
                        0,
                        IntStream.range(0, 24)
                                .mapToDouble(at -> ((at / 3) >> (2 - at % 3)) & 1)
                                .toArray()),
                Elements.polygons(MESH, 0, 3, 7, 5, 1, 6, 2, 0, 4, 7, 6, 4, 5, 2, 3, 1, 0, 2, 6, 7, 3, 1, 5, 4, 0));
        int material = draft.node(NodeType.MATERIAL, "lit");
        int light = draft.fragment(
                material,
                new Fragment.Lighting(
                        Fragment.Lighting.Type.DIRECT_AND_AMBIENT, 0, Command.NONE, Fragment.Channels.NONE));
        draft.fragment(material, new Fragment.Output(Conventions.COLOR_OUTPUT, light, light));
        int side = (int) Math.ceil(Math.sqrt(count));
        for (int index = 0; index < count; index++) {
            int object = draft.node(NodeType.OBJECT, "cube " + index);
            int row = index / side;
            draft.add(new Position(object, new Vec3(2.0 * (index % side), 0, 2.0 * row)));
            draft.link(object, MESH, Conventions.GEOMETRY, 0);
            draft.link(object, material, Conventions.MATERIAL, 0);
        }
        return draft;
    }
}
