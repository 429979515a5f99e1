package verse.sound.world;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import verse.Decimals;
import verse.Internal;
import verse.acoustics.Bands;
import verse.acoustics.Directivity;
import verse.acoustics.PointSource;
import verse.acoustics.Surface;
import verse.acoustics.Triangles;
import verse.client.Avatars;
import verse.formats.Frame;
import verse.formats.room.Absorptions;
import verse.formats.room.MaterialTable;
import verse.formats.room.RoomSurvey;
import verse.scene.AudioNode;
import verse.scene.Bounds;
import verse.scene.Conventions;
import verse.scene.GeometryLayer;
import verse.scene.GeometryNode;
import verse.scene.MaterialChoice;
import verse.scene.MaterialNode;
import verse.scene.MeshInstance;
import verse.scene.ObjectNode;
import verse.scene.Placement;
import verse.scene.Scene;
import verse.wire.Command;

/** Finds the sources, the listener and the walls of a scene. It copies a mesh again only when that has changed. */
@Internal
public final class SceneReader {
    public static final String AT_THE_ORIGIN = ", so you hear from 1.6 m above its origin";

    static final int MAX_SOURCES = 128;
    static final int MAX_POLYGONS = 500_000;

    /** The diagonal of a box around a person, or a large loudspeaker. */
    private static final double BODY_METRES = 2;

    /** A piece's key leaves room for two triangles of each polygon. */
    private static final long KEYS_OF_PIECE = 2L * GeometryLayer.MAX_ELEMENTS;

    private record ShapeKey(GeometryNode mesh, long revision, Object rule) {}

    private record Solid(MeshInstance instance, long key) {}

    /**
     * What the user has chosen. With no listeners, the first object that has the tag group "listener" listens. Sources that are named are the only ones, and have no sound of their own. Each is an object's name, in which * stands for any text, or else a point in the frame.
     */
    public record Settings(List<String> listeners, List<String> sources, Frame frame, MaterialTable table) {
        public static final Settings USUAL = new Settings(List.of(), List.of(), Frame.WORLD, MaterialTable.EMPTY);
    }

    private final Settings settings;
    private List<MeshInstance> walls = List.of();
    private List<String> materials = List.of();
    private Map<ShapeKey, Shape> shapes = Map.of();
    private Map<List<Object>, Long> keys = Map.of();
    private long lastKey;
    private final List<String> unknownListeners = new ArrayList<>();
    private final List<String> unknownSources = new ArrayList<>();

    public SceneReader(Settings settings) {
        this.settings = settings;
    }

    /** A name in which * stands for any text. */
    public static Predicate<String> matcher(String pattern) {
        return pattern.contains("*")
                ? Pattern.compile(
                                Stream.of(pattern.split("\\*+", -1))
                                        .map(Pattern::quote)
                                        .collect(Collectors.joining(".*")),
                                Pattern.DOTALL)
                        .asMatchPredicate()
                : pattern::equals;
    }

    /** The names that the last scene did not have. */
    public List<String> unknownListeners() {
        return unknownListeners;
    }

    public List<String> unknownSources() {
        return unknownSources;
    }

    /** The materials of the walls that were last read. The scene must not have changed since. */
    public RoomSurvey survey() {
        return RoomSurvey.of(walls, new Absorptions(settings.table(), problem -> {}))
                .within(materials);
    }

    public SceneSnapshot read(Scene scene, Instant hostTime) {
        materials =
                scene.nodes(MaterialNode.class).stream().map(MaterialNode::name).toList();
        Set<String> problems = new LinkedHashSet<>();
        List<Placement> all = Placement.at(scene, hostTime);
        List<Placement> placements = all.stream()
                .filter(placement -> placement.toWorld().isFinite()
                        && Triangles.isUsable(placement.toWorld().getTranslation(new Vector3d())))
                .toList();
        if (placements.size() < all.size()) {
            problems.add("objects over 10,000 km from the origin are not heard");
        }
        Map<List<Object>, Long> kept = new HashMap<>();
        Map<ObjectNode, Integer> appearances = new HashMap<>();
        List<Solid> solids = new ArrayList<>();
        Set<ObjectNode> named = new HashSet<>();
        List<Listener> listeners = listeners(placements, named, problems);
        Listener listener = listeners.isEmpty() ? Listener.ABSENT : listeners.get(0);
        List<Emitter> emitters = choose(
                settings.sources(),
                placements,
                unknownSources,
                placement -> {
                    named.add(placement.object());
                    return Emitter.silent(
                            key(List.of(placement), kept),
                            placement.object().id(),
                            placement.object().name(),
                            Emitter.sourceAt(placement, List.of(placement.object()), problems::add));
                },
                (text, place) -> Emitter.silent(key(List.of(text), kept), Command.NONE, text, facing(place, listener)));
        Placement bodiless = null;
        for (Placement placement : placements) {
            ObjectNode object = placement.object();
            int appearance = appearances.merge(object, 1, Integer::sum);
            List<AudioNode> sounds = Placement.linked(scene, object, Conventions.AUDIO, AudioNode.class);

            for (AudioNode audio : settings.sources().isEmpty() ? sounds : List.<AudioNode>of()) {
                emitters.add(Emitter.of(
                        key(List.of(object, appearance, audio), kept), placement, audio, scene, problems::add));
            }
            // A loudspeaker's box, or a head, would shut in its own sound.
            bodiless = bodiless != null && placement.depth() > bodiless.depth() ? bodiless : null;
            if (!sounds.isEmpty()
                    || named.contains(object)
                    || (settings.listeners().isEmpty() && isListener(object))) {
                bodiless = object.links(Conventions.GEOMETRY).isEmpty() ? placement : null;
                continue;
            }
            for (MeshInstance instance : MeshInstance.of(scene, placement)) {
                if (bodiless == null || !isBody(instance, bodiless)) {
                    solids.add(new Solid(instance, key(List.of(object, appearance, instance.mesh()), kept)));
                }
            }
        }
        keys = kept;
        return new SceneSnapshot(
                listeners,
                settings.sources().isEmpty() ? nearest(emitters, listener, problems) : emitters,
                pieces(solids, problems),
                placements.stream().anyMatch(placement -> placement.isMoving(scene, hostTime)),
                problems);
    }

    private static PointSource facing(Vector3dc place, Listener listener) {
        return place.equals(listener.place())
                ? PointSource.omni(place)
                : new PointSource(
                        place,
                        Directivity.OMNI,
                        listener.place().sub(place, new Vector3d()).normalize());
    }

    private List<Listener> listeners(List<Placement> placements, Set<ObjectNode> named, Set<String> problems) {
        List<Listener> listeners = choose(
                settings.listeners(),
                placements,
                unknownListeners,
                placement -> {
                    named.add(placement.object());
                    return Listener.of(placement);
                },
                (text, place) -> new Listener(text, place, 0, 0, 0));
        if (settings.listeners().isEmpty()) {
            placements.stream()
                    .filter(placement -> isListener(placement.object()))
                    .findFirst()
                    .map(Listener::of)
                    .ifPresent(listeners::add);
        }
        if (listeners.isEmpty()) {
            problems.add((unknownListeners.isEmpty()
                            ? "the world has no listener, such as a viewer, and -listener=NAME names none"
                            : "the world has no object '" + unknownListeners.get(0) + "'")
                    + AT_THE_ORIGIN);
        }
        return listeners;
    }

    /** The first object of a name; or else all that fit a pattern; or else X,Y,Z. */
    private <T> List<T> choose(
            List<String> names,
            List<Placement> placements,
            List<String> unknown,
            Function<Placement, T> ofObject,
            BiFunction<String, Vector3dc, T> ofPoint) {
        List<T> chosen = new ArrayList<>();
        unknown.clear();
        for (String name : names) {
            int before = chosen.size();
            Predicate<String> fits = matcher(name);
            placements.stream()
                    .filter(placement -> placement.object().name().equals(name))
                    .findFirst()
                    .map(Stream::of)
                    .orElseGet(() -> placements.stream()
                            .filter(placement ->
                                    fits.test(placement.object().name()) && !Avatars.isAvatar(placement.object())))
                    .map(ofObject)
                    .forEach(chosen::add);
            if (chosen.size() == before) {
                point(name).ifPresentOrElse(place -> chosen.add(ofPoint.apply(name, place)), () -> unknown.add(name));
            }
        }
        return chosen;
    }

    private Optional<Vector3dc> point(String text) {
        try {
            return Optional.of(Decimals.parseAll(text))
                    .filter(values -> values.length == 3)
                    .<Vector3dc>map(values -> settings.frame().toWorld().transformPosition(new Vector3d(values)))
                    .filter(Triangles::isUsable);
        } catch (IllegalArgumentException name) {
            return Optional.empty();
        }
    }

    /** Many exporters put a thing's name on one object, and its meshes on children. */
    private static boolean isBody(MeshInstance child, Placement parent) {
        Bounds bounds = new Bounds();
        bounds.include(Bounds.of(child.mesh()), child.toWorld());
        bounds.include(parent.toWorld().getTranslation(new Vector3d()));
        return bounds.diagonal() <= BODY_METRES;
    }

    private static boolean isListener(ObjectNode object) {
        return object.tagGroup(Conventions.LISTENER).isPresent();
    }

    private static Optional<Surface> surface(Absorptions.Found found) {
        return Optional.of(found)
                .filter(any -> found.absorption().solid())
                .map(any -> new Surface(
                        found.owner().name(),
                        Bands.from(found.absorption().octaves()::get),
                        Bands.from(found.build().scattering()::get),
                        Bands.from(band -> Bands.fromDb(-found.build().lossDb().get(band)))));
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

    private List<SceneSnapshot.Piece> pieces(List<Solid> solids, Set<String> problems) {
        Map<ShapeKey, Shape> old = shapes;
        shapes = new HashMap<>();
        List<SceneSnapshot.Piece> pieces = new ArrayList<>();
        long polygons = 0;
        // Rooms are plain and ornaments are fine, so the finest meshes are the first to be left out.
        solids.sort(Comparator.comparingInt(
                solid -> solid.instance.mesh().polygons().count()));
        Absorptions absorptions = new Absorptions(settings.table(), problems::add);
        walls = new ArrayList<>();
        for (Solid solid : solids) {
            GeometryNode mesh = solid.instance.mesh();
            MaterialChoice choice = solid.instance.choice();
            List<Optional<Surface>> surfaces = absorptions.of(solid.instance).stream()
                    .map(SceneReader::surface)
                    .toList();
            if (surfaces.stream().noneMatch(Optional::isPresent)) {
                walls.add(solid.instance);
                continue;
            }
            polygons += mesh.polygons().count();
            if (polygons > MAX_POLYGONS) {
                problems.add(
                        "the world has over " + MAX_POLYGONS + " polygons, so sound passes through its finest meshes");
                break;
            }
            walls.add(solid.instance);
            Shape shape = shapes.computeIfAbsent(
                    new ShapeKey(mesh, mesh.revision(), choice.rule()),
                    key -> Objects.requireNonNullElseGet(old.get(key), () -> new Shape(mesh, choice)));
            pieces.add(new SceneSnapshot.Piece(shape, solid.instance.toWorld(), surfaces, solid.key * KEYS_OF_PIECE));
        }
        return pieces;
    }
}
