package verse.formats.convert;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.joml.Matrix3d;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Vector3d;
import verse.FileSupport;
import verse.Internal;
import verse.formats.model.Limits;
import verse.formats.model.MalformedModel;
import verse.formats.model.Model;
import verse.formats.model.ModelInput;
import verse.formats.model.ModelNode;
import verse.formats.model.PolygonMesh;
import verse.formats.model.Trs;
import verse.scene.AudioNode;
import verse.scene.Bounds;
import verse.scene.Conventions;
import verse.scene.Draft;
import verse.scene.Lamp;
import verse.scene.Scene;
import verse.scene.TagName;
import verse.wire.Command;
import verse.wire.NodeType;
import verse.wire.ObjectCommand.Light;
import verse.wire.Vec3;

/**
 * Makes an object of each of a model's nodes. The unit, the axes and any shear go into the meshes, so that each object
 * keeps a plain transform in metres.
 */
@Internal
public final class SceneBuilder {
    /** A node with all that is under it, in the node's own space. */
    private record Extent(Bounds bounds, long objects) {}

    private final ModelInput input;
    private final Matrix4dc toWorld;
    private final Matrix4dc fromWorld;
    private final Draft draft = new Draft();
    private final Map<ModelNode, Extent> extents = new HashMap<>();
    private final Map<PolygonMesh, Integer> users = new HashMap<>();
    private final Map<List<Object>, Integer> geometries = new HashMap<>();
    private final Map<AudioNode, Integer> sounds = new HashMap<>();
    private final MaterialGraphs materials;
    private final Model model;
    private final Rigging rigging;
    private int player;
    private long polygons;
    private int unnamed;

    public SceneBuilder(ModelInput input, Model model, Matrix4dc toWorld) {
        this.model = model;
        rigging = new Rigging(draft, model.clips, input.looks);
        this.input = input;
        this.toWorld = toWorld;
        fromWorld = toWorld.invertAffine(new Matrix4d());
        materials = new MaterialGraphs(draft, input.looks);
    }

    /** With {@code underParent}, one object that is named after the file holds the model. */
    public Scene build(boolean underParent) {
        Limits.check(
                model.roots.stream().mapToLong(root -> measure(root, 0).objects).sum(), Limits.OBJECTS, "objects");
        users.keySet().forEach(materials::survey);
        String stem = FileSupport.stem(input.file);
        ModelNode only = model.roots.size() == 1 ? model.roots.get(0) : null;
        if (only != null && only.name.isEmpty()) {
            only.name = stem;
        }
        boolean isNamed = only != null && only.name.equals(stem) && !rigging.animates(only);
        int parent = Command.NONE;
        if (underParent && !model.isOurs && !isNamed && model.roots.size() <= Limits.LINKS) {
            boolean taken = Stream.concat(
                            extents.keySet().stream().map(node -> node.name),
                            users.keySet().stream()
                                    .flatMap(mesh -> mesh.materials().stream())
                                    .map(material -> material.name))
                    .anyMatch(stem::equals);
            parent = draft.node(NodeType.OBJECT, taken ? String.valueOf(input.file.getFileName()) : stem);
            player = parent;
        }
        for (ModelNode root : model.roots) {
            add(root, toWorld, parent);
        }
        rigging.finish();
        if (model.lightsLackUnit) {
            Exposure.balance(draft.scene());
            input.warn("its lights have no unit, so their strength is guessed");
        }
        if (draft.hasCutNames()) {
            input.losses.leaveOut("the ends of names over " + Draft.MAX_NAME_BYTES + " bytes");
        }
        return draft.scene();
    }

    private Extent measure(ModelNode node, int depth) {
        Limits.check(depth, Limits.DEPTH, "levels of objects within objects");
        Extent known = extents.get(node);
        if (known != null) {
            return known;
        }
        if (node.mesh != null && node.mesh.polygonCount() == 0) {
            node.mesh = null;
        }
        Bounds bounds = new Bounds();
        PolygonMesh mesh = node.mesh;
        if (mesh != null) {
            users.merge(mesh, 1, Integer::sum);
            bounds.include(mesh.bounds(), new Matrix4d());
        }
        Limits.check(
                (long) node.children.size()
                        + (mesh == null ? 0 : mesh.materials().size())
                        + node.joints.size(),
                Limits.LINKS,
                "children and materials on one object");
        long objects = 1;
        for (ModelNode child : node.children) {
            Extent extent = measure(child, depth + 1);
            bounds.include(extent.bounds, child.matrix);
            objects = Limits.check(objects + extent.objects, Limits.OBJECTS, "objects");
        }
        Extent extent = new Extent(bounds, objects);
        extents.put(node, extent);
        return extent;
    }

    /** {@code inherited} takes the parent's space in the file to the parent's space in the world. */
    private void add(ModelNode node, Matrix4dc inherited, int parent) {
        input.progress(1);
        if (!node.matrix.isFinite()) {
            throw new MalformedModel("the transform of '" + node.name + "' is not finite");
        }
        Matrix4d whole = inherited.mul(node.matrix, new Matrix4d()).mul(fromWorld);
        Vector3d place = whole.getTranslation(new Vector3d());
        Trs parts = node.parts;
        Optional<Trs> split = parts != null
                        && inherited.get3x3(new Matrix3d()).equals(new Matrix3d(), 0)
                        && toWorld.get3x3(new Matrix3d()).equals(new Matrix3d(), 0)
                ? Optional.of(parts.movedTo(place))
                : Optional.ofNullable(rigging.animates(node) ? parts : null)
                        .flatMap(own -> Rigging.inWorld(own, inherited, toWorld))
                        .or(() -> Trs.of(whole));
        Matrix4d baked = split.isPresent()
                ? new Matrix4d(toWorld)
                : whole.setTranslation(0, 0, 0).mul(toWorld, new Matrix4d());
        Trs trs = split.orElse(Trs.at(place));
        Optional<Vector3d> origin = newOrigin(node).map(baked::transformPosition);
        if (origin.isPresent()) {
            baked.translateLocal(origin.get().negate(new Vector3d()));
            trs = trs.movedTo(trs.matrix().transformPosition(origin.get()));
        }
        PolygonMesh mesh = node.mesh;
        String given = node.name.isEmpty() && mesh != null ? mesh.name : node.name;
        String name = given.isEmpty() ? FileSupport.stem(input.file) + "-" + ++unnamed : given;
        int object = draft.node(NodeType.OBJECT, name);
        trs.commands(object).forEach(draft::add);
        draft.add(new Light(object, node.light));
        draft.tags(object, node.tags);
        addLamp(object, node.lamp, baked);
        player = parent == Command.NONE ? object : player;
        rigging.note(node, new Rigging.Placed(object, inherited, baked, player));
        if (parent != Command.NONE) {
            draft.link(parent, object, Conventions.CHILD, Command.NONE);
        }
        if (mesh != null) {
            rigging.noteMesh(node, addMesh(object, name, mesh, baked));
        }
        for (AudioNode sound : node.sounds) {
            draft.link(object, sounds.computeIfAbsent(sound, draft::copy), Conventions.AUDIO, 0);
        }
        node.children.forEach(child -> add(child, baked, object));
    }

    private void addLamp(int object, Lamp lamp, Matrix4dc baked) {
        if (!lamp.equals(Lamp.POINT)) {
            Vec3 direction = Trs.vec(
                    baked.transformDirection(Trs.vector(lamp.direction())).normalize());
            new Lamp(
                            lamp.kind(),
                            direction,
                            lamp.inner(),
                            lamp.outer(),
                            lamp.range() * toWorld.getScale(new Vector3d()).x)
                    .tags()
                    .forEach((name, value) -> Draft.setTag(
                            draft.scene(),
                            draft.scene().node(object).orElseThrow(),
                            new TagName(Conventions.LIGHT, name),
                            value));
        }
    }

    private int addMesh(int object, String name, PolygonMesh mesh, Matrix4dc baked) {
        int geometry = geometries.computeIfAbsent(List.of(mesh, baked), any -> {
            polygons = Limits.check(polygons + mesh.polygonCount(), Limits.POLYGONS, "polygons");
            return new GeometryLayers(draft, mesh, baked, materials).add(mesh.name.isEmpty() ? name : mesh.name);
        });
        draft.link(object, geometry, Conventions.GEOMETRY, 0);
        for (int slot = 0; slot < mesh.materials().size(); slot++) {
            draft.link(object, materials.node(mesh.materials().get(slot)), Conventions.MATERIAL, slot);
        }
        return geometry;
    }

    /** An object stands in the middle of what it holds, unless its file has given it a place that means something. */
    private Optional<Vector3d> newOrigin(ModelNode node) {
        PolygonMesh mesh = node.mesh;
        Bounds bounds = mesh == null ? requireNonNull(extents.get(node)).bounds : mesh.bounds();
        if (bounds.isEmpty()
                || model.isOurs
                || rigging.animates(node)
                || node.isJoint
                || !node.light.equals(Vec3.ZERO)) {
            return Optional.empty();
        }
        boolean unplaced = node.matrix.getTranslation(new Vector3d()).lengthSquared() == 0
                && (mesh == null || users.getOrDefault(mesh, 0) == 1);
        boolean outside = new Vector3d().max(bounds.min()).min(bounds.max()).length() > bounds.diagonal() / 100;
        return !node.hasOrigin
                        || (unplaced && outside)
                        || (mesh != null && mesh.bounds().isFar())
                ? Optional.of(bounds.center(new Vector3d()))
                : Optional.empty();
    }
}
