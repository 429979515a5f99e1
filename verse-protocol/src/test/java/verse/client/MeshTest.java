package verse.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import verse.scene.GeometryNode;
import verse.scene.MaterialNode;
import verse.scene.Scene;
import verse.wire.Command;
import verse.wire.Elements;
import verse.wire.Fragment;
import verse.wire.MaterialCommand.FragmentSet;
import verse.wire.Polygons;
import verse.wire.Vec3;

class MeshTest {
    private static final double[] SQUARE = {0, 0, 0, 0, 1, 0, 1, 1, 0, 1, 0, 0};

    @Test
    void twelveIndicesAreWhatTheCallerSays() {
        int[] twelve = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11};
        int none = Command.NONE;
        assertThat(Polygons.triangles(7, 5, twelve))
                .isEqualTo(Elements.polygons(7, 5, 0, 1, 2, none, 3, 4, 5, none, 6, 7, 8, none, 9, 10, 11, none));
        assertThat(Polygons.quads(7, 5, twelve)).isEqualTo(Elements.polygons(7, 5, twelve));
    }

    @Test
    void aLaterColourReplacesAnEarlierOne() {
        Scene scene = Mesh.quads(SQUARE, 0, 1, 2, 3)
                .withVertexColors(SQUARE)
                .withColor(1, 0.5, 0)
                .toScene("tile");
        assertThat(scene.nodes(GeometryNode.class).get(0).layers()).hasSize(2);
        assertThat(scene.nodes(MaterialNode.class).get(0).fragments())
                .map(FragmentSet::fragment)
                .contains(new Fragment.Color(new Vec3(1, 0.5, 0)));
    }

    @Test
    void mistakesAreNamed() {
        Mesh mesh = Mesh.quads(SQUARE, 0, 1, 2, 3);
        refuses(() -> Mesh.triangles(SQUARE, 0, 1, 2, 3), "4 do not make whole triangles");
        refuses(() -> Mesh.quads(SQUARE, 0, 1, 2, 0, 2, 3, 0, 1), "quad 0 has the vertex 0 twice");
        refuses(() -> Mesh.quads(SQUARE, 1, 2, 3, 4), "no vertex 4");
        refuses(() -> Mesh.quads(SQUARE, 0, 1, 2, -1), "negative vertex -1");
        refuses(() -> Mesh.triangles(new double[10], 0, 1, 2), "10 do not make whole vertices");
        refuses(() -> Mesh.triangles(new double[] {0, Double.NaN, 0}), "vertex 0 has the coordinate NaN");
        refuses(() -> mesh.withColor(255, 0, 0), "from 0 to 1, not 255");
        refuses(() -> mesh.withVertexColors(1, 0, 0), "12 colour values, not 3");
        refuses(() -> mesh.toScene("x".repeat(512)), "511");
    }

    private static void refuses(ThrowingCallable mistake, String message) {
        assertThatIllegalArgumentException().isThrownBy(mistake).withMessageContaining(message);
    }
}
