package verse.viewer.ui;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.joml.Matrix4d;
import org.joml.Vector2d;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import verse.scene.Bounds;
import verse.viewer.gl.Input;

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
        camera.follow(bounds, aspect);
        Matrix4d toClip = camera.eye((int) (100_000 * aspect), 100_000).toClip;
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
        mouse.pointer(50, 300, 480);
        mouse.press(Input.Button.LEFT, Input.Modifier.NONE);
        mouse.pointer(50, 200, 480);
        mouse.passTime(1);
        mouse.passTime(1);
        mouse.release();
        mouse.passTime(1);
        assertThat(camera.position().distance(0, 0, -camera.worldSize())).isLessThan(1e-9);
    }

    @Test
    void draggingRightAndUpWithTheMiddleButtonLooksThatWay() {
        mouse.press(Input.Button.MIDDLE, Input.Modifier.NONE);
        mouse.pointer(100, -100, 480);
        camera.move(0, 0, 1);
        assertThat(camera.position().x()).isPositive();
        assertThat(camera.position().y()).isPositive();
    }

    @Test
    void orbitingAndZoomingKeepTheMiddleInTheMiddle() {
        camera.follow(box(), 1);
        double distance = camera.position().distance(11, 1, 1);
        camera.orbit(1.1, -0.4);
        camera.zoom(2);
        assertThat(pixel(11, 1, 1).distance(200, 200)).isLessThan(1e-6);
        assertThat(camera.position().distance(11, 1, 1)).isCloseTo(distance * 0.85 * 0.85, within(1e-9));
    }

    @Test
    void theIsometricCameraShowsAllAxesAlikeAtAnyDepth() {
        camera.follow(box(), 1);
        camera.setMode(Camera.Mode.ISOMETRIC);
        double unit = pixel(10, 0, 0).distance(pixel(11, 0, 0));
        assertThat(List.of(
                        pixel(10, 0, 0).distance(pixel(10, 1, 0)),
                        pixel(12, 2, 2).distance(pixel(12, 2, 1))))
                .allSatisfy(length -> assertThat(length).isCloseTo(unit, within(1e-9)));
        assertThat(pixel(10, 0, 0).distance(pixel(12, 2, 2))).isLessThan(1e-9);
    }

    @Test
    void theSatelliteStandsOverTheOriginAndSeesTheWorld() {
        camera.follow(box(), 1);
        camera.setMode(Camera.Mode.SATELLITE);
        assertThat(camera.position()).isEqualTo(new Vector3d(0, 2000, 0));
        assertThat(pixel(0, 0, 0).distance(200, 200)).isLessThan(1e-6);
        assertThat(pixel(12, 2, 0).x).isBetween(350.0, 400.0);
    }

    private Vector2d pixel(double x, double y, double z) {
        Vector3d pixel = new Vector3d();
        assertThat(camera.eye(400, 400).locate(new Vector3d(x, y, z), pixel)).isTrue();
        return new Vector2d(pixel.x, pixel.y);
    }

    private static Bounds box() {
        Bounds box = new Bounds();
        box.include(new Vector3d(10, 0, 0));
        box.include(new Vector3d(12, 2, 2));
        return box;
    }
}
