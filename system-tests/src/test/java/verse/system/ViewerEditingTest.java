package verse.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import verse.client.Ping;
import verse.net.HostAddress;
import verse.scene.Node;
import verse.scene.ObjectNode;
import verse.vml.Vml;
import verse.wire.Command;
import verse.wire.ObjectCommand.Position;
import verse.wire.TagValue;
import verse.wire.Vec3;

/** Editing with real keys and drags, as a colleague's session and a second window see it. */
class ViewerEditingTest {
    /** The arrow along X. */
    private static final int X_HANDLE = 0xf2555a;

    private static final String GALLERY =
            Program.ROOT.resolve("examples/gallery.vml").toString();

    @TempDir
    Path folder;

    @Test
    void aColleagueSeesEachEditAndItsUndo() throws Exception {
        try (VirtualScreen screen = new VirtualScreen(folder);
                LiveWorld world = new LiveWorld();
                Program viewer =
                        Program.tool(folder, screen.environment(), "simple-renderer", world.ip, "-name=Ada", GALLERY)) {
            screen.xdotool("search --sync --onlyvisible --name 13.polygons windowmove --sync 0 0 windowfocus --sync");
            viewer.await("loaded");
            int block = world.await("block", ObjectNode.class).id();
            int picture = world.await("picture", ObjectNode.class).id();
            screen.xdotool("key slash p i c");
            Program.until(() -> {
                screen.xdotool("key Down");
                return selection(world) == picture;
            });
            // The properties have appeared meanwhile, and the search still has the keys.
            Program.until(() -> Patch.of(screen.capture(), X_HANDLE).pixels() > 100);
            screen.xdotool("key BackSpace BackSpace BackSpace b l o Return");
            Program.until(() -> selection(world) == block);
            assertThat(world.names(ObjectNode.class)).contains("picture");
            assertThat(world.await("simple-renderer", ObjectNode.class).tag("verse_avatar", "user"))
                    .contains(new TagValue.Text("Ada"));

            screen.xdotool("key Tab");
            // The block is on the right, and the picture in the middle.
            Program.until(() -> Patch.of(screen.capture(), X_HANDLE).x() > 400
                    && Patch.of(screen.capture(), X_HANDLE).pixels() > 100);
            Patch arrow = Patch.of(screen.capture(), X_HANDLE);
            screen.xdotool("mousemove %d %d mousedown 1 mousemove_relative -- -60 0"
                    .formatted((int) arrow.x(), (int) arrow.y()));
            world.await(
                    "block",
                    ObjectNode.class,
                    object -> object.transform().position().value().x() < 1);
            screen.xdotool("mouseup 1");
            Vec3 dragged = world.place("block");
            assertThat(dragged).isEqualTo(new Vec3(dragged.x(), 0, 0.6));
            assertThat(Math.IEEEremainder(dragged.x(), 0.01)).isCloseTo(0, within(1e-9));

            screen.xdotool("key equal p i e r Tab Tab 2 comma 5 Return");
            world.await(
                    "pier",
                    ObjectNode.class,
                    object -> object.transform().position().value().y() == 2.5);
            screen.xdotool("key ctrl+d");
            int copy = world.await("pier.001", ObjectNode.class).id();
            Program.until(() -> selection(world) == copy);
            screen.xdotool("key BackSpace");
            Program.until(() -> !world.names(ObjectNode.class).contains("pier.001"));
            screen.xdotool("key ctrl+z");
            world.await("pier.001", ObjectNode.class);
            screen.xdotool("key ctrl+z ctrl+z ctrl+z ctrl+z");
            world.await(
                    "block",
                    ObjectNode.class,
                    object -> object.transform().position().value().equals(new Vec3(1.3, 0, 0.6)));
            screen.xdotool("key ctrl+shift+z");
            world.await(
                    "block",
                    ObjectNode.class,
                    object -> object.transform().position().value().equals(dragged));

            lookThroughColleague(screen, world);
            screen.xdotool("key Q");
            assertThat(viewer.result()).isEmpty();
        }
    }

    @Test
    void aWorldOfItsOwnHostIsNotLostSilently() throws Exception {
        assumeTrue(
                Ping.send(HostAddress.DEFAULT, Duration.ofSeconds(1)).isEmpty(), "a host is running on this machine");
        try (VirtualScreen screen = new VirtualScreen(folder)) {
            for (boolean asked : List.of(true, false)) {
                try (Program viewer = Program.tool(folder, screen.environment(), "simple-renderer")) {
                    screen.xdotool(
                            "search --sync --onlyvisible --name [^0-9]0.polygons windowfocus --sync key A b Return search --sync --name 6.polygons");

                    if (asked) {

                        screen.xdotool("key Q");
                        Program.until(() -> Patch.of(screen.capture(), 0x21262d).pixels() > 15_000);
                        screen.xdotool("key s k e p t Return");
                        viewer.result();
                    }
                }
                assertThat(Vml.read(folder.resolve(asked ? "kept.vml" : "verse-unsaved-1.vml"))
                                .nodes(ObjectNode.class))
                        .extracting(Node::name)
                        .containsExactly("box");
            }
        }
    }

    private static void lookThroughColleague(VirtualScreen screen, LiveWorld world) throws Exception {
        int avatar = world.session.avatar();
        Vec3 place = new Vec3(-1, 1, 0.5);
        world.session.send(new Position(avatar, place));
        world.session
                .setTag(avatar, "verse_avatar", "color", new TagValue.Vector(new Vec3(0, 1, 1)))
                .get();
        world.session
                .setTag(avatar, "verse_avatar", "user", new TagValue.Text("Bo"))
                .get();
        Program.until(() -> Patch.of(screen.capture(), 0x00ffff).pixels() > 20);
        screen.xdotool("key i");
        world.await(
                "simple-renderer",
                ObjectNode.class,
                own -> own.transform().position().value().equals(place));
    }

    private static int selection(LiveWorld world) {
        return world.await("simple-renderer", ObjectNode.class)
                .tag("verse_avatar", "selected")
                .map(value -> ((TagValue.NodeReference) value).node())
                .orElse(Command.NONE);
    }
}
