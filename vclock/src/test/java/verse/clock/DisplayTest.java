package verse.clock;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import verse.client.Interest;
import verse.client.Session;
import verse.host.Host;
import verse.scene.BitmapLayer;
import verse.scene.BitmapNode;
import verse.scene.MaterialNode;
import verse.scene.ObjectNode;
import verse.scene.Part;
import verse.scene.Scene;
import verse.wire.BitmapCommand.BitmapLayerCreate;
import verse.wire.BitmapCommand.BitmapSize;
import verse.wire.BitmapCommand.TileSet;
import verse.wire.Command;
import verse.wire.Elements;
import verse.wire.NodeCommand.NodeDestroy;
import verse.wire.NodeCommand.NodeName;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.Link;
import verse.wire.ObjectCommand.Scale;
import verse.wire.PartCommand.PartDestroy;
import verse.wire.PartKind;
import verse.wire.PixelType;
import verse.wire.Vec3;

class DisplayTest {
    private static final Instant NOON = Instant.parse("2026-03-01T12:00:00Z");
    private static final int FACE_TILES = 28 * 6;

    private final ClockFace face = new ClockFace(SegmentFont.draw(), ZoneOffset.UTC, 0, false);
    private final List<TileSet> written = new CopyOnWriteArrayList<>();
    private Host host;
    private Session clock;
    private Session observer;

    @BeforeEach
    void start() throws IOException {
        host = Host.start();
        clock = Session.to(host.address())
                .interest(Interest.in(PartKind.TAG_GROUP))
                .connect();
        observer = Session.to(host.address()).connect();
        observer.addListener(command -> {
            if (command instanceof TileSet tile) {
                written.add(tile);
            }
        });
    }

    @AfterEach
    void stop() {
        clock.close();
        observer.close();
        host.close();
    }

    @Test
    void sendsOnlyTheTilesThatChanged() throws Exception {
        Display display = display(null, 0, "r", "r", false);
        show(display, NOON);
        show(display, NOON.plusSeconds(1));
        GreyImage before = face.at(NOON);
        GreyImage after = face.at(NOON.plusSeconds(1));
        assertThat(written)
                .hasSizeBetween(1, 4 * 6)
                .allMatch(set -> set.x() >= 24 && !set.tile().equals(before.tile(set.x(), set.y())));
        BitmapLayer red = bitmap("clock").layer("color_r").orElseThrow();
        assertThat(red.content()).hasSize(FACE_TILES).allMatch(set -> set.tile().equals(after.tile(set.x(), set.y())));
    }

    @Test
    void aFullUpdateSendsEveryTileButNeverTheBorder() throws Exception {
        Display display = display(null, 3, "ga", "rgba", true);
        show(display, NOON);
        show(display, NOON);
        BitmapNode bitmap = bitmap("clock");
        assertThat(bitmap.size()).isEqualTo(new BitmapSize(bitmap.id(), 224 + 48, 48 + 48, 1));
        assertThat(bitmap.layers())
                .allMatch(layer -> layer.type() == PixelType.UINT8)
                .extracting(Part::name)
                .containsExactly("color_r", "color_g", "color_b", "alpha");
        assertThat(written)
                .hasSize(2 * FACE_TILES)
                .allMatch(set -> set.x() >= 3 && set.x() < 31 && set.y() >= 3 && set.y() < 9 && set.part() % 2 == 1);
    }

    @Test
    void aNamedNodeIsMendedAndKeptMended() throws Exception {
        int node = observer.createNode(NodeType.BITMAP, "wall").join();
        observer.send(new BitmapSize(node, 8, 8, 1));
        observer.create(new BitmapLayerCreate(node, Command.ANY, "color_r", PixelType.REAL32))
                .join();
        Display display = display("wall", 0, "rg", "rg", false);
        for (int round = 0; round < 2; round++) {
            show(display, NOON);
            BitmapNode bitmap = bitmap("wall");
            assertThat(bitmap.size()).isEqualTo(new BitmapSize(node, 224, 48, 1));
            assertThat(bitmap.layers())
                    .hasSize(2)
                    .allMatch(layer -> layer.tile(2, 0, 0).equals(face.at(NOON).tile(2, 0)));
            observer.send(
                    new PartDestroy(
                            node, PartKind.BITMAP_LAYER, bitmap.layers().get(1).id()),
                    new BitmapSize(node, 16, 16, 1));
            observer.flush().join();
            clock.settled().join();
        }
    }

    @Test
    void aNamedNodeIsWaitedFor() throws Exception {
        Settings patient = new Settings("late", Duration.ofDays(1), 0, List.of("alpha"), List.of("alpha"), false);
        AtomicReference<CompletableFuture<Integer>> made = new AtomicReference<>();
        show(
                new Display(
                        clock,
                        patient,
                        face,
                        line -> made.updateAndGet(
                                old -> old != null ? old : observer.createNode(NodeType.BITMAP, "late"))),
                NOON);
        assertThat(bitmap("late").id()).isEqualTo(made.get().join());
        assertThat(bitmap("late").layer("alpha")).isPresent();
    }

    @Test
    void aNodeThatNeverComesOrIsDestroyedIsCreated() throws Exception {
        Display display = display("mine", 0, "r", "r", false);
        show(display, NOON);
        int first = bitmap("mine").id();
        clock.send(new NodeDestroy(first));
        clock.settled().join();
        show(display, NOON);
        assertThat(bitmap("mine").id()).isGreaterThan(first);
    }

    @Test
    void theClockGoesBackToAnOlderNodeThatReturns() throws Exception {
        int older = observer.createNode(NodeType.BITMAP, "away").join();
        Display display = display("mine", 0, "r", "r", false);
        show(display, NOON);
        observer.send(new NodeName(older, "mine"));
        observer.flush().join();
        clock.settled().join();
        show(display, NOON);
        List<BitmapNode> all = observer.read(scene -> List.copyOf(scene.nodes(BitmapNode.class)));
        assertThat(all).extracting(BitmapNode::id).containsExactly(older);
        assertThat(all.get(0).layer("color_r").orElseThrow().content()).hasSize(FACE_TILES);
    }

    @Test
    void thePanelIsMadeOnceAndStandsAboveTheWorld() throws Exception {
        int mesh = observer.createNode(NodeType.GEOMETRY, "tower").join();
        int tower = observer.createNode(NodeType.OBJECT, "tower").join();
        observer.send(
                Elements.vertices(mesh, 0, 0, 0, 0, 1, 1, 1),
                new Scale(tower, new Vec3(1, 50, 1)),
                new Link(tower, Command.ANY, mesh, "geometry", 0));
        observer.flush().join();
        for (int run = 0; run < 2; run++) {
            Settings settings = new Settings("c", Duration.ZERO, 0, List.of("color_r"), List.of("color_r"), false);
            Display display = new Display(clock, settings, face, line -> {});
            display.alsoPrepare(new Panel(
                    clock,
                    settings,
                    () -> Panel.surveying(Session.to(host.address())).connect())::ensure);
            show(display, NOON);
        }
        Scene world = observer.read(scene -> scene);
        assertThat(world.nodes(MaterialNode.class)).hasSize(1);
        assertThat(world.named("c-panel", ObjectNode.class)
                        .orElseThrow()
                        .transform()
                        .position()
                        .value()
                        .y())
                .isBetween(50.0, 55.0);
    }

    private Display display(String node, int border, String drawn, String created, boolean full) {
        return new Display(
                clock,
                new Settings(node, Duration.ZERO, border, Settings.layers(drawn), Settings.layers(created), full),
                face,
                line -> {});
    }

    private void show(Display display, Instant time) throws Exception {
        written.clear();
        display.show(() -> time);
        clock.flush().join();
        observer.settled().join();
    }

    private BitmapNode bitmap(String name) {
        return observer.read(scene -> scene.named(name, BitmapNode.class)).orElseThrow();
    }
}
