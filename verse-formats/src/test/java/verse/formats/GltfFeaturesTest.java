package verse.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import verse.Decimals;
import verse.formats.model.LengthUnit;
import verse.formats.model.UpAxis;
import verse.formats.subdivision.MeshBuilder;
import verse.formats.subdivision.Patch;
import verse.scene.MeshInstance;
import verse.scene.Placement;
import verse.scene.Skin;

/** Animations, skins, lights and materials, against the formulas of the glTF specification, and through our own files. */
class GltfFeaturesTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final double HALF = Math.sqrt(0.5);

    @TempDir
    Path folder;

    private final List<String> accessors = new ArrayList<>();
    private final List<String> views = new ArrayList<>();
    private final ByteBuffer data = ByteBuffer.allocate(4096).order(ByteOrder.LITTLE_ENDIAN);
    private final int triangle = floats("VEC3", 0, 0, 0, 1, 0, 0, 0, 1, 0);

    /** The corner starts at (1, 0, 0), and is looked at after a quarter of the two seconds. */
    @ParameterizedTest
    @CsvSource({
        "translation, LINEAR, 0 0 0 4 8 0, 2, 2",
        "translation, STEP, 0 1 0 4 8 0, 1, 1",
        // Hermite's weights at a quarter are 27/32, 9/64, 5/32 and -3/64, and the slopes count for two seconds.
        "translation, CUBICSPLINE, 0 0 0 0 0 0 16 0 0 0 16 0 0 32 0 0 0 0, 5.5, 3.5",
        "scale, LINEAR, 1 1 1 5 1 1, 2, 0",
        // A quarter of 120 degrees; without slerp it would be 27.8.
        "rotation, LINEAR, 0 0 0 1 0 0 0.8660254 0.5, 0.8660254, 0.5"
    })
    void aNodeFollowsItsKeys(String path, String interpolation, String values, double x, double y) throws IOException {
        int output = floats(path.equals("rotation") ? "VEC4" : "VEC3", Decimals.parseAll(values));
        Path file =
                write("'nodes': [{'name': 'card', 'mesh': 0}], 'meshes': [{'primitives': [{'attributes': {'POSITION': "
                        + triangle + "}}]}], " + animation(0, path, interpolation, output));

        assertCorner(Loaded.of(file), 0.5, new Vector3d(x, y, 0));
        assertCorner(Loaded.of(file), 4.5, new Vector3d(x, y, 0));
        assertCorner(Loaded.of(file, new UnitOptions(LengthUnit.CM, UpAxis.Z)), 0.5, new Vector3d(x, 0, -y).div(100));
    }

    @Test
    void morphTargetsAddUpFromTheFilesOwnWeights() throws IOException {
        String targets = "[{'POSITION': " + floats("VEC3", 0, 0, 0, -1, 0, 0, 0, 0, 0) + "}, {'POSITION': "
                + floats("VEC3", 0, 0, 0, 0, 0, 8, 0, 0, 0) + "}]";
        Loaded card = Loaded.of(write(
                "'nodes': [{'name': 'card', 'mesh': 0}], 'meshes': [{'weights': [1, 0], 'primitives': [{'attributes': {'POSITION': "
                        + triangle + "}, 'targets': " + targets + "}]}], "
                        + animation(0, "weights", "LINEAR", floats("SCALAR", 1, 0, 0, 1))));

        assertThat(card.area()).as("at rest it is a line").isZero();
        assertCorner(card, 0.5, new Vector3d(0.25, 0, 2));
    }

    /** The corner hangs half on a joint that stands still, and half on one at (2, 0, 0) that makes a quarter turn. */
    @Test
    void aSkinBlendsItsJointsWhereverItsOwnNodeIs() throws IOException {
        int binds = floats(
                "MAT4",
                DoubleStream.concat(
                                DoubleStream.of(new Matrix4d().get(new double[16])),
                                DoubleStream.of(
                                        new Matrix4d().translate(-2, 0, 0).get(new double[16])))
                        .toArray());
        String attributes =
                "{'POSITION': " + triangle + ", 'JOINTS_0': " + floats("VEC4", 0, 0, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0)
                        + ", 'WEIGHTS_0': " + floats("VEC4", 1, 0, 0, 0, 0.5, 0.5, 0, 0, 1, 0, 0, 0) + "}";
        Path file = write(
                "'nodes': [{'name': 'card', 'mesh': 0, 'skin': 0, 'translation': [7, 7, 7]}, {'children': [2]}, {'translation': [2, 0, 0]}], 'skins': [{'joints': [1, 2], 'inverseBindMatrices': "
                        + binds + "}], 'meshes': [{'primitives': [{'attributes': " + attributes + "}]}], "
                        + animation(2, "rotation", "STEP", floats("VEC4", 0, 0, HALF, HALF, 0, 0, 0, 1)));

        assertCorner(Loaded.of(file), 0.5, new Vector3d(1.5, -0.5, 0));
        assertCorner(
                Loaded.of(file, new UnitOptions(LengthUnit.CM, UpAxis.Z)), 0.5, new Vector3d(1.5, 0, 0.5).div(100));
    }

    @Test
    void aMaterialAndALightAreWrittenBackAsTheyWere() throws IOException {
        Files.copy(Loaded.SAMPLES.resolve("halves.png"), folder.resolve("halves.png"));
        int uvs = floats("VEC2", 0, 0, 1, 0, 0, 1);
        String material =
                "{'alphaMode': 'MASK', 'alphaCutoff': 0.3, 'doubleSided': false, 'emissiveFactor': [1, 0.5, 0], 'extensions': {'KHR_materials_emissive_strength': {'emissiveStrength': 4}},"
                        + " 'normalTexture': {'index': 0, 'scale': 2, 'extensions': {'KHR_texture_transform': {'offset': [0.1, 0.2], 'rotation': 0.5, 'scale': [2, 3]}}}, 'occlusionTexture': {'index': 0, 'strength': 0.7, 'texCoord': 1},"
                        + " 'pbrMetallicRoughness': {'baseColorFactor': [0.1, 0.2, 0.3, 0.9], 'metallicFactor': 0.4, 'roughnessFactor': 0.6, 'baseColorTexture': {'index': 0}, 'metallicRoughnessTexture': {'index': 0}}}";
        String light =
                "{'type': 'spot', 'intensity': 20, 'range': 9, 'color': [1, 0.5, 0.25], 'spot': {'innerConeAngle': 0.2, 'outerConeAngle': 0.4}}";
        Loaded card = Loaded.of(write(
                "'nodes': [{'mesh': 0, 'extensions': {'KHR_lights_punctual': {'light': 0}}}], 'extensions': {'KHR_lights_punctual': {'lights': ["
                        + light + "]}}," + " 'meshes': [{'primitives': [{'material': 0, 'attributes': {'POSITION': "
                        + triangle + ", 'TEXCOORD_0': " + uvs + ", 'TEXCOORD_1': " + uvs
                        + "}}]}], 'images': [{'uri': 'halves.png'}], 'textures': [{'source': 0}], 'materials': ["
                        + material + "]"));

        assertThat(card.warnings()).isEmpty();
        assertThat(card.through(folder.resolve("b.vml"))
                        .through(folder.resolve("b.gltf"))
                        .warnings())
                .isEmpty();
        JsonNode written = JSON.readTree(folder.resolve("b.gltf").toFile());
        assertHas(written.at("/materials/0"), JSON.readTree(material.replace('\'', '"')), "material");
        assertHas(
                written.at("/extensions/KHR_lights_punctual/lights/0"),
                JSON.readTree(light.replace('\'', '"')),
                "light");
        assertThat(written.path("images")).hasSize(1);
    }

    @Test
    void damagedAnimationsAreReadOrRefused() throws IOException {
        Path file =
                write("'nodes': [{'name': 'card', 'mesh': 0}], 'meshes': [{'primitives': [{'attributes': {'POSITION': "
                        + triangle + "}, 'targets': [{'POSITION': " + triangle + "}]}]}], "
                        + animation(0, "weights", "CUBICSPLINE", floats("SCALAR", 0, 1, 2, 3, 4, 5)));
        byte[] whole = Files.readAllBytes(file);
        Random random = new Random(3);
        int refused = 0;
        for (int round = 0; round < 400; round++) {
            byte[] bytes = whole.clone();
            bytes[random.nextInt(bytes.length)] = (byte) ('0' + random.nextInt(10));
            try {
                Placement.at(
                        Loaded.of(Files.write(file, bytes))
                                .through(folder.resolve("b.glb"))
                                .scene(),
                        Instant.EPOCH);
            } catch (IOException named) {
                assertThat(named).hasMessageStartingWith("cannot read " + file);
                refused++;
            }
        }
        assertThat(refused).isBetween(40, 360);
    }

    /** An object's own keys are all there, apart from the numbers of textures. */
    private static void assertHas(JsonNode actual, JsonNode expected, String path) {
        if (expected.isNumber()) {
            assertThat(actual.asDouble(Double.NaN)).as(path).isCloseTo(expected.asDouble(), within(1e-6));
        } else if (expected.isValueNode()) {
            assertThat(actual).as(path).isEqualTo(expected);
        }
        IntStream.range(0, expected.isArray() ? expected.size() : 0)
                .forEach(at -> assertHas(actual.path(at), expected.get(at), path + "/" + at));
        expected.properties().stream()
                .filter(entry -> !entry.getKey().equals("index"))
                .forEach(
                        entry -> assertHas(actual.path(entry.getKey()), entry.getValue(), path + "/" + entry.getKey()));
    }

    private void assertCorner(Loaded first, double seconds, Vector3d expected) throws IOException {
        for (Loaded each :
                List.of(first, first.through(folder.resolve("b.glb")), first.through(folder.resolve("b.vml")))) {
            assertThat(each.warnings()).isEmpty();
            List<Placement> all = Placement.at(each.scene(), Instant.ofEpochMilli((long) (1000 * seconds)));
            Placement card = all.stream()
                    .filter(placement -> placement.object().name().equals("card"))
                    .findFirst()
                    .orElseThrow();
            MeshInstance instance = MeshInstance.of(each.scene(), card).get(0);
            MeshBuilder builder = new MeshBuilder(instance.mesh(), instance.choice(), List.of());
            builder.sync();
            builder.build(MeshBuilder.FLAT, Map.of());
            Patch patch = builder.deformed(
                            Skin.joints(card, instance.mesh(), Placement.places(all)),
                            Skin.weights(card, instance.mesh()))
                    .patches()
                    .get(0);
            assertThat(IntStream.range(0, 3)
                            .mapToDouble(vertex -> card.toWorld()
                                    .transformPosition(patch.point(vertex, new Vector3d()))
                                    .distance(expected))
                            .min()
                            .orElseThrow())
                    .isLessThan(1e-5 * expected.length());
        }
    }

    private String animation(int node, String path, String interpolation, int output) {
        return "'animations': [{'channels': [{'sampler': 0, 'target': {'node': %d, 'path': '%s'}}], 'samplers': [{'input': %d, 'output': %d, 'interpolation': '%s'}]}]"
                .formatted(node, path, floats("SCALAR", 0, 2), output, interpolation);
    }

    private int floats(String type, double... values) {
        int width =
                Map.of("SCALAR", 1, "VEC2", 2, "VEC3", 3, "VEC4", 4, "MAT4", 16).get(type);
        accessors.add("{'bufferView': %d, 'componentType': 5126, 'count': %d, 'type': '%s'}"
                .formatted(views.size(), values.length / width, type));
        views.add("{'buffer': 0, 'byteOffset': %d, 'byteLength': %d}".formatted(data.position(), 4 * values.length));
        DoubleStream.of(values).forEach(value -> data.putFloat((float) value));
        return views.size() - 1;
    }

    private Path write(String members) throws IOException {
        String buffer = Base64.getEncoder().encodeToString(Arrays.copyOf(data.array(), data.position()));
        return Files.writeString(
                folder.resolve("a.gltf"),
                ("{'asset': {'version': '2.0'}, " + members + ", 'accessors': " + accessors + ", 'bufferViews': "
                                + views + ", 'buffers': [{'uri': 'data:;base64," + buffer + "'}]}")
                        .replace('\'', '"'));
    }
}
