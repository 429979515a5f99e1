package verse.viewer.model;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.joml.Matrix4d;
import org.joml.Matrix4dc;
import org.joml.Matrix4f;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.client.Interest;
import verse.formats.subdivision.Mesh;
import verse.formats.subdivision.MeshBuilder;
import verse.scene.Bounds;
import verse.scene.Conventions;
import verse.scene.GeometryNode;
import verse.scene.MaterialChoice;
import verse.scene.MaterialNode;
import verse.scene.MeshInstance;
import verse.scene.ObjectNode;
import verse.scene.Placement;
import verse.scene.Pose;
import verse.scene.Scene;
import verse.wire.Fragment;
import verse.wire.PartKind;
import verse.wire.Vec3;

/** Turns a scene into snapshots. {@link #read} is quick and needs the mirror to stand still; {@link #build} does the rest. */
@Internal
public final class SnapshotBuilder {
    /** What a session has to mirror. */
    public static final Interest INTEREST =
            Interest.in(PartKind.TRANSFORM, PartKind.GEOMETRY_LAYER, PartKind.BITMAP_LAYER, PartKind.CURVE);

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

    private record Use(int object, Form form, Matrix4dc toWorld, List<Paint> paints) {}

    private final Recent<List<Object>, Form> forms = new Recent<>();
    private final Paints paints = new Paints();
    private final List<Use> uses = new ArrayList<>();
    private List<Snapshot.Thing> things = List.of();
    private Marks marks = new Marks();
    private Look look = Look.USUAL;
    private boolean moving;

    /** Labels of vertices are for the selected object, if that has a mesh. */
    public SnapshotBuilder read(Scene scene, Look wanted, Instant hostTime, int ownAvatar, int selected) {
        look = wanted;
        forms.startRound();
        paints.startRound();
        uses.clear();
        things = new ArrayList<>();
        marks = new Marks();
        moving = false;
        boolean marksAll = scene.node(selected, ObjectNode.class)
                .map(object -> object.links(Conventions.GEOMETRY).isEmpty())
                .orElse(true);
        Instant time = look.has(Toggle.ANIMATION) ? hostTime : null;
        for (Placement placement : Placement.at(scene, time)) {
            ObjectNode object = placement.object();
            boolean drawable = new Matrix4f(placement.toWorld()).isFinite();
            List<MeshInstance> meshes = drawable ? MeshInstance.of(scene, placement) : List.of();
            Matrix4dc toWorld = drawable ? placement.toWorld() : new Matrix4d();
            Snapshot.Kind kind = !drawable || object.isHidden()
                    ? Snapshot.Kind.HIDDEN
                    : !meshes.isEmpty()
                            ? Snapshot.Kind.SOLID
                            : isGroup(object) ? Snapshot.Kind.GROUP : Snapshot.Kind.BARE;
            things.add(new Snapshot.Thing(
                    object.id(),
                    object.name(),
                    toWorld,
                    toWorld.getTranslation(new Vector3d()),
                    object.light(),
                    object.id() == ownAvatar ? Snapshot.Kind.OWN_AVATAR : kind));
            moving |= time != null && placement.isMoving(scene, time);
            Pose pose = time == null || object.animations().isEmpty() ? null : new Pose(scene, object, time);
            for (MeshInstance instance : meshes) {
                use(scene, instance, pose);
                if (marksAll || selected == object.id()) {
                    marks.add(instance.mesh(), toWorld, look);
                }
            }
        }
        return this;
    }

    public Snapshot build() {
        paints.decodePictures();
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
        Bounds all = new Bounds();
        for (Use use : uses) {
            Mesh mesh = requireNonNull(meshes.get(use.form));
            Bounds own = new Bounds();
            own.include(mesh.bounds(), use.toWorld);
            all.include(own.min());
            all.include(own.max());
            items.add(new Snapshot.Item(use.object, mesh, use.toWorld, use.paints, own));
        }

        return new Snapshot(
                items,
                things,
                marks.list(),
                all,
                items.stream().mapToLong(item -> item.mesh().polygons()).sum(),
                items.stream().mapToLong(item -> item.mesh().faces()).sum(),
                moving);
    }

    private boolean isGroup(ObjectNode object) {
        return !look.isClassic()
                && object.light().equals(Vec3.ZERO)
                && !object.links().isEmpty()
                && object.links(Conventions.CHILD).size() == object.links().size();
    }

    private void use(Scene scene, MeshInstance instance, @Nullable Pose pose) {
        GeometryNode mesh = instance.mesh();
        MaterialChoice choice = instance.choice();
        List<Paint> own = new ArrayList<>();
        List<List<Fragment.Channels>> channels = new ArrayList<>();
        for (MaterialNode material : choice.materials()) {
            Paint paint = paints.of(material, scene);
            own.add(pose == null || paint.recipe().curves().isEmpty() ? paint : paint.in(pose));
            channels.add(paint.recipe().channels());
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
        uses.add(
                new Use(instance.object().id(), form, instance.toWorld(), own.isEmpty() ? List.of(Paint.SHADED) : own));
    }

    /** The polygons are those of a mesh and of all smaller ones. */
    private int level(long polygons) {
        int level = look.level() == Look.AUTOMATIC
                ? MeshBuilder.automaticLevel(polygons)
                : MeshBuilder.fittingLevel(polygons, look.level(), MAX_FACES);
        return look.has(Toggle.SUBDIVISION) ? level : MeshBuilder.FLAT;
    }
}
