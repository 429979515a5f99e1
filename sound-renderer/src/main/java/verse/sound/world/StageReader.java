package verse.sound.world;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.client.Interest;
import verse.scene.AudioNode;
import verse.scene.GeometryLayer;
import verse.scene.GeometryNode;
import verse.scene.MaterialChoice;
import verse.scene.ObjectNode;
import verse.scene.Placement;
import verse.scene.Scene;
import verse.sound.acoustics.Triangles;
import verse.wire.Elements;
import verse.wire.LayerType;
import verse.wire.PartKind;

/** Finds the sources, the listener and the walls of a scene. It copies a mesh again only when that has changed. */
@Internal
public final class StageReader {
    /** What a session has to mirror. */
    public static final Interest INTEREST = (node, part) -> part.kind() == PartKind.TRANSFORM
            || part.kind() == PartKind.TAG_GROUP
            || part.kind() == PartKind.CURVE
            || (part instanceof GeometryLayer layer
                    && (part.id() <= Elements.POLYGON_LAYER
                            || layer.type() == LayerType.FACE_UINT32
                            || layer.type() == LayerType.FACE_UINT8));

    static final int MAX_SOURCES = 128;
    static final int MAX_POLYGONS = 500_000;

    private static final String LISTENER_GROUP = "listener";

    /** A piece's key leaves room for two triangles of each polygon. */
    private static final long KEYS_OF_PIECE = 2L * GeometryLayer.MAX_ELEMENTS;

    private record ShapeKey(GeometryNode mesh, long revision, Object rule) {}

    private record Solid(Placement placement, GeometryNode mesh, long key) {}

    private final @Nullable String listenerName;
    private final @Nullable String sourceName;
    private Map<ShapeKey, Shape> shapes = Map.of();
    private Map<List<Object>, Long> keys = Map.of();
    private long lastKey;

    /**
     * With no listener's name, the first object that has the tag group {@code listener} listens. With a source's name, that
     * object is the only source, and has no sound of its own.
     */
    public StageReader(@Nullable String listenerName, @Nullable String sourceName) {
        this.sourceName = sourceName;
        this.listenerName = listenerName;
    }

    public Stage read(Scene scene, Instant hostTime) {
        Set<String> problems = new LinkedHashSet<>();
        List<Placement> placements = Placement.at(scene, hostTime).stream()
                .filter(placement -> placement.toWorld().isFinite()
                        && Triangles.isUsable(placement.toWorld().getTranslation(new Vector3d())))
                .toList();
        Optional<Placement> hearing = placements.stream()
                .filter(placement -> listens(placement.object()))
                .findFirst();
        if (hearing.isEmpty()) {
            problems.add((listenerName == null
                            ? "the world has no listener, such as a viewer, and -listener=NAME names none"
                            : "the world has no object '" + listenerName + "'")
                    + ", so you hear from 1.6 m above its origin");
        }
        Listener listener = hearing.map(Listener::of).orElse(Listener.ABSENT);
        Map<List<Object>, Long> kept = new HashMap<>();
        Map<ObjectNode, Integer> appearances = new HashMap<>();
        List<Emitter> emitters = new ArrayList<>();
        List<Solid> solids = new ArrayList<>();
        for (Placement placement : placements) {
            ObjectNode object = placement.object();
            int appearance = appearances.merge(object, 1, Integer::sum);
            List<AudioNode> sounds = Placement.linked(scene, object, "audio", AudioNode.class);
            boolean named = object.name().equals(sourceName);
            if (named) {
                Vector3dc place = placement.toWorld().getTranslation(new Vector3d());
                emitters.add(
                        new Emitter(key(List.of(object, appearance), kept), object.name(), place, "", 1, false, true));
            }
            for (AudioNode audio : sourceName == null ? sounds : List.<AudioNode>of()) {
                emitters.add(Emitter.of(
                        key(List.of(object, appearance, audio), kept), placement, audio, scene, problems::add));
            }
            // A loudspeaker's box, or a head, would shut in its own sound.
            if (sounds.isEmpty() && !named && !listens(object)) {
                placement
                        .meshes(scene)
                        .forEach(mesh ->
                                solids.add(new Solid(placement, mesh, key(List.of(object, appearance, mesh), kept))));
            }
        }
        keys = kept;
        return new Stage(
                listener,
                nearest(emitters, listener, problems),
                pieces(scene, solids, problems),
                placements.stream().anyMatch(placement -> placement.isMoving(scene, hostTime)),
                problems);
    }

    private boolean listens(ObjectNode object) {
        return listenerName == null
                ? object.tagGroup(LISTENER_GROUP).isPresent()
                : object.name().equals(listenerName);
    }

    private long key(List<Object> thing, Map<List<Object>, Long> kept) {
        Long known = keys.get(thing);
        long key = known != null ? known : ++lastKey;
        kept.put(thing, key);
        return key;
    }

    private static List<Emitter> nearest(List<Emitter> emitters, Listener listener, Set<String> problems) {
        if (emitters.size() <= MAX_SOURCES) {
            return emitters;
        }
        problems.add("the world has over " + MAX_SOURCES + " sources, so only the nearest sound");
        return emitters.stream()
                .sorted(Comparator.comparingDouble(emitter -> emitter.place().distance(listener.place())))
                .limit(MAX_SOURCES)
                .toList();
    }

    private List<Stage.Piece> pieces(Scene scene, List<Solid> solids, Set<String> problems) {
        Map<ShapeKey, Shape> old = shapes;
        shapes = new HashMap<>();
        List<Stage.Piece> pieces = new ArrayList<>();
        long polygons = 0;
        // Rooms are plain and ornaments are fine, so the finest meshes are the first to be left out.
        solids.sort(Comparator.comparingInt(solid -> solid.mesh.polygons().count()));
        for (Solid solid : solids) {
            ObjectNode object = solid.placement.object();
            MaterialChoice choice = new MaterialChoice(scene, object, solid.mesh);
            Surface ofObject = Surface.of(object, problems::add).orElse(Surface.USUAL);
            List<Surface> surfaces = choice.materials().isEmpty() || !ofObject.solid()
                    ? Collections.nCopies(choice.materials().size() + 1, ofObject)
                    : choice.materials().stream()
                            .map(material -> Surface.of(material, problems::add).orElse(ofObject))
                            .toList();
            if (surfaces.stream().noneMatch(Surface::solid)) {
                continue;
            }
            polygons += solid.mesh.polygons().count();
            if (polygons > MAX_POLYGONS) {
                problems.add(
                        "the world has over " + MAX_POLYGONS + " polygons, so sound passes through its finest meshes");
                break;
            }
            Shape shape = shapes.computeIfAbsent(
                    new ShapeKey(solid.mesh, solid.mesh.revision(), choice.rule()),
                    key -> Objects.requireNonNullElseGet(old.get(key), () -> new Shape(solid.mesh, choice)));
            pieces.add(new Stage.Piece(shape, solid.placement.toWorld(), surfaces, solid.key * KEYS_OF_PIECE));
        }
        return pieces;
    }
}
