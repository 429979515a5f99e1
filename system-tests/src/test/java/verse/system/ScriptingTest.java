package verse.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import verse.host.Host;
import verse.scene.GeometryLayer;
import verse.scene.GeometryNode;
import verse.scene.MaterialNode;
import verse.scene.ObjectNode;
import verse.wire.ObjectCommand.Link;
import verse.wire.ObjectCommand.Method;
import verse.wire.ObjectCommand.Position;
import verse.wire.Parameter;
import verse.wire.Vec3;

/** Scripts in the jar, without its window. Those in {@code resources/scripts} check themselves. */
class ScriptingTest {
    static final Path SCRIPTS = Program.ROOT.resolve("system-tests/src/test/resources/scripts");

    @TempDir
    Path folder;

    private LiveWorld world;

    @BeforeEach
    void startHost() throws IOException {
        world = new LiveWorld();
    }

    @AfterEach
    void endHost() {
        world.close();
    }

    @ParameterizedTest
    @ValueSource(strings = {"creation.py", "mathutils.py", "drivers.py", "operators.py"})
    void theApiDoesWhatItsManualsSay(String script) throws Exception {
        Program run = start(SCRIPTS.resolve(script).toString());
        run.result();
        assertThat(run.err()).isEmpty();
    }

    @Test
    void blendersThingsBecomeVersesAndComeBack() throws Exception {
        start(SCRIPTS.resolve("things.py").toString()).result();
        ObjectNode plate = world.await("板", ObjectNode.class);
        ObjectNode twin = world.await("Twin", ObjectNode.class);
        GeometryNode mesh = world.await("Plate", GeometryNode.class);
        assertThat(world.place("板")).isEqualTo(new Vec3(1, 3, -2));
        assertThat(plate.transform().scale()).isEqualTo(new Vec3(4, 6, 5));
        assertThat(plate.transform().rotation().value().y()).isCloseTo(Math.sqrt(0.5), within(1e-9));
        assertThat(plate.links("child")).extracting(Link::linked).containsExactly(twin.id());
        assertThat(List.of(plate, twin))
                .allSatisfy(each -> assertThat(each.links("geometry"))
                        .extracting(Link::linked)
                        .containsExactly(mesh.id()));
        int[] corners = new int[4];
        mesh.corners(0, corners);
        assertThat(corners).containsExactly(0, 3, 2, 1);
        assertThat(IntStream.range(0, 3).mapToDouble(axis -> mesh.vertices().value(3, axis)))
                .containsExactly(0.0, 3.0, -2.0);
        assertThat(world.await("Lamp", ObjectNode.class).light()).isEqualTo(new Vec3(2, 1, 0));
        assertThat(world.await("Red", MaterialNode.class).output("color")).isPresent();
        assertThat(world.await("Words", GeometryNode.class).polygons().count()).isPositive();

        world.session.send(new Position(plate.id(), new Vec3(7, 8, 9)));
        world.session.settled().join();
        assertThat(run("""
            from Blender import *
            plate = Object.Get('板')
            mesh = plate.getData(mesh=1)
            print plate.loc, Object.Get('Twin').parent is plate, [vert.index for vert in mesh.faces[0]], mesh.materials[0].rgbCol
            print Object.Get('Lamp').data.energy, Image.Get('Picture').getPixelI(1, 2), Object.Get('Words').data.getText()
            """).result())
                .isEqualToIgnoringNewLines("(7.0, -9.0, 8.0) True [0, 1, 2, 3] [1.0, 0.0, 0.0]2.0 [255, 0, 0, 255] Hi");
    }

    @Test
    void changesCrossWhileAScriptRuns() throws Exception {
        try (Program script = run("""
            import time, Blender
            ball = Blender.Object.New('Empty', 'ball')
            while ball.LocX != 5:
                time.sleep(0.01)
            ball.name = 'caught'
            """)) {
            world.session.send(
                    new Position(world.await("ball", ObjectNode.class).id(), new Vec3(5, 0, 0)));
            script.result();
        }
        assertThat(world.place("caught").x()).isEqualTo(5);
    }

    @Test
    void theCommandLineAnswersAnInterface() throws Exception {
        String stairs = Program.ROOT.resolve("examples/stairs.py").toString();
        start(stairs, "-set=Steps=5", "-set=Turn=12,5", "-press=Build").result();
        assertThat(world.await("Stairs", GeometryNode.class).polygons().count()).isEqualTo(5);
        Program wrong = start(stairs, "-press=Biuld");
        assertThat(wrong.status()).isEqualTo(2);
        assertThat(wrong.err()).contains("Biuld", "Steps, Turn, Build");
        run("""
            from Blender import Draw, Window
            size = Draw.Create(2)
            Draw.PupBlock('Options', [('Size: ', size, 0, 9)])
            Window.FileSelector(lambda path: open(path, 'w').write('%d %d' % (size.val, Draw.PupMenu('Go?%t|Yes|No'))))
            """, "-file=out.txt").result();
        assertThat(folder.resolve("out.txt")).hasContent("2 1");
    }

    @Test
    void codeFromTheWorldRunsOnlyWhenTrusted() throws Exception {
        run("""
            from Blender import *
            from checks import drive
            Text.New('pydrivers.py').write('open("ran", "w").close()\\nfactor = 3\\n')
            drive(Object.New('Empty', 'ball'), 'LocX', 'p.factor * b.Get("curframe")')
            """).result();
        Files.delete(folder.resolve("ran"));
        Program wary = start("-frames=4:5");
        wary.result();
        assertThat(wary.err()).contains("-trust").hasLineCount(1);
        assertThat(run("import pydrivers").status()).isEqualTo(1);
        assertThat(folder.resolve("ran")).doesNotExist();
        assertThat(world.place("ball").x()).isEqualTo(3);

        Program.tool(folder, "verse", "save", world.ip, "saved.vml").result();
        world.close();
        world = new LiveWorld();
        Program.tool(folder, "verse", "load", world.ip, "saved.vml").result();
        start("-frames=4:5", "-trust").result();
        assertThat(world.place("ball").x()).isEqualTo(15);
    }

    @Test
    void aFailingDriverIsReportedOnceAndGivesZero() throws Exception {
        Program script = run("""
            from Blender import *
            from checks import drive
            one, two = Object.New('Empty', 'one'), Object.New('Empty', 'two')
            one.loc = 4, 4, 4
            drive(one, 'LocX', 'ob("two").LocX + 1')
            drive(two, 'LocX', 'ob("one").LocX + 1')
            drive(one, 'LocY', '"text"')
            drive(one, 'LocZ', '1 / (1.0 / (b.Get("curframe") - 3))')
            drive(two, 'LocZ', 'b.Get("curframe")')
            """, "-frames=1:9");
        script.result();
        assertThat(script.err())
                .containsOnlyOnce("one.LocX -> two.LocX -> one.LocX")
                .containsOnlyOnce("real number")
                .containsOnlyOnce("ZeroDivisionError");
        assertThat(world.place("one"))
                .extracting(at -> Math.abs(at.x()) + Math.abs(at.y()) + Math.abs(at.z()))
                .isEqualTo(0.0);
        assertThat(world.place("two").y()).isEqualTo(9);
    }

    @Test
    void anOperatorIsAMethodAlsoOnTheNextHost() throws Exception {
        try (Program script = start("-addon=" + SCRIPTS.resolve("addon.py"), "-stay")) {
            for (String name : List.of("first", "second")) {
                Method inner = world.await(
                                "scripting",
                                ObjectNode.class,
                                node -> node.method("addon", "inner").isPresent())
                        .method("addon", "inner")
                        .orElseThrow();
                assertThat(inner.parameters())
                        .containsExactly(
                                new Parameter(Parameter.Type.STRING, "name"),
                                new Parameter(Parameter.Type.REAL64_VEC3, "place"));
                world.session.send(inner.call(name, List.of(1, 2, 3)));
                world.await(
                        name,
                        ObjectNode.class,
                        node -> node.transform().position().value().equals(new Vec3(1, 3, -2)));
                world.close();
                world = new LiveWorld(
                        Host.builder().port(world.host.address().port()).start());
            }
            world.await("first", ObjectNode.class);
            world.await("second", ObjectNode.class);
            assertThat(world.names(ObjectNode.class)).containsOnlyOnce("first", "second");
            script.stop();
            assertThat(script.out()).contains("unregistered");
        }
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,true,板é", "UTF-16LE,true,板é", "ISO-8859-1,false,é", "Shift_JIS,false,板"})
    void filesReadAsPeopleSaveThem(String charset, boolean marked, String name) throws Exception {
        String text = (marked ? "\ufeff" : "# coding: " + charset)
                + "\r\nimport Blender\r\nBlender.Object.New('Empty', '" + name + "')\r\n1 / 0";
        Files.write(folder.resolve("saved.py"), text.getBytes(Charset.forName(charset)));
        Program script = start("saved.py");
        assertThat(script.status()).isEqualTo(1);
        assertThat(script.err()).contains("File \"saved.py\", line 4", "ZeroDivisionError");
        assertThat(world.names(ObjectNode.class)).contains(name);
    }

    @Test
    void aGeneratedScriptMayBeHuge() throws Exception {
        String points = IntStream.range(0, 50_000)
                .mapToObj(at -> "(" + at + ", 0.5, -1e-3)")
                .collect(Collectors.joining(",\n"));
        run("import Blender\nmesh = Blender.Mesh.New('huge')\nmesh.verts.extend([" + points + "])\n"
                        + "mesh.verts.extend(1, 2, 3)\n".repeat(3000))
                .result();
        GeometryLayer vertices = world.await("huge", GeometryNode.class).vertices();
        assertThat(vertices.count()).isEqualTo(53_000);
        assertThat(vertices.value(49_999, 0)).isEqualTo(49_999);
    }

    @Test
    void theDemoScriptOfBlendersGuideMakesAPentagon() throws Exception {
        Path polygon = Program.ROOT.resolve("../shared/scripts/polygon.py");
        org.junit.jupiter.api.Assumptions.assumeTrue(Files.exists(polygon), "the script is not ours to copy");
        start(polygon.toString(), "-set=No. of sides=5", "-press=Draw").result();
        GeometryNode mesh = world.await("Mesh", GeometryNode.class);
        assertThat(mesh.polygons().count()).isEqualTo(5);
        assertThat(mesh.vertices().value(1, 0)).isCloseTo(Math.cos(0.4 * Math.PI), within(1e-6));
    }

    private Program run(String source, String... options) throws IOException {
        Path file = Files.writeString(Files.createTempFile(folder, "script", ".py"), source);
        return start(
                Stream.concat(Stream.of(file.toString()), Stream.of(options)).toArray(String[]::new));
    }

    private Program start(String... arguments) throws IOException {
        return Program.tool(
                folder,
                Map.of("PYTHONPATH", SCRIPTS.toString()),
                "scripting",
                Stream.concat(Stream.of(world.ip), Stream.of(arguments)).toArray(String[]::new));
    }
}
