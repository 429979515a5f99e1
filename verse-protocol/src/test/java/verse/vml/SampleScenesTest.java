package verse.vml;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import verse.client.Session;
import verse.host.Host;
import verse.scene.GeometryNode;
import verse.scene.MaterialNode;
import verse.scene.Node;
import verse.scene.ObjectNode;
import verse.scene.Scene;
import verse.testing.RandomScenes;

/** Real files from the Uni-Verse project. They are not ours to copy, so these tests are skipped where they are absent. */
class SampleScenesTest {
    private static final Path SAMPLES = Path.of(System.getProperty("verse.samples", "../../shared/vml"));

    @BeforeEach
    void requireSamples() {
        assumeTrue(Files.isDirectory(SAMPLES), "no sample scenes; name their folder with -Dverse.samples");
    }

    @ParameterizedTest
    @CsvSource({
        "car,2,1,4,682,730",
        "building,2,3,2,162,179",
        "cube-on-ground,3,1,2,8,6",
        "multimaterial,1,1,6,8,6",
        "texturequad,1,1,1,4,1"
    })
    void holdsWhatItsXmlHolds(String name, int objects, int meshes, int materials, int vertices, int polygons)
            throws IOException {
        Scene scene = Vml.read(SAMPLES.resolve(name + ".vml"));
        assertThat(scene.nodes(ObjectNode.class)).hasSize(objects);
        assertThat(scene.nodes(GeometryNode.class)).hasSize(meshes);
        assertThat(scene.nodes(MaterialNode.class)).hasSize(materials);
        assertThat(scene.nodes(GeometryNode.class).stream()
                        .mapToInt(mesh -> mesh.vertices().count())
                        .sum())
                .isEqualTo(vertices);
        assertThat(scene.nodes(GeometryNode.class).stream()
                        .mapToInt(mesh -> mesh.polygons().count())
                        .sum())
                .isEqualTo(polygons);
    }

    @Test
    void everyFileLoadsIntoAHostAndComesBack(@TempDir Path folder) throws IOException {
        List<Path> files;
        try (Stream<Path> all = Files.list(SAMPLES)) {
            files = all.filter(file -> file.toString().endsWith(".vml")).toList();
        }
        assertThat(files).isNotEmpty();
        for (Path file : files) {
            Scene original = Vml.read(file);
            Scene once = throughHost(original, folder.resolve("once.vml"));
            assertThat(once.nodes()).as("%s", file).hasSameSizeAs(original.nodes());
            assertThat(RandomScenes.commands(throughHost(once, folder.resolve("twice.vml"))))
                    .isEqualTo(RandomScenes.commands(once));
        }
    }

    private static Scene throughHost(Scene scene, Path saved) throws IOException {
        try (Host host = Host.start();
                Session session = Session.to(host.address()).connect()) {
            session.upload(scene);
            session.settled().join();
            Vml.write(
                    session.read(
                            world -> world.nodes().stream().filter(Node::isMine).toList()),
                    saved);
        }
        return Vml.read(saved);
    }
}
