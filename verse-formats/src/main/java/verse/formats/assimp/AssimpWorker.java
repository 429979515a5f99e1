package verse.formats.assimp;

import static java.util.Objects.requireNonNull;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.lwjgl.PointerBuffer;
import org.lwjgl.assimp.AIFace;
import org.lwjgl.assimp.AILogStream;
import org.lwjgl.assimp.AIMaterial;
import org.lwjgl.assimp.AIMaterialProperty;
import org.lwjgl.assimp.AIMesh;
import org.lwjgl.assimp.AIMetaData;
import org.lwjgl.assimp.AIMetaDataEntry;
import org.lwjgl.assimp.AINode;
import org.lwjgl.assimp.AIPropertyStore;
import org.lwjgl.assimp.AIScene;
import org.lwjgl.assimp.AIString;
import org.lwjgl.assimp.AITexture;
import org.lwjgl.assimp.Assimp;
import org.lwjgl.system.MemoryUtil;
import verse.Internal;
import verse.PlainText;
import verse.cli.Relaunch;
import verse.formats.model.Limits;
import verse.formats.model.MalformedModel;

/** The process that calls Assimp. It writes an {@link AssimpScene}, or the reason for a refusal. */
@Internal
public final class AssimpWorker {
    private static final Pattern LOG_LINE = Pattern.compile("(?s)(Warn|Error), +T\\d+: (.*)");

    /** Assimp warns of much that loses nothing. These words mark geometry that it drops. */
    private static final Pattern LOSS =
            Pattern.compile("(?i)(skipping|ignoring|unsupported|not supported|failed|unable|could not).*");

    private static final Pattern HARMLESS = Pattern.compile(
            "(?i)propert|material|texture|anim|camera|light|colou?r|layer|attribute|unit|style|uv |link|connection|generate opening|version");

    private AssimpWorker() {}

    public static void main(String[] args) throws IOException {
        Relaunch.endWithFirstProcess();
        Object result;
        try {
            result = read(Files.readAllBytes(Path.of(args[0])), args[1]);
        } catch (MalformedModel refused) {
            result = String.valueOf(refused.getMessage());
        } catch (LinkageError noLibrary) {
            result = "Assimp does not run on this system: " + noLibrary.getMessage();
        }
        try (ObjectOutputStream out =
                new ObjectOutputStream(new BufferedOutputStream(Files.newOutputStream(Path.of(args[2]))))) {
            out.writeObject(result);
        }
        // Ending the process frees all that Assimp holds.
        Runtime.getRuntime().halt(0);
    }

    private static AssimpScene read(byte[] bytes, String extension) {
        List<String> complaints = new ArrayList<>();
        AILogStream log = AILogStream.calloc().callback((message, user) -> {
            Matcher line = LOG_LINE.matcher(MemoryUtil.memASCII(message).strip());
            if (line.matches()
                    && LOSS.matcher(line.group(2)).find()
                    && !HARMLESS.matcher(line.group(2)).find()) {
                complaints.add(line.group(2));
            }
        });
        Assimp.aiAttachLogStream(log);
        AIPropertyStore options = requireNonNull(Assimp.aiCreatePropertyStore());
        for (String option : List.of(
                "IMPORT_NO_SKELETON_MESHES",
                "IMPORT_COLLADA_IGNORE_UP_DIRECTION",
                "IMPORT_COLLADA_IGNORE_UNIT_SIZE",
                "IMPORT_COLLADA_USE_COLLADA_NAMES",
                "AI_CONFIG_IMPORT_FBX_IGNORE_UP_DIRECTION")) {
            Assimp.aiSetImportPropertyInteger(options, option, 1);
        }
        ByteBuffer content =
                MemoryUtil.memCalloc(bytes.length + 1).put(0, bytes).limit(bytes.length);
        AIScene scene = Assimp.aiImportFileFromMemoryWithProperties(content, 0, extension, options);
        if (scene == null) {
            throw new MalformedModel(String.valueOf(Assimp.aiGetErrorString())
                    .replace("$$$___magic___$$$", "file")
                    .strip());
        }
        List<AIMesh> meshes = each(scene.mMeshes()).mapToObj(AIMesh::create).toList();
        Limits.check(meshes.stream().mapToLong(AIMesh::mNumFaces).sum(), Limits.POLYGONS, "polygons");
        List<AssimpScene.Node> nodes = new ArrayList<>();
        Optional.ofNullable(scene.mRootNode()).ifPresent(root -> addNode(root, -1, nodes));
        return new AssimpScene(
                nodes,
                meshes.stream().map(AssimpWorker::mesh).toList(),
                each(scene.mMaterials())
                        .mapToObj(AIMaterial::create)
                        .map(AssimpWorker::material)
                        .toList(),
                each(scene.mTextures())
                        .mapToObj(AITexture::create)
                        .map(AssimpWorker::image)
                        .toList(),
                AssimpMotion.lights(scene),
                AssimpMotion.animations(scene),
                settings(scene.mMetaData()),
                scene.mNumCameras() > 0 ? Set.of("cameras") : Set.of(),
                complaints);
    }

    static LongStream each(@Nullable PointerBuffer pointers) {
        return pointers == null
                ? LongStream.empty()
                : IntStream.range(0, pointers.limit()).mapToLong(pointers::get);
    }

    private static void addNode(AINode node, int parent, List<AssimpScene.Node> nodes) {
        int index = nodes.size();
        IntBuffer meshes = node.mMeshes();
        nodes.add(new AssimpScene.Node(
                text(node.mName()),
                parent,
                floats(node.mTransformation().address(), 16),
                meshes == null
                        ? new int[0]
                        : IntStream.range(0, meshes.limit()).map(meshes::get).toArray()));
        each(node.mChildren()).forEach(child -> addNode(AINode.create(child), index, nodes));
    }

    private static AssimpScene.Mesh mesh(AIMesh mesh) {
        int count = mesh.mNumVertices();
        IntStream.Builder faces = IntStream.builder();
        for (int index = 0; index < mesh.mNumFaces(); index++) {
            AIFace face = mesh.mFaces().get(index);
            faces.add(face.mNumIndices());
            IntStream.range(0, face.mNumIndices())
                    .map(corner -> face.mIndices().get(corner))
                    .forEach(faces);
        }
        return new AssimpScene.Mesh(
                mesh.mMaterialIndex(),
                floats(MemoryUtil.memGetAddress(mesh.address() + AIMesh.MVERTICES), 3 * count),
                floats(MemoryUtil.memGetAddress(mesh.address() + AIMesh.MNORMALS), 3 * count),
                each(mesh.mTextureCoords())
                        .mapToObj(address -> floats(address, 3 * count))
                        .toList(),
                floats(mesh.mColors().get(0), 4 * count),
                faces.build().toArray(),
                AssimpMotion.bones(mesh),
                AssimpMotion.targets(mesh));
    }

    static float[] floats(long address, int count) {
        float[] values = new float[address == 0 ? 0 : count];
        if (values.length > 0) {
            MemoryUtil.memFloatBuffer(address, count).get(values);
        }
        return values;
    }

    private static AssimpScene.Material material(AIMaterial material) {
        int type = Assimp.aiTextureType_DIFFUSE;
        String path = text(material, Assimp._AI_MATKEY_TEXTURE_BASE, type);
        float[] opacity = numbers(material, Assimp.AI_MATKEY_OPACITY, 0, 1);
        return new AssimpScene.Material(
                text(material, Assimp.AI_MATKEY_NAME, 0),
                numbers(material, Assimp.AI_MATKEY_COLOR_DIFFUSE, 0, 3),
                numbers(material, Assimp.AI_MATKEY_COLOR_EMISSIVE, 0, 3),
                opacity.length == 0 ? 1 : opacity[0],
                path.isEmpty()
                        ? null
                        : new AssimpScene.Texture(
                                path,
                                whole(material, Assimp._AI_MATKEY_UVWSRC_BASE, type),
                                numbers(material, Assimp._AI_MATKEY_UVTRANSFORM_BASE, type, 5),
                                whole(material, Assimp._AI_MATKEY_MAPPINGMODE_U_BASE, type),
                                whole(material, Assimp._AI_MATKEY_MAPPINGMODE_V_BASE, type)),
                each(material.mProperties())
                        .mapToObj(AIMaterialProperty::create)
                        .map(AIMaterialProperty::mSemantic)
                        .collect(Collectors.toSet()));
    }

    private static float[] numbers(AIMaterial material, String key, int type, int count) {
        float[] values = new float[count];
        int[] found = {count};
        return Assimp.aiGetMaterialFloatArray(material, key, type, 0, values, found) == Assimp.aiReturn_SUCCESS
                        && found[0] == count
                ? values
                : new float[0];
    }

    private static int whole(AIMaterial material, String key, int type) {
        int[] value = {0};
        Assimp.aiGetMaterialIntegerArray(material, key, type, 0, value, new int[] {1});
        return value[0];
    }

    private static String text(AIMaterial material, String key, int type) {
        try (AIString text = AIString.calloc()) {
            Assimp.aiGetMaterialString(material, key, type, 0, text);
            return text(text);
        }
    }

    static String text(AIString text) {
        byte[] bytes = new byte[text.length()];
        text.data().get(bytes);
        return PlainText.utf8OrLatin1(bytes);
    }

    /** These formats hold images as files, for which Assimp gives a height of 0. */
    private static AssimpScene.Embedded image(AITexture texture) {
        byte[] bytes = new byte[texture.mHeight() == 0 ? texture.mWidth() : 0];
        if (bytes.length > 0) {
            texture.pcDataCompressed().get(bytes);
        }
        return new AssimpScene.Embedded(text(texture.mFilename()), bytes);
    }

    private static Map<String, Double> settings(@Nullable AIMetaData data) {
        Map<String, Double> settings = new HashMap<>();
        for (int index = 0; data != null && index < data.mNumProperties(); index++) {
            AIMetaDataEntry entry = data.mValues().get(index);
            String key = text(data.mKeys().get(index));
            switch (entry.mType()) {
                case Assimp.AI_INT32 ->
                    settings.put(key, (double) entry.mData(4).getInt());
                case Assimp.AI_FLOAT ->
                    settings.put(key, (double) entry.mData(4).getFloat());
                case Assimp.AI_DOUBLE -> settings.put(key, entry.mData(8).getDouble());
                default -> {}
            }
        }
        return settings;
    }
}
