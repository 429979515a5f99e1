package verse.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import verse.formats.model.LengthUnit;
import verse.formats.model.UpAxis;
import verse.scene.Bounds;
import verse.scene.GeometryNode;

/** Most samples are a card from -1,0 to 1,2 that faces +Z. */
class SampleModelsTest {
    private static final String RED = "ff0000";
    private static final String GREEN = "00c800";
    private static final String FOUR = "ff0000 00c800 0000ff ffdc00";

    @TempDir
    Path folder;

    /** The colours are those of the card's quarters, row by row from the top left. Each is also taken through every format that holds colours. */
    @ParameterizedTest
    @CsvSource({
        "quantized.gltf," + FOUR,
        "webp.gltf," + FOUR,
        "path-case.obj," + FOUR,
        "emissive-map.gltf," + FOUR,
        "nearest.gltf," + FOUR,
        "mirrored.gltf, 00c800 ff0000 ffdc00 0000ff",
        "gltfpack-noq.glb, 00c800 ff0000 ffdc00 0000ff",
        "gltfpack-meshopt.glb, 00c800 ff0000 ffdc00 0000ff",
        "texture-transform.gltf, 00c800 00c800 00c800 00c800",
        "unlit.gltf, ffffff ffffff ffffff ffffff",
        // Linear 0.6, 0.1 and 0.02 are sRGB 203, 89 and 39.
        "vertex-colour-linear.gltf, cb5927 cb5927 cb5927 cb5927",
        "vertex-colour-linear-ref.gltf, cb5927 cb5927 cb5927 cb5927",
        "alpha-zero.gltf, 000000 000000 000000 000000"
    })
    void aCardHasItsColoursAndKeepsThem(String name, String colours) throws IOException {
        Loaded card = sample(name);
        assertThat(card.warnings()).isEmpty();
        for (Loaded each : List.of(
                card,
                card.through(folder.resolve("a.glb")),
                card.through(folder.resolve("a.gltf")),
                card.through(folder.resolve("a b.obj")))) {
            assertThat(String.join(
                            " ",
                            each.colourAt(-0.5, 1.6),
                            each.colourAt(0.5, 1.6),
                            each.colourAt(-0.5, 0.4),
                            each.colourAt(0.5, 0.4)))
                    .isEqualTo(colours);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"wedge-uv.ply", "face-colours.ply"})
    void aPlyHasValuesByFace(String name) throws IOException {
        Loaded card = sample(name);
        assertThat(List.of(card.colourAt(0.6, 0.4), card.colourAt(-0.6, 1.6))).containsExactly(RED, GREEN);
    }

    @Test
    void aScaledMapHasThreeTilesAndAClampedOneNone() throws IOException {
        Loaded tiled = sample("mtl-scale.obj");
        Loaded clamped = sample("clamp.gltf").through(folder.resolve("clamped.glb"));
        for (int sixth = 0; sixth < 6; sixth++) {
            double x = -1 + (sixth + 0.5) / 3;
            assertThat(tiled.colourAt(x, 1.9)).isEqualTo(sixth % 2 == 0 ? RED : GREEN);
            assertThat(clamped.colourAt(x, 1.9)).isEqualTo(sixth == 0 ? RED : GREEN);
        }
    }

    @Test
    void anEscapedNameIsFound() throws IOException {
        assumeTrue(
                "UTF-8".equalsIgnoreCase(System.getProperty("sun.jnu.encoding")),
                "names with accents need a UTF-8 locale");
        Files.copy(Loaded.SAMPLES.resolve("maps/quads.png"), folder.resolve("te\u0308x ture.png"));
        assertThat(Loaded.of(Files.copy(Loaded.SAMPLES.resolve("escaped-uri.gltf"), folder.resolve("a.gltf")))
                        .colourAt(0.5, 1.6))
                .isEqualTo(GREEN);
    }

    @Test
    void skinsAndMorphsAreInTheirFirstPose() throws IOException {
        assertThat(sample("morph-weight.gltf").area()).isCloseTo(2, within(1e-6));
        assertThat(sample("skin-pose.gltf").bounds().max().y()).isCloseTo(3 / Math.sqrt(2), within(1e-5));
    }

    @Test
    void aPaddedStlIsTheTowerWhichUpZStandsUpright() throws IOException {
        Loaded lying = sample("z-up-tower.stl");
        assertThat(sample("padded.stl").triangles()).hasSize(24).isEqualTo(lying.triangles());
        Loaded upright = Loaded.of(Loaded.SAMPLES.resolve("padded.stl"), new UnitOptions(LengthUnit.CM, UpAxis.Z));
        assertThat(upright.bounds().max().y()).isCloseTo(lying.bounds().max().z() / 100, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"obj", "glb", "ply", "stl", "vml"})
    void aFarBallStaysRound(String format) throws IOException {
        Loaded ball = sample("utm.obj").through(folder.resolve("ball." + format));
        assertThat(ball.triangles())
                .hasSizeGreaterThan(500)
                .allSatisfy(corners -> assertThat(corners.get(0).distance(500_000, 4_000_000, 100))
                        .isCloseTo(2, within(1e-5)));
        assertThat(Bounds.of(ball.scene().nodes(GeometryNode.class).get(0))
                        .max()
                        .length())
                .as("small enough for floats")
                .isLessThan(4);
    }

    @Test
    void aWarningNamesWhatIsNotDrawn() throws IOException {
        assertThat(sample("glass.gltf").warnings()).singleElement().asString().contains("glass.gltf", "transmission");
    }

    @ParameterizedTest
    @CsvSource({"points.ply, 1", "lines.obj, 2"})
    void pointsAndLinesArriveAndAreNoSurfaces(String name, int corners) throws IOException {
        List<String> rows = Files.readAllLines(Loaded.SAMPLES.resolve(name));
        long expected = corners == 1
                ? 272
                : rows.stream()
                        .filter(row -> row.startsWith("l "))
                        .mapToLong(row -> row.split(" +").length - 2)
                        .sum();
        Loaded first = sample(name);
        assertThat(first.warnings()).isEmpty();
        for (String format : List.of("glb", "obj", "ply", "vml")) {
            Loaded again = first.through(folder.resolve("a." + format));
            GeometryNode mesh = again.scene().nodes(GeometryNode.class).get(0);
            // PLY has no points but its vertices, so those at one place become one.
            assertThat(mesh.polygons()
                            .ids()
                            .filter(id -> mesh.looseCorners(id, new int[4]) == corners)
                            .count())
                    .as(format)
                    .isEqualTo(
                            format.equals("ply") && corners == 1
                                    ? mesh.vertices().count()
                                    : expected);
            assertThat(again.triangles()).isEmpty();
        }
    }

    @Test
    void aDrawingsLinesArrive() throws IOException {
        String groups =
                "0 SECTION 2 ENTITIES 0 LINE 10 0 20 0 11 1 21 0 0 LWPOLYLINE 70 1 10 0 20 0 10 2 20 0 10 2 20 3 0 ENDSEC 0 EOF";
        GeometryNode mesh = Loaded.of(Files.writeString(folder.resolve("a.dxf"), groups.replace(' ', '\n')))
                .scene()
                .nodes(GeometryNode.class)
                .get(0);
        assertThat(mesh.polygons().ids().map(id -> mesh.looseCorners(id, new int[4])))
                .containsExactly(2, 2, 2, 2);
        assertThat(Bounds.of(mesh).diagonal()).isCloseTo(Math.hypot(2, 3), within(1e-9));
    }

    @Test
    void damageIsReadOrRefusedByName() throws IOException {
        Random random = new Random(11);
        int refused = 0;
        List<String> names = List.of(
                "gltfpack-meshopt.glb",
                "skin-pose.gltf",
                "quantized.gltf",
                "wedge-uv.ply",
                "padded.stl",
                "morph-weight.gltf",
                "webp.gltf");
        for (int round = 0; round < 1400; round++) {
            String name = names.get(round % names.size());
            byte[] bytes = Files.readAllBytes(Loaded.SAMPLES.resolve(name));
            bytes[random.nextInt(bytes.length)] =
                    (byte) (round % 3 == 0 ? random.nextInt() : "0123456789-".charAt(random.nextInt(11)));
            try {
                Loaded.of(Files.write(
                        folder.resolve(name),
                        round % 10 == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes));
            } catch (IOException named) {
                assertThat(named).hasMessageMatching("(?s)cannot read .*" + name + ": .+");
                refused++;
            }
        }
        assertThat(refused).isBetween(200, 1200);
    }

    private static Loaded sample(String name) throws IOException {
        return Loaded.of(Loaded.SAMPLES.resolve(name));
    }
}
