package verse.formats.assimp;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.joml.Matrix3x2d;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import org.lwjgl.assimp.Assimp;
import verse.cli.Terminal;
import verse.formats.model.Image;
import verse.formats.model.MalformedModel;
import verse.formats.model.Model;
import verse.formats.model.ModelInput;
import verse.formats.model.ModelMaterial;
import verse.formats.model.ModelNode;
import verse.formats.model.PolygonMesh;
import verse.formats.model.TextureMap;
import verse.formats.model.Trs;
import verse.wire.Vec3;

/** Makes a model of Assimp's scene. Nodes with the same meshes share one. */
final class AssimpConversion {
    /** Assimp's own nodes, for FBX's pivots and IFC's relations. */
    private static final Pattern HELPER = Pattern.compile("(?s).*_\\$AssimpFbx\\$_.*|\\$Rel\\w+");

    private final ModelInput input;
    private final AssimpScene scene;
    private final AssimpRigs rigs;
    private final Map<List<Integer>, PolygonMesh> meshes = new HashMap<>();
    private final Map<Integer, ModelMaterial> materials = new HashMap<>();

    AssimpConversion(ModelInput input, AssimpScene scene) {
        this.input = input;
        this.scene = scene;
        rigs = new AssimpRigs(input, scene);
    }

    /** The matrix goes before the root's own. */
    Model model(Matrix4dc toFile) {
        Model model = new Model();
        // For each node: where its children go, and the transform that they take over from nodes that are dropped.
        List<List<ModelNode>> homes = new ArrayList<>();
        List<Matrix4dc> owed = new ArrayList<>();
        List<Matrix4dc> places = new ArrayList<>();
        List<Runnable> meshWork = new ArrayList<>();
        for (AssimpScene.Node source : scene.nodes()) {
            boolean isRoot = source.parent() < 0;
            List<ModelNode> home = isRoot ? model.roots : homes.get(source.parent());
            Matrix4d matrix =
                    new Matrix4d(isRoot ? toFile : owed.get(source.parent())).mul(AssimpReader.matrix(source));
            Matrix4d place =
                    new Matrix4d(isRoot ? toFile : places.get(source.parent())).mul(AssimpReader.matrix(source));
            places.add(place);
            if (source.meshes().length == 0
                    && !rigs.needs(source.name())
                    && (isRoot || HELPER.matcher(source.name()).matches())) {
                homes.add(home);
                owed.add(matrix);
                continue;
            }
            ModelNode node = new ModelNode(isRoot && source.name().startsWith("<") ? "" : source.name());
            node.matrix.set(matrix);
            rigs.note(source.name(), node, place);
            if (source.meshes().length > 0) {
                meshWork.add(() -> addMesh(
                        node, place, IntStream.of(source.meshes()).boxed().toList()));
            }
            home.add(
                    rigs.moves(source.name())
                            ? movable(node, isRoot ? toFile : owed.get(source.parent()), source)
                            : node);
            homes.add(node.children);
            owed.add(new Matrix4d());
        }
        meshWork.forEach(Runnable::run);
        rigs.finish(model);
        scene.extras().forEach(input.looks::leaveOut);
        if (!scene.complaints().isEmpty()) {
            input.losses.leaveOut("what Assimp passed over "
                    + Terminal.count(scene.complaints().size(), "time") + " ('"
                    + scene.complaints().get(0) + "')");
        }
        return model;
    }

    /** An animation replaces a node's own transform, so what it has taken over needs a node above it. */
    private static ModelNode movable(ModelNode node, Matrix4dc owed, AssimpScene.Node source) {
        node.matrix.set(AssimpReader.matrix(source));
        Trs.of(node.matrix).ifPresent(node::place);
        ModelNode pivot = new ModelNode(node.name + " pivot");
        pivot.matrix.set(owed);
        pivot.children.add(node);
        return owed.equals(new Matrix4d(), 0) ? node : pivot;
    }

    private void addMesh(ModelNode node, Matrix4dc place, List<Integer> parts) {
        PolygonMesh known = meshes.get(parts);
        node.mesh = known != null && known.deformation == null ? known : mesh(node, place, parts);
        meshes.put(parts, node.mesh);
    }

    private PolygonMesh mesh(ModelNode node, Matrix4dc place, List<Integer> parts) {
        PolygonMesh mesh = input.newMesh(node.name);
        Matrix4dc stand = rigs.bind(
                node, place, mesh, parts.stream().map(scene.meshes()::get).toList());
        int first = 0;
        for (int part : parts) {
            AssimpScene.Mesh source = scene.meshes().get(part);
            boolean known = source.material() >= 0
                    && source.material() < scene.materials().size();
            ModelMaterial material = known
                    ? materials.computeIfAbsent(
                            source.material(),
                            index -> material(scene.materials().get(index)))
                    : input.defaultMaterial();
            AssimpScene.Texture texture =
                    known ? scene.materials().get(source.material()).texture() : null;
            int set = texture == null
                    ? 0
                    : Math.floorMod(texture.uvSet(), source.uvs().size());
            float[] uvs = source.uvs().get(source.uvs().get(set).length > 0 ? set : 0);
            int[] faces = source.faces();
            for (int at = 0; at < faces.length; at += faces[at] + 1) {

                for (int corner = 1; corner <= faces[at]; corner++) {
                    corner(mesh, source, uvs, faces[at + corner], stand);
                    if (mesh.deformation != null) {
                        mesh.source(first + faces[at + corner]);
                    }
                }
                if (faces[at] < 3) {
                    mesh.endLoose(material);
                } else {
                    mesh.endPolygon(material);
                }
            }
            first += source.points().length / 3;
        }
        return mesh;
    }

    private static void corner(PolygonMesh mesh, AssimpScene.Mesh source, float[] uvs, int vertex, Matrix4dc stand) {
        if (vertex < 0 || vertex >= source.points().length / 3) {
            throw new MalformedModel("a face names a vertex that is not there");
        }
        int at = 3 * vertex;
        Vector3d vector = stand.transformPosition(
                new Vector3d(source.points()[at], source.points()[at + 1], source.points()[at + 2]));
        mesh.corner(vector.x, vector.y, vector.z);
        if (source.normals().length > 0) {
            stand.transformDirection(
                    vector.set(source.normals()[at], source.normals()[at + 1], source.normals()[at + 2]));
            mesh.normal(vector.x, vector.y, vector.z);
        }
        if (uvs.length > 0) {
            mesh.uv(uvs[at], 1 - uvs[at + 1]);
        }
        if (source.colours().length > 0) {
            mesh.colour(
                    source.colours()[4 * vertex], source.colours()[4 * vertex + 1], source.colours()[4 * vertex + 2]);
        }
    }

    private ModelMaterial material(AssimpScene.Material source) {
        ModelMaterial material = new ModelMaterial(source.name());
        material.colour = colour(source.diffuse(), material.colour);
        // Exporters disagree on which end is opaque, and none means a material that cannot be seen.
        material.opacity = source.opacity() > 0 ? source.opacity() : 1;
        if (source.textureTypes().stream()
                .anyMatch(type -> type != Assimp.aiTextureType_NONE && type != Assimp.aiTextureType_DIFFUSE)) {
            input.looks.leaveOut("maps other than colour");
        }
        if (!source.textureTypes().contains(Assimp.aiTextureType_EMISSIVE)) {
            material.emission = colour(source.emissive(), Vec3.ZERO);
        }
        AssimpScene.Texture texture = source.texture();
        if (texture != null) {
            float[] change = texture.transform().length > 0 ? texture.transform() : new float[] {0, 0, 1, 1, 0};
            // The rotation is about the image's middle.
            Matrix3x2d transform = new Matrix3x2d()
                    .translation(change[0], change[1])
                    .rotateAbout(change[4], 0.5, 0.5)
                    .scale(change[2], change[3]);
            material.colourMap = image(texture.path())
                    .map(image -> TextureMap.of(
                            image, TextureMap.flipped(transform), true, wrap(texture.wrapU()), wrap(texture.wrapV())))
                    .orElse(null);
        }
        return material;
    }

    /** An image inside the file is named by a star and its index, or as the file that it once was. */
    private Optional<Image> image(String path) {
        for (int index = 0; index < scene.images().size(); index++) {
            AssimpScene.Embedded inside = scene.images().get(index);
            if (path.equals("*" + index) || lastName(path).equals(lastName(inside.name()))) {
                return input.image(
                        index, inside.name().isEmpty() ? "texture " + index : lastName(inside.name()), inside::bytes);
            }
        }
        return input.image(path);
    }

    private static String lastName(String path) {
        return path.replaceFirst("(?s).*[/\\\\]", "");
    }

    private static Vec3 colour(float[] rgb, Vec3 usual) {
        return rgb.length == 0 ? usual : new Vec3(rgb[0], rgb[1], rgb[2]);
    }

    private static TextureMap.Wrap wrap(int mode) {
        return switch (mode) {
            case Assimp.aiTextureMapMode_Wrap -> TextureMap.Wrap.REPEAT;
            case Assimp.aiTextureMapMode_Mirror -> TextureMap.Wrap.MIRROR;
            default -> TextureMap.Wrap.CLAMP;
        };
    }
}
