package verse.sound.world;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static verse.sound.world.Worlds.at;
import static verse.sound.world.Worlds.box;
import static verse.sound.world.Worlds.rectangle;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import org.joml.Quaterniond;
import org.joml.Vector3dc;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import verse.acoustics.Bands;
import verse.formats.Frame;
import verse.formats.room.MaterialTable;
import verse.sound.impulse.Measurement;
import verse.sound.uvsrp.Message;
import verse.sound.uvsrp.SoundPath;
import verse.sound.uvsrp.Tail;
import verse.wire.Elements;
import verse.wire.GeometryCommand.GeometryLayerCreate;
import verse.wire.LayerType;
import verse.wire.NodeCommand.NodeDestroy;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.Position;
import verse.wire.ObjectCommand.Rotation;
import verse.wire.ObjectCommand.Scale;
import verse.wire.Quat;
import verse.wire.TagValue;
import verse.wire.Vec3;

class SimulationTest {
    private static final List<Vector3dc[]> GROUND =
            List.<Vector3dc[]>of(rectangle(at(-500, 0, -500), at(1000, 0, 0), at(0, 0, 1000)));

    private final Worlds world = new Worlds(3);

    @Test
    void theHeadTurnsWithTheListenerAndThePathsDoNot() {
        int listener = world.listener(at(1, 2, 3));
        world.source(at(-1, 2, 3));
        Quaterniond turn = new Quaterniond()
                .rotateY(Math.toRadians(70))
                .rotateX(Math.toRadians(20))
                .rotateZ(Math.toRadians(-10));
        world.apply(new Rotation(listener, new Quat(turn.x, turn.y, turn.z, turn.w)));
        assertThat(world.hear()).singleElement().matches(path -> path.azimuth() == 90 && path.metres() == 2);
        assertThat(IntStream.range(0, 3).mapToObj(angle -> world.news.get(0).number(angle, "angle")))
                .containsExactly(70.0, 20.0, 10.0);
    }

    @Test
    void aSourceFollowsItsTagsAndItsParent() {
        world.listener(at(0, 0, 0));
        int source = world.source(at(0, 0, -1));
        int parent = world.node(NodeType.OBJECT, "cart");
        world.link(parent, source, "child", 0);
        world.apply(new Scale(parent, new Vec3(3, 3, 3)));
        assertThat(world.hear().get(0).metres()).isEqualTo(3);
        assertThat(told())
                .containsSubsequence(
                        "/source/open 1000 \"verse_ab:///song\"", "/source/loop 1000 1", "/source/play 1000");
        world.tag(source + 1, "uvas", "url", new TagValue.Text("bell.wav"));
        world.tag(source, "sound", "gain", new TagValue.Text("0,5"));
        world.hear();
        assertThat(told())
                .containsExactly("/source/open 1000 \"bell.wav\"", "/source/gain 1000 0.5", "/source/play 1000");
        world.tag(source, "sound", "play", new TagValue.Flag(false));
        world.hear();
        assertThat(told()).contains("/source/stop 1000");
        world.apply(new NodeDestroy(source));
        assertThat(world.hear()).isEmpty();
    }

    @Test
    void theNamedListenerIsPreferredToTheFirst() {
        world.source(at(0, 0, 0));
        world.listener(at(2, 0, 0));
        world.move(world.node(NodeType.OBJECT, "seat"), at(5, 0, 0));
        assertThat(world.hear().get(0).metres()).isEqualTo(2);
        world.reader =
                new SceneReader(new SceneReader.Settings(List.of("seat"), List.of(), Frame.WORLD, MaterialTable.EMPTY));
        assertThat(world.hear().get(0).metres()).isEqualTo(5);
    }

    @Test
    void eachPolygonAbsorbsByItsOwnMaterial() {
        int walls = world.rectangles(box(7, 3, 5));
        world.apply(
                new GeometryLayerCreate(walls - 1, 2, "material", LayerType.FACE_UINT32),
                Elements.from(walls - 1, 2, LayerType.FACE_UINT32, 0, 0, 1, 2, 2, 2, 2));
        world.cover(walls, "0 0,1 0,2 0,3 0,4 0,5 0,6 0,7 0,8 0,9");
        world.link(walls, world.node(NodeType.MATERIAL, "Carpet"), "material", 1);
        world.link(
                walls,
                world.tag(world.node(NodeType.MATERIAL, "odd"), "acoustics", "preset", new TagValue.Text("cheese")),
                "material",
                2);
        world.source(at(3, 1, 2.5));
        world.listener(at(4, 1, 2.5));
        List<SoundPath> paths = world.hear();
        // What is scattered is missing from a mirrored path too.
        assertThat(absorptionAt(paths, Math.hypot(1, 2))).isCloseTo(1 - 0.5 * 0.9, within(1e-6));
        assertThat(absorptionAt(paths, Math.hypot(1, 4))).isCloseTo(1 - 0.4 * 0.9, within(1e-6));
        assertThat(absorptionAt(paths, Math.hypot(1, 5))).isCloseTo(1 - 0.9 * 0.9, within(1e-6));
        assertThat(absorptionAt(paths, Math.hypot(1, 6))).isCloseTo(1 - 0.5 * 0.9 * 0.4 * 0.9, within(1e-6));
        assertThat(world.problems).singleElement().asString().contains("'odd'", "'cheese'", "concrete");
    }

    @Test
    void aScreenMufflesByMaekawasCurveAndAWallByMore() {
        world.source(at(0, 0, -2));
        world.listener(at(0, 0, 2));
        int screen = world.rectangles(List.<Vector3dc[]>of(rectangle(at(-50, -50, 0), at(100, 0, 0), at(0, 50.5, 0))));
        SoundPath bent = world.hear().get(0);
        double detour = 2 * Math.hypot(2, 0.5) - 4;
        assertThat(bent.metres()).isCloseTo(4 + detour, within(0.005));
        assertThat(bent.elevation()).isCloseTo(Math.toDegrees(Math.atan(0.25)), within(0.3));
        assertThat(lossDb(bent, 5)).isCloseTo(10 * Math.log10(3 + 40 * detour * 1000 / 343), within(1.0));
        assertThat(lossDb(bent, 2)).isCloseTo(10 * Math.log10(3 + 40 * detour * 125 / 343), within(0.5));

        world.apply(new Scale(screen, new Vec3(9, 9, 9)), new Position(screen, new Vec3(0, 200, 0)));
        SoundPath through = world.hear().get(0);
        assertThat(through.id()).isEqualTo(bent.id());
        assertThat(lossDb(through, 5)).isBetween(30.0, 47.0);
        world.tag(screen, "acoustics", "preset", new TagValue.Text("none"));
        assertThat(world.hear().get(0).absorption()).isEqualTo(Bands.ZERO);
    }

    @ParameterizedTest
    @CsvSource({"30, 12, 18, 0.04", "4, 2.5, 5, 0.4", "20, 3, 3, 0.15"})
    void theRoomsSizeGivesSabinesTime(double x, double y, double z, double absorption) throws IOException {
        world.cover(world.rectangles(box(x, y, z)), Double.toString(absorption));
        world.listener(at(0.3 * x, 1.6, 0.4 * z));
        world.source(at(1, 1, 1));
        Measurement.Pair pair = new KnownRoom(world.reader.read(world.scene, Instant.EPOCH))
                .pairs(0, 0.001)
                .get(0);
        assertThat(pair.room().orElseThrow().cubicMetres()).isCloseTo(x * y * z, withinPercentage(12));
        assertThat(pair.sabine().get(2))
                .isCloseTo(0.161 * x * y * z / (2 * (x * y + y * z + z * x) * absorption), withinPercentage(7));
    }

    @Test
    void theTailFollowsFromAHallToADenAndIntoTheOpen() {
        int hall = world.rectangles(box(30, 12, 18));
        world.link(hall, world.node(NodeType.MATERIAL, "stone"), "material", 0);
        world.move(hall, at(0, 0.1, 0));
        int den = world.tag(world.rectangles(box(4, 2.5, 5)), "acoustics", "preset", new TagValue.Text("carpet"));
        world.move(den, at(-4.2, 0.1, 0));
        int listener = world.listener(at(10, 1.6, 8));
        int source = world.source(at(12, 1.6, 9));
        assertThat(Tail.from(tailNews().get(0)).seconds().middle()).isGreaterThan(8);
        world.move(listener, at(-2, 1.6, 2));
        world.move(source, at(-3, 1.6, 3));
        assertThat(Tail.from(tailNews().get(0)).seconds().middle()).isLessThan(0.5);
        world.apply(new NodeDestroy(hall), new NodeDestroy(den));
        assertThat(tailNews()).isNotEmpty().extracting(Message::address).containsOnly(Tail.REMOVE);
    }

    private List<Message> tailNews() {
        world.hear();
        while (!world.simulation.hasTails()) {
            world.simulation.traceTails();
        }
        return world.simulation.tailNews();
    }

    @Test
    void aWallTakesTheLossOfItsTagOrOfTheTable(@TempDir Path folder) throws IOException {
        int walls = world.tag(
                world.rectangles(box(7, 3, 5)), "acoustics", "transmission_db", new TagValue.Text("20 25 30 35 40 45"));
        world.source(at(3, 1, 2));
        world.listener(at(9, 1, 2));
        assertThat(lossDb(world.hear().get(0), 3)).isCloseTo(25, within(0.1));
        Path table = Files.writeString(
                folder.resolve("table.csv"),
                "material;absorption;TL 125 Hz (dB);TL 500 Hz (dB)\nwalls;0,2;12,5;32,5\n");
        world.reader = new SceneReader(
                new SceneReader.Settings(List.of(), List.of(), Frame.WORLD, MaterialTable.read(table, warning -> {})));
        world.move(walls, at(0, 0, 0.1));
        assertThat(lossDb(world.hear().get(0), 3)).isCloseTo(22.5, within(0.1));
    }

    @Test
    void aSourceThatStandsOnTheGroundIsNotInsideIt() {
        world.rectangles(GROUND);
        world.source(at(0, 0, 0));
        world.listener(at(4, 3, 0));
        assertThat(world.hear()).hasSize(2).allSatisfy(path -> {
            assertThat(path.metres()).isCloseTo(5, within(0.002));
            assertThat(path.absorption().max()).isLessThan(0.2);
        });
    }

    @Test
    void aSmallReflectorLetsTheBassPass() {
        world.rectangles(List.<Vector3dc[]>of(rectangle(at(-0.25, 0, -0.25), at(0.5, 0, 0), at(0, 0, 0.5))));
        world.source(at(0, 2, 0));
        world.listener(at(0, 1, 0));
        SoundPath echo = world.hear().get(1);
        // Rindel's limit is 343 × 4/3 ÷ (2 × 0.25) = 915 Hz.
        assertThat(lossDb(echo, 3) - lossDb(echo, 7)).isCloseTo(20 * Math.log10(915.0 / 250), within(0.1));
    }

    @Test
    void anEmptyWorldAndBrokenOnesDoNoHarm() {
        assertThat(world.hear()).isEmpty();
        assertThat(world.problems).singleElement().asString().contains("no listener");
        int walls = world.rectangles(box(7, 3, 5));
        int mesh = walls - 1;
        world.apply(
                Elements.vertices(mesh, 100, Double.NaN, 0, 0, 1e300, 0, 0, 1, 1, 1, 2, 2, 2, 3, 3, 3),
                Elements.polygons(
                        mesh, 50, 0, 1, 100, 2, 0, 1, 101, 2, 102, 103, 104, 102, 0, 0, 0, 0, 900, 901, 902, 903));
        int other = world.node(NodeType.OBJECT, "cycle");
        world.link(walls, other, "child", 0);
        world.link(other, walls, "child", 0);
        world.link(other, mesh, "geometry", 0);
        world.apply(new Scale(world.rectangles(box(1, 1, 1)), Vec3.ZERO));
        world.source(at(Double.NaN, 1, 1));
        world.source(at(1, 1, 1));
        world.apply(new Scale(world.listener(at(5, 2, 3)), Vec3.ZERO));
        assertThat(world.hear()).hasSize(63);
    }

    @Test
    void afterAResetAllIsToldAgain() {
        world.rectangles(box(7, 3, 5));
        world.source(at(1, 1, 1));
        world.listener(at(5, 2, 3));
        world.hear();
        List<String> first = world.news.stream().map(Message::address).toList();
        world.simulation.forget();
        assertThat(world.simulation.news())
                .extracting(Message::address)
                .isEqualTo(first)
                .hasSize(69);
    }

    private List<String> told() {
        return world.news.stream().map(Message::toString).toList();
    }

    private static double lossDb(SoundPath path, int band) {
        return -10 * Math.log10(1 - path.absorption().get(band));
    }

    private static double absorptionAt(List<SoundPath> paths, double metres) {
        return paths.stream()
                .filter(path -> Math.abs(path.metres() - metres) < 1e-4)
                .findFirst()
                .orElseThrow()
                .absorption()
                .get(5);
    }
}
