package verse.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import verse.client.Session;
import verse.host.Host;
import verse.scene.GeometryNode;
import verse.scene.MaterialNode;
import verse.scene.MeshInstance;
import verse.scene.ObjectNode;
import verse.scene.Scene;
import verse.scene.TextNode;
import verse.wire.Command;
import verse.wire.Elements;
import verse.wire.Fragment;
import verse.wire.GeometryCommand.GeometryLayerCreate;
import verse.wire.LayerType;
import verse.wire.MaterialCommand.FragmentSet;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.NodeCommand.NodeName;
import verse.wire.NodeCommand.Tag;
import verse.wire.NodeCommand.TagGroupCreate;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.Link;
import verse.wire.ObjectCommand.Method;
import verse.wire.ObjectCommand.Position;
import verse.wire.TagValue;
import verse.wire.Vec3;

/** Scripts beside other writers, through an outage, and on what other programs made. */
class SharedScriptsTest {
    private static final String GROW = """
            import sys, time
            from Blender import *
            def grow(who, level, step):
                Text.Get('log').write('%s%02d\\n' % (who, step))
                mesh = Mesh.Get('shared')
                first = len(mesh.verts)
                mesh.verts.extend([(step, 0, level), (step + 1, 0, level), (step, 1, level)])
                mesh.faces.extend([(first, first + 1, first + 2)])
            """;

    @TempDir
    Path folder;

    @Test
    void twoScriptsAddToOneTextAndOneMesh() throws Exception {
        try (LiveWorld world = new LiveWorld()) {
            run(world.ip, "from Blender import *\nText.New('log')\nScene.GetCurrent().objects.new(Mesh.New('shared'))")
                    .result();
            String writer = GROW + """
                    Text.New('ready' + who)
                    while len(Text.Get()) < 3:
                        pass
                    for step in range(40):
                        grow(who, ord(who), step)
                        time.sleep(0.002 * (step % 9))
                    """;
            try (Program one = run(world.ip, "who = 'A'\n" + writer);
                    Program other = run(world.ip, "who = 'B'\n" + writer)) {
                one.result();
                other.result();
            }
            assertGrown(world.session, "AB", 40);
        }
    }

    @Test
    void nothingChangesWithinAStatement() throws Exception {
        try (LiveWorld world = new LiveWorld()) {
            int ball = world.session.createNode(NodeType.OBJECT, "ball").join();
            try (Program script = run(world.ip, """
                    import time
                    from Blender import *
                    ball = Object.Get('ball')
                    Object.New('Empty', 'ready')
                    seen = set()
                    while len(seen) < 3:
                        places = set(ball.LocX for again in xrange(100000))
                        assert len(places) == 1, places
                        seen |= places
                    Object.New('Empty', 'done')
                    """)) {
                FutureTask<Integer> status = new FutureTask<>(script::status);
                new Thread(status).start();
                AtomicInteger x = new AtomicInteger();
                Program.until(() -> {
                    world.session.send(new Position(ball, new Vec3(x.incrementAndGet(), 0, 0)));
                    return status.isDone();
                });
                script.result();
            }
        }
    }

    @Test
    void whatAKilledHostHadNotSavedIsSentAgain() throws Exception {
        Program host = Program.tool(folder, "verse", "serve", "-port=0", "-world=world");
        String port = host.await("listening on \\S+:(\\d+)");
        try (Program script = run("-ip=127.0.0.1:" + port, GROW + """
                import os
                scene = Scene.GetCurrent()
                Text.New('log')
                scene.objects.new(Mesh.New('shared'))
                for step in range(90):
                    grow('A', 1, step)
                    scene.objects.new(Mesh.Primitives.Cube(), 'cube').LocX = step + 1
                    if step % 30 == 10:
                        print 'at', step
                    while step % 30 == 29 and not os.path.exists('go%d' % (step // 30)):
                        time.sleep(0.01)
                    time.sleep(0.01)
                """)) {
            for (int outage = 0; outage < 3; outage++) {
                script.await("at " + (30 * outage + 10));
                host.kill();
                host = Program.tool(folder, "verse", "serve", "-port=" + port, "-world=world");
                script.await("(?s)(connected to .* again.*){" + (outage + 1) + "}");
                Files.createFile(folder.resolve("go" + outage));
            }
            script.result();
            host.kill();
        } finally {
            host.close();
        }
        try (LiveWorld world = new LiveWorld(
                Host.builder().port(0).world(folder.resolve("world")).start())) {
            assertGrown(world.session, "A", 90);
            assertThat(world.<List<String>>read(scene -> MeshInstance.all(scene).stream()
                            .filter(each -> each.object().name().startsWith("cube"))
                            .map(each ->
                                    each.object().transform().position().value().x() + ":"
                                            + each.mesh().polygons().count())
                            .toList()))
                    .containsExactlyInAnyOrderElementsOf(IntStream.rangeClosed(1, 90)
                            .mapToObj(x -> x + ".0:6")
                            .toList());
            assertThat(world.names(GeometryNode.class)).hasSize(91);
        }
    }

    @Test
    void aColourThatIsSetWhileTheHostIsDownArrives() throws Exception {
        Program first = Program.tool(folder, "verse", "serve", "-port=0", "-world=world");
        String port = first.await("listening on \\S+:(\\d+)");
        try (first;
                Program script = run("-ip=127.0.0.1:" + port, """
      import os, time
      from Blender import *
      paint = Material.New('paint')
      Scene.GetCurrent().update()
      print 'made'
      while not os.path.exists('down'): time.sleep(0.01)
      paint.rgbCol = 0.25, 0, 1
      print 'painted'
      while not os.path.exists('up'): time.sleep(0.01)
      Scene.GetCurrent().update()
      print paint.rgbCol
      """)) {
            script.await("made");
            first.kill();
            Files.createFile(folder.resolve("down"));
            script.await("painted");
            try (Program second = Program.tool(folder, "verse", "serve", "-port=" + port, "-world=world")) {
                script.await("connected to .* again");
                Files.createFile(folder.resolve("up"));
                assertThat(script.result()).contains("[0.25, 0.0, 1.0]");
                assertThat(second.err()).doesNotContain("Exception");
            }
        }
    }

    @Test
    void whatBlenderHasNoNameForIsKept() throws Exception {
        try (LiveWorld world = new LiveWorld()) {
            world.session.upload(foreignWall());

            Program script = run(world.ip, """
                    from Blender import *
                    scene, wall, bricks, clay = Scene.GetCurrent(), Object.Get('wall'), Mesh.Get('bricks'), Material.Get('clay')
                    bricks.verts.delete([0])
                    scene.update()
                    raw = NMesh.GetRaw('bricks')
                    raw.verts.reverse()
                    raw.update()
                    bricks.faces[0].col[0].r = 255
                    clay.alpha, clay.emit = 0.5, 1
                    scene.update()
                    wall.copy()
                    clay.copy().alpha = 0.25
                    scene.objects.unlink(wall)
                    scene.update()
                    scene.objects.link(wall)
                    """);
            script.result();

            assertThat(script.err())
                    .contains("\"clay\" has a graph from another program, which cannot show a change of its emit")
                    .hasLineCount(1);
            for (String suffix : List.of("", ".001")) {
                ObjectNode wall = world.await("wall" + suffix, ObjectNode.class);
                assertThat(wall.tag("acoustics", "absorption")).contains(new TagValue.Real(0.3));
                assertThat(wall.links())
                        .extracting(Link::label)
                        .containsExactlyInAnyOrder("geometry", "material", "audio");
                GeometryNode mesh = world.await("bricks" + suffix, GeometryNode.class);
                int face = mesh.polygons().nextId(0);
                assertThat(IntStream.range(0, 4)
                                .mapToDouble(at -> mesh.layer("weight")
                                        .orElseThrow()
                                        .value((int) mesh.polygons().value(face, at), 0)))
                        .containsExactly(11.0, 12.0, 13.0, 14.0);
                assertThat(IntStream.range(0, 4)
                                .mapToDouble(at ->
                                        mesh.layer("color_r").orElseThrow().value(face, at)))
                        .containsExactly(1.0, 0.2, 0.3, 0.4);
                MaterialNode clay = world.await("clay" + suffix, MaterialNode.class);
                Fragment.Blender fade = (Fragment.Blender)
                        clay.fragment(clay.output("color").orElseThrow().front())
                                .orElseThrow();
                double alpha = suffix.isEmpty() ? 0.5 : 0.25;
                assertThat(Stream.of(fade.a(), fade.b(), fade.control())
                                .map(id -> clay.fragment(id).orElseThrow()))
                        .containsExactly(
                                new Fragment.Color(new Vec3(1, 0, 0)),
                                new Fragment.Transparency(0, 1),
                                new Fragment.Color(new Vec3(alpha, alpha, alpha)));
            }
        }
    }

    @Test
    void operatorCallsPastTheLimitAreReported() throws Exception {
        try (LiveWorld world = new LiveWorld();
                Program script = run(world.ip, """
                import bpy, os, time
                class Wait(bpy.types.Operator):
                    bl_idname = 'slow.wait'
                    def execute(self, context):
                        while not os.path.exists('go'):
                            time.sleep(0.01)
                        return {'FINISHED'}
                """, "-stay")) {
            script.await("waiting for calls");
            Method method = world.await(
                            "scripting",
                            ObjectNode.class,
                            node -> node.method("slow", "wait").isPresent())
                    .method("slow", "wait")
                    .orElseThrow();
            world.session.send(Collections.nCopies(1200, method.call()).toArray(Command[]::new));
            script.await("further ones are dropped");
            world.session.settled().join();
            Files.createFile(folder.resolve("go"));

            assertThat(Integer.parseInt(script.await("dropped (\\d+) operator calls")))
                    .isBetween(190, 202);
        }
    }

    private static void assertGrown(Session session, String writers, int steps) {
        session.settled().join();
        Scene scene = session.read(all -> all);
        List<String> log = scene.named("log", TextNode.class)
                .orElseThrow()
                .buffers()
                .get(0)
                .text()
                .lines()
                .toList();
        assertThat(log).hasSize(writers.length() * steps);
        writers.chars()
                .forEach(who -> assertThat(log.stream().filter(line -> line.charAt(0) == who))
                        .isEqualTo(IntStream.range(0, steps)
                                .mapToObj(step -> String.format(Locale.ROOT, "%c%02d", who, step))
                                .toList()));
        GeometryNode mesh = scene.named("shared", GeometryNode.class).orElseThrow();
        assertThat(mesh.vertices().count()).isEqualTo(3 * log.size());
        assertThat(mesh.polygons()
                        .ids()
                        .mapToObj(face -> IntStream.range(0, 3)
                                .map(at -> (int) mesh.polygons().value(face, at))
                                .mapToObj(vertex -> mesh.vertices().value(vertex, 1))
                                .collect(Collectors.toSet())))
                .hasSize(log.size())
                .allSatisfy(levels -> assertThat(levels).hasSize(1).doesNotContain(0.0));
    }

    private Program run(String ip, String source, String... options) throws IOException {
        Path file = Files.writeString(Files.createTempFile(folder, "script", ".py"), source);
        return Program.tool(
                folder,
                "scripting",
                Stream.concat(Stream.of(ip, file.toString()), Stream.of(options))
                        .toArray(String[]::new));
    }

    private static Scene foreignWall() {
        Scene file = new Scene();
        Stream.of(
                        new NodeCreate(0, NodeType.OBJECT, false),
                        new NodeName(0, "wall"),
                        new NodeCreate(1, NodeType.GEOMETRY, false),
                        new NodeName(1, "bricks"),
                        new NodeCreate(2, NodeType.MATERIAL, false),
                        new NodeName(2, "clay"),
                        new NodeCreate(3, NodeType.AUDIO, false),
                        new Link(0, 0, 1, "geometry", 0),
                        new Link(0, 1, 2, "material", 0),
                        new Link(0, 2, 3, "audio", 0),
                        new TagGroupCreate(0, 0, "acoustics"),
                        new Tag(0, 0, 0, "absorption", new TagValue.Real(0.3)),
                        Elements.vertices(1, 0, 9, 9, 9, 0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0),
                        Elements.polygons(1, 0, 0, 1, 2, Command.NONE, 1, 2, 3, 4),
                        new GeometryLayerCreate(1, 2, "weight", LayerType.VERTEX_REAL),
                        Elements.from(1, 2, LayerType.VERTEX_REAL, 0, 10, 11, 12, 13, 14),
                        new GeometryLayerCreate(1, 3, "color_r", LayerType.VERTEX_REAL),
                        new GeometryLayerCreate(1, 4, "color_g", LayerType.VERTEX_REAL),
                        new GeometryLayerCreate(1, 5, "color_b", LayerType.VERTEX_REAL),
                        Elements.from(1, 3, LayerType.VERTEX_REAL, 0, 0, 0.1, 0.2, 0.3, 0.4),
                        new FragmentSet(2, 0, new Fragment.Color(new Vec3(1, 0, 0))),
                        new FragmentSet(2, 1, new Fragment.Output("color", 0, 0)))
                .forEach(file::apply);
        return file;
    }
}
