package verse.client;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import verse.host.Host;
import verse.scene.GeometryNode;
import verse.scene.MaterialNode;
import verse.scene.ObjectNode;
import verse.scene.Scene;
import verse.wire.Elements;
import verse.wire.Fragment;
import verse.wire.Vec3;

/** Runs the programs of docs/library.md. */
class ExamplesTest {
    private static final List<Path> SOURCES = List.of("Pyramid", "Greeter", "Caller").stream()
            .map(name -> Path.of("../examples", name + ".java"))
            .toList();

    @TempDir
    static Path classes;

    @BeforeAll
    static void compile() throws Exception {
        Path library = Path.of(Session.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        List<String> arguments =
                new ArrayList<>(List.of("-proc:none", "-cp", library.toString(), "-d", classes.toString()));
        SOURCES.forEach(source -> arguments.add(source.toString()));
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments.toArray(String[]::new)))
                .isZero();
    }

    @Test
    void thePageShowsTheFiles() throws Exception {
        for (Path source : SOURCES) {
            assertThat(Files.readString(Path.of("../docs/library.md"))).contains(Files.readString(source));
        }
    }

    @Test
    void thePyramidHasFourColouredTriangles() throws Exception {
        try (Host host = Host.start()) {
            run("Pyramid", host);
            Session session = Session.to(host.address()).connect();
            try (session) {
                session.settled().join();
            }
            Scene scene = session.read(closed -> closed);
            ObjectNode object = scene.named("pyramid", ObjectNode.class).orElseThrow();
            assertThat(object.transform().position().value()).isEqualTo(new Vec3(0, 1, 0));
            GeometryNode mesh = scene.node(object.links("geometry").get(0).linked(), GeometryNode.class)
                    .orElseThrow();
            assertThat(mesh.polygons().ids())
                    .hasSize(4)
                    .allMatch(id -> mesh.polygons().value(id, 3) == Elements.NO_CORNER);
            // The second corner of the first triangle is vertex 2, which is green.
            assertThat(List.of("color_r", "color_g", "color_b"))
                    .map(name -> mesh.layer(name).orElseThrow().value(0, 1))
                    .containsExactly(0.0, 1.0, 0.0);
            MaterialNode material = scene.node(object.links("material").get(0).linked(), MaterialNode.class)
                    .orElseThrow();
            Fragment.Blender lit = (Fragment.Blender)
                    material.fragment(material.output("color").orElseThrow().front())
                            .orElseThrow();
            assertThat(material.fragment(lit.b()))
                    .contains(new Fragment.Geometry(new Fragment.Channels("color_r", "color_g", "color_b")));
        }
    }

    @Test
    void theCallerIsGreeted() throws Exception {
        BlockingQueue<String> lines = new LinkedBlockingQueue<>();
        PrintStream out = System.out;
        System.setOut(new PrintStream(OutputStream.nullOutputStream()) {
            @Override
            public void println(String line) {
                lines.add(line);
            }
        });
        try (Host host = Host.start()) {
            Thread greeter = new Thread(new FutureTask<>(() -> run("Greeter", host)));
            greeter.start();
            try {
                run("Caller", host);
                assertThat(List.of(lines.take(), lines.take())).contains("Hello, Ada");
            } finally {
                greeter.interrupt();
                greeter.join();
            }
        } finally {
            System.setOut(out);
        }
    }

    private static Object run(String name, Host host) throws Exception {
        URL[] path = {classes.toUri().toURL()};
        try (URLClassLoader loader = new URLClassLoader(path, Session.class.getClassLoader())) {
            String[] arguments = {host.address().toString()};
            return loader.loadClass(name).getMethod("main", String[].class).invoke(null, (Object) arguments);
        }
    }
}
