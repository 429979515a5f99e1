package verse.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import javax.imageio.ImageIO;
import org.joml.Vector3d;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import verse.client.Session;
import verse.host.Host;
import verse.scene.Bounds;
import verse.scene.GeometryNode;
import verse.scene.ObjectNode;
import verse.scene.Scene;
import verse.vml.Vml;
import verse.wire.GeometryCommand.EdgeCrease;
import verse.wire.GeometryCommand.VertexCrease;
import verse.wire.NodeCommand.NodeDestroy;
import verse.wire.ObjectCommand.Position;
import verse.wire.Quat;
import verse.wire.Vec3;

/** Real keys and clicks on the gallery. What they did is read from the pixels and from the host. */
class ViewerKeysTest {
    private static final int RED = 0xff0000;
    private static final int YELLOW_LABEL = 0xffe033;

    @TempDir
    Path folder;

    private Host host;
    private Session session;
    private VirtualScreen screen;
    private Program viewer;

    @BeforeEach
    void start() throws Exception {
        screen = new VirtualScreen(folder);
        host = Host.start();
        session = Session.to(host.address()).connect();
        viewer = Program.tool(
                folder,
                screen.environment(),
                "simple-renderer",
                "-ip=" + host.address(),
                "-loudkeys",
                "-modmouse",
                "-glinfo",
                Program.ROOT.resolve("examples/gallery.vml").toString());
        screen.xdotool("search --sync --onlyvisible --name 13.polygons windowmove --sync 0 0 windowfocus --sync");
        awaitPixels(RED, count -> count > 500);
    }

    @AfterEach
    void stop() {
        if (viewer != null) {
            viewer.close();
            session.close();
            host.close();
            screen.close();
        }
    }

    @Test
    void keysChangeTheSelectedObjectOnTheHost() throws Exception {
        Patch picture = Patch.of(screen.capture(), RED);
        screen.xdotool("mousemove %d %d click 1".formatted((int) picture.x(), (int) picture.y()));
        screen.xdotool("key u u u j k k h K H plus plus minus");
        awaitWorld(scene ->
                Math.abs(Bounds.of(scene.named("canvas", GeometryNode.class).orElseThrow())
                                        .max()
                                        .y()
                                - 1.2 * 1.2 * 0.8)
                        < 1e-12);
        Vec3 place = session.read(
                scene -> object(scene, "picture").transform().position().value());
        assertThat(new double[] {place.x(), place.y(), place.z()})
                .containsExactly(new double[] {0.1, 1.1, -0.2}, within(1e-9));
        screen.xdotool("key x");
        awaitWorld(scene -> object(scene, "picture").isHidden());
        awaitPixels(RED, count -> count == 0);
        screen.xdotool("key x Delete");
        awaitWorld(scene -> scene.nodes().stream()
                .noneMatch(node -> node.name().matches("canvas|paint")
                        || (node instanceof ObjectNode && node.name().equals("picture"))));

        screen.xdotool(
                "mousemove 100 100 click 3 sleep 0.3 mousemove 120 110 sleep 0.3 mousemove 250 133 click 1 key U");
        awaitWorld(
                scene -> object(scene, "block").transform().position().value().z() == 0.6 - 1000);
        screen.xdotool("key f");
        awaitPixels(YELLOW_LABEL, count -> count > 0);
        session.send(
                new NodeDestroy(session.read(scene -> object(scene, "block").id())));
        awaitPixels(YELLOW_LABEL, count -> count == 0);
        screen.xdotool("key u Delete p");
        viewer.await("answered in [\\d.]+ ms: .*Verse");
        screen.xdotool("key Q");
        assertThat(viewer.result()).contains("OpenGL version: ", "GL_ARB_", "key +", "key Delete");
        assertThat(viewer.err()).hasLineCount(1);
    }

    @Test
    void eachToggleChangesThePictureAndChangesItBack() throws Exception {
        session.send(
                new EdgeCrease(
                        session.read(scene -> scene.named("block", GeometryNode.class)
                                .orElseThrow()
                                .id()),
                        "",
                        0),
                new VertexCrease(
                        session.read(scene -> scene.named("block", GeometryNode.class)
                                .orElseThrow()
                                .id()),
                        "",
                        0),
                new Position(session.avatar(), new Vec3(-1, 0.5, 0)));
        session.flush().get();
        for (String key : "m b t T l g G z N v V period r X Tab question".split(" ")) {
            int[] before = steadyPicture();
            screen.xdotool("key " + key);
            Program.until(() -> !Arrays.equals(before, picture()));
            screen.xdotool("key " + key);
            Program.until(() -> Arrays.equals(before, picture()));
        }
        screen.xdotool("key P");
        assertThat(Patch.of(ImageIO.read(Path.of(viewer.await("wrote (.*png)")).toFile()), RED)
                        .pixels())
                .isGreaterThan(500);
    }

    @Test
    void theCameraGoesWhereItIsSent() throws Exception {
        Vector3d start = cameraAt(place -> place.length() > 0);
        screen.xdotool("key w");
        cameraAt(place -> place.z < start.z && place.y < start.y);
        screen.xdotool("key s W");
        cameraAt(place -> place.y > start.y + 0.01);
        screen.xdotool("key S d");
        cameraAt(place -> place.x > start.x + 0.01 && Math.abs(place.y - start.y) < 1e-9);
        screen.xdotool("key a mousemove 300 200 click 4");
        cameraAt(place -> place.z < 0.9 * start.z);
        screen.xdotool("key F Z mousedown 3 mousemove 500 200 mousemove 690 200 mouseup 3");
        cameraAt(place -> place.z < 0);
        awaitPixels(RED, count -> count == 0);
        screen.xdotool("key Z");
        awaitPixels(RED, count -> count > 200);
        screen.xdotool("mousemove 100 100 click 3 sleep 0.3 key Down Down s Return C");
        viewer.await("camera at 0 2000 0");
        screen.xdotool("click 3 sleep 0.3 key Down b Return click 3 sleep 0.3 key Down Down o Return");
        viewer.await("camera at 1.3 0 0.6");
        Quat turn = session.read(
                scene -> object(scene, "simple-renderer").transform().rotation().value());
        screen.xdotool("key Return mousedown 1 mousemove 150 100 mouseup 1");
        awaitWorld(scene ->
                !object(scene, "simple-renderer").transform().rotation().value().equals(turn));
    }

    @Test
    void itTakesADroppedFileComesBackToItsHostAndMovesToAnother() throws Exception {
        Path file = Files.writeString(folder.resolve("a b.obj"), "v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n");
        try (Program source = FileDrag.drop(folder, screen, file, 300, 200)) {
            screen.xdotool("search --sync --name 14.polygons");
            assertThat(source.err()).isEmpty();
        }
        host.close();
        viewer.await("lost ");
        host = Host.builder().port(host.address().port()).start();
        screen.xdotool("search --sync --name [^0-9]0.polygons windowfocus --sync");
        try (Host other = Host.start();
                Session there = Session.to(other.address()).connect()) {
            there.upload(Vml.read(Program.ROOT.resolve("examples/room.vml")));
            screen.xdotool("key o type " + other.address());
            screen.xdotool("key Return search --sync --name " + other.address().port() + ".-.201.polygons");
            assertThat(there.await(scene -> scene.named("simple-renderer", ObjectNode.class)
                                    .flatMap(avatar -> avatar.tagGroup("listener")))
                            .get())
                    .isNotNull();
        }
    }

    private Vector3d cameraAt(Predicate<Vector3d> wanted) throws Exception {
        return session.await(scene -> scene.named("simple-renderer", ObjectNode.class)
                        .map(avatar -> avatar.transform().position().value())
                        .map(place -> new Vector3d(place.x(), place.y(), place.z()))
                        .filter(wanted))
                .get();
    }

    /** The window below its notes, down to the graph's top edge. */
    private int[] picture() throws IOException {
        return screen.capture().getRGB(0, 100, 640, 340, null, 0, 640);
    }

    private int[] steadyPicture() throws Exception {
        int[] before = {};
        for (int[] now = picture(); !Arrays.equals(before, now); now = picture()) {
            before = now;
            Thread.sleep(400);
        }
        return before;
    }

    private void awaitPixels(int rgb, IntPredicate wanted) throws Exception {
        Program.until(() -> wanted.test(Patch.of(screen.capture(), rgb).pixels()));
    }

    private void awaitWorld(Predicate<Scene> wanted) throws Exception {
        session.await(scene -> Optional.of(scene).filter(wanted)).get();
    }

    private static ObjectNode object(Scene scene, String name) {
        return scene.named(name, ObjectNode.class).orElseThrow();
    }
}
