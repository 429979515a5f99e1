package verse.viewer;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.joml.Matrix4d;
import org.joml.Matrix4f;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import verse.scene.Bounds;

class CameraTest {
    private final Camera camera = new Camera();
    private final MouseControl mouse = new MouseControl(camera);

    @Property(tries = 200, seed = "1")
    void framingShowsEveryCornerAndWastesLittle(@ForAll long seed) {
        Random random = new Random(seed);
        double size = Math.pow(10, random.nextInt(7) - 3);
        double aspect = 0.3 + 3 * random.nextDouble();
        Bounds bounds = new Bounds();
        IntStream.range(0, 2)
                .forEach(i -> bounds.include(
                        new Vector3d(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).mul(size)));
        camera.frame(bounds, aspect);
        Matrix4d toClip = new Matrix4d(camera.projection(aspect, new Matrix4f()).mul(camera.view(new Matrix4f())));
        double widest = 0;
        for (int i = 0; i < Bounds.CORNERS; i++) {
            Vector3d corner =
                    toClip.transformProject(bounds.corner(i, new Vector3d())).absolute();
            assertThat(corner.z).isLessThan(1);
            widest = Math.max(widest, Math.max(corner.x, corner.y));
        }
        assertThat(widest).isBetween(0.8, 0.95);
    }

    @Test
    void holdingTheLeftButtonAboveItsPressKeepsMovingForward() {
        mouse.pointer(50, 300);
        mouse.button(MouseControl.Button.LEFT, true);
        mouse.pointer(50, 200);
        mouse.passTime(1);
        mouse.passTime(1);
        mouse.button(MouseControl.Button.LEFT, false);
        mouse.passTime(1);
        assertThat(camera.position().distance(0, 0, -camera.worldSize())).isLessThan(1e-9);
    }

    @Test
    void draggingRightAndUpWithTheMiddleButtonLooksThatWay() {
        mouse.button(MouseControl.Button.MIDDLE, true);
        mouse.pointer(100, -100);
        camera.advance(1);
        assertThat(camera.position().x()).isPositive();
        assertThat(camera.position().y()).isPositive();
    }
}
