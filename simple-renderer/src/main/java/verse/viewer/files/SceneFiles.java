package verse.viewer.files;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.lwjgl.assimp.AIMesh;
import org.lwjgl.assimp.AIScene;
import org.lwjgl.assimp.Assimp;
import verse.FileSupport;
import verse.Internal;
import verse.scene.Scene;
import verse.vml.Vml;

/** Reads a file of any kind that the viewer takes. */
@Internal
public final class SceneFiles {
    private static final Set<String> ASSIMP_KINDS = Set.of("obj", "gltf", "glb", "ply", "stl");
    private static final int STEPS = Assimp.aiProcess_ValidateDataStructure
            | Assimp.aiProcess_JoinIdenticalVertices
            | Assimp.aiProcess_FlipUVs
            | Assimp.aiProcess_FlipWindingOrder;

    private SceneFiles() {}

    /** Refuses early what {@link #read} would for its name alone. */
    public static void check(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new IOException(
                    "cannot read " + file + ": " + (Files.exists(file) ? "it is no plain file" : "no such file"));
        }
        if (Files.size(file) == 0) {
            throw new IOException("cannot read " + file + ": it is empty");
        }
        if (!ASSIMP_KINDS.contains(kind(file)) && !kind(file).matches("vml|xml")) {
            throw new IOException(
                    "cannot read " + file + ": the viewer takes .vml, .obj, .gltf, .glb, .ply and .stl files");
        }
    }

    public static Scene read(Path file, Consumer<String> warnings) throws IOException {
        check(file);
        if (!ASSIMP_KINDS.contains(kind(file))) {
            return Vml.read(file, warnings);
        }
        Consumer<String> named = warning -> warnings.accept(file + ": " + warning);
        try (FileServer files = new FileServer(file, named)) {
            AIScene read = Assimp.aiImportFileEx(files.mainName(), STEPS, files.callbacks());
            if (read != null && hasLargePolygons(read)) {
                read = Assimp.aiApplyPostProcessing(read, Assimp.aiProcess_Triangulate);
            }
            if (read == null) {
                throw new IOException(files.failure().orElseGet(SceneFiles::lastError));
            }
            try {
                return new Conversion(read, file, named).scene();
            } finally {
                Assimp.aiReleaseImport(read);
            }
        } catch (IOException unusable) {
            throw new IOException("cannot read " + file + ": " + FileSupport.reason(unusable), unusable);
        }
    }

    static String kind(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?s).*\\.", "").toLowerCase(Locale.ROOT);
    }

    private static String lastError() {
        return String.valueOf(Assimp.aiGetErrorString()).strip();
    }

    /** Verse has triangles and quads. Assimp splits all or nothing, so it is asked only when it has to be. */
    private static boolean hasLargePolygons(AIScene scene) {
        return IntStream.range(0, scene.mNumMeshes())
                .mapToObj(index -> AIMesh.create(requireNonNull(scene.mMeshes()).get(index)))
                .anyMatch(mesh -> mesh.mFaces().stream().anyMatch(face -> face.mNumIndices() > 4));
    }
}
