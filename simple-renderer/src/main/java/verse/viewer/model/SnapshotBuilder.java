package verse.viewer.model;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Matrix4f;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.client.Interest;
import verse.formats.subdivision.Mesh;
import verse.formats.subdivision.MeshBuilder;
import verse.scene.Bounds;
import verse.scene.Clip;
import verse.scene.Conventions;
import verse.scene.GeometryNode;
import verse.scene.MaterialChoice;
import verse.scene.MaterialNode;
import verse.scene.MeshInstance;
import verse.scene.ObjectNode;
import verse.scene.Placement;
import verse.scene.Pose;
import verse.scene.Scene;
import verse.scene.Skin;
import verse.wire.Fragment;
import verse.wire.ObjectCommand.Link;
import verse.wire.PartKind;
import verse.wire.Vec3;

/** Turns a scene into snapshots. {@link #read} is quick and needs the mirror to stand still; {@link #build} does the rest. */
@Internal
public final class SnapshotBuilder {
    /** What a session has to mirror. */
    public static final Interest INTEREST = Interest.in(
            PartKind.TRANSFORM, PartKind.GEOMETRY_LAYER, PartKind.BITMAP_LAYER, PartKind.CURVE, PartKind.TAG_GROUP);

    private static final long MAX_FACES = 4_200_000;

    /** A mesh as some objects show it. */
    private static final class Form {
        final MeshBuilder builder;
        Map<Integer, Matrix4dc> bones = Map.of();
        long smoothPolygons;

        Form(MeshBuilder builder) {
            this.builder = builder;
        }
    }

    /** The joints and the morph weights of one appearance. */
    private record Bend(Map<Integer, Matrix4dc> joints, List<Double> weights) {
        static final Bend NONE = new Bend(Map.of(), List.of());
    }

    private record Bent(Mesh rest, Mesh mesh) {}

    private record Use(Thing thing, Form form, Bend bend, List<MaterialInstance> materials) {}

    private final Recent<List<Object>, Form> forms = new Recent<>();
    private final Recent<List<Object>, Bent> bent = new Recent<>();
    private final MaterialInstances materials = new MaterialInstances();
    private final List<Use> uses = new ArrayList<>();
    private List<Thing> things = List.of();
    private Marks marks = new Marks();
    private Look look = Look.USUAL;
    private boolean moving;

    /** Labels of vertices are for the selected object, if that has a mesh. */
    public SnapshotBuilder read(Scene scene, Look wanted, Instant hostTime, int ownAvatar, int selected) {
        look = wanted;
        forms.startRound();
        materials.startRound();
        uses.clear();
        things = new ArrayList<>();
        marks = new Marks();
        moving = false;
        boolean marksAll = scene.node(selected, ObjectNode.class)
                .map(object -> object.links(Conventions.GEOMETRY).isEmpty())
                .orElse(true);
        Instant time = look.has(Toggle.ANIMATION) ? hostTime : null;
        List<Placement> placements = Placement.at(scene, time);
        Set<Integer> joints = placements.stream()
                .flatMap(each -> each.object().links(Conventions.JOINT).stream())
                .map(Link::linked)
                .collect(Collectors.toSet());
        Map<Integer, Matrix4dc> places = joints.isEmpty() ? Map.of() : Placement.places(placements);
        for (Placement placement : placements) {
            ObjectNode object = placement.object();
            boolean drawable = new Matrix4f(placement.toWorld()).isFinite();
            List<MeshInstance> meshes = drawable ? MeshInstance.of(scene, placement) : List.of();
            Matrix4dc toWorld = drawable ? placement.toWorld() : new Matrix4d();
            Thing.Kind kind = !drawable || object.isHidden()
                    ? Thing.Kind.HIDDEN
                    : !meshes.isEmpty()
                            ? Thing.Kind.SOLID
                            : isGroup(object, joints) ? Thing.Kind.GROUP : Thing.Kind.BARE;
            Thing thing = Thing.of(placement, toWorld, object.id() == ownAvatar ? Thing.Kind.OWN_AVATAR : kind);
            things.add(thing);
            moving |= time != null && placement.isMoving(scene, time);
            Pose pose = time == null || object.animations().isEmpty() ? null : new Pose(scene, object, time);
            for (MeshInstance instance : meshes) {
                use(scene, thing, instance, pose, bend(placement, instance.mesh(), places));
                if (marksAll || selected == object.id()) {
                    marks.add(instance.mesh(), toWorld, look);
                }
            }
        }
        return this;
    }

    public Snapshot build() {
        materials.decodePictures();
        bent.startRound();
        Map<Form, Mesh> meshes = new HashMap<>();
        SortedMap<Long, List<Form>> bySize = forms.values().stream()
                .collect(Collectors.groupingBy(form -> form.smoothPolygons, TreeMap::new, Collectors.toList()));
        long soFar = 0;
        for (Map.Entry<Long, List<Form>> size : bySize.entrySet()) {
            soFar += size.getKey() * size.getValue().size();
            int level = level(soFar);
            size.getValue().forEach(form -> meshes.put(form, form.builder.build(level, form.bones)));
        }
        List<Snapshot.Item> items = new ArrayList<>();
        for (Use use : uses) {
            Mesh mesh = bent(use, requireNonNull(meshes.get(use.form)));
            Bounds own = new Bounds();
            own.include(mesh.bounds(), use.thing.toWorld());
            use.thing.bounds().include(own);
            items.add(new Snapshot.Item(
                    use.thing.id(), mesh, use.thing.toWorld(), use.materials, own, !use.thing.shines()));
        }
        List<Thing> path = new ArrayList<>();
        for (Thing thing : things) {
            path.subList(thing.depth(), path.size()).clear();
            path.forEach(above -> above.bounds().include(thing.bounds()));
            path.add(thing);
        }
        return Snapshot.of(items, things, marks.list(), moving);
    }

    @SuppressWarnings("ReferenceEquality")
    private Mesh bent(Use use, Mesh rest) {
        return use.bend.equals(Bend.NONE)
                ? rest
                : bent.get(
                                List.of(use.form.builder, use.bend),
                                old -> old.filter(known -> known.rest == rest)
                                        .orElseGet(() -> new Bent(
                                                rest, use.form.builder.deformed(use.bend.joints, use.bend.weights))))
                        .mesh;
    }

    private Bend bend(Placement placement, GeometryNode mesh, Map<Integer, Matrix4dc> places) {
        Clip clip = placement.clip();
        List<Double> weights = clip == null ? List.of() : Skin.weights(placement, mesh);
        moving |= clip != null
                && clip.playing()
                && IntStream.range(0, weights.size())
                        .anyMatch(target -> clip.curve(placement.object(), Conventions.morphLayer(target))
                                .isPresent());
        return new Bend(
                placement.object().links(Conventions.JOINT).isEmpty() ? Map.of() : Skin.joints(placement, mesh, places),
                weights);
    }

    private boolean isGroup(ObjectNode object, Set<Integer> joints) {
        return !look.isClassic()
                && object.light().equals(Vec3.ZERO)
                && (joints.contains(object.id())
                        || Conventions.TRACK.of(object).isPresent()
                        || (!object.links().isEmpty()
                                && object.links(Conventions.CHILD).size()
                                                + object.links(Conventions.ANIMATION)
                                                        .size()
                                        == object.links().size()));
    }

    private void use(Scene scene, Thing thing, MeshInstance instance, @Nullable Pose pose, Bend bend) {
        GeometryNode mesh = instance.mesh();
        MaterialChoice choice = instance.choice();
        List<MaterialInstance> own = new ArrayList<>();
        List<List<Fragment.Channels>> channels = new ArrayList<>();
        for (MaterialNode material : choice.materials()) {
            MaterialInstance paint = materials.of(material, scene);
            own.add(pose == null || paint.shader().curves().isEmpty() ? paint : paint.in(pose));
            channels.add(paint.shader().channels());
        }
        boolean posed = pose != null && !mesh.bones().isEmpty();
        Form form = forms.get(List.of(mesh, choice.rule(), channels, posed ? instance.object() : mesh), old -> {
            Form renewed =
                    new Form(old.map(known -> known.builder).orElseGet(() -> new MeshBuilder(mesh, choice, channels)));
            renewed.builder.sync();
            renewed.bones = pose != null && posed ? pose.bones(mesh) : Map.of();
            return renewed;
        });
        form.smoothPolygons += form.builder.smoothPolygons();
        uses.add(new Use(thing, form, bend, own.isEmpty() ? List.of(MaterialInstance.SHADED) : own));
    }

    /** The polygons are those of a mesh and of all smaller ones. */
    private int level(long polygons) {
        int level = look.level() == Look.AUTOMATIC
                ? MeshBuilder.automaticLevel(polygons)
                : MeshBuilder.fittingLevel(polygons, look.level(), MAX_FACES);
        return look.has(Toggle.SUBDIVISION) ? level : MeshBuilder.FLAT;
    }
}
