package verse.viewer.edit;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import verse.AtomicFile;
import verse.FileSupport;
import verse.Internal;
import verse.cli.HostLink;
import verse.cli.Terminal;
import verse.client.Futures;
import verse.client.HostServices;
import verse.client.Interest;
import verse.client.Session;
import verse.formats.FileFormat;
import verse.formats.SceneFiles;
import verse.formats.UnitOptions;
import verse.formats.world.Loader;
import verse.formats.world.WorldCopy;
import verse.scene.GeometryNode;
import verse.scene.Node;
import verse.scene.ObjectNode;
import verse.scene.Scene;
import verse.wire.PartKind;

/** Opens, saves and exports files, and knows whether the world has changed since. Its calls wait. One thread at a time loads or saves. */
@Internal
public final class WorldFiles {
    /** All that is saved. */
    public static final Interest INTEREST = (node, part) -> part.kind() != PartKind.AUDIO_STREAM;

    private final HostLink link;
    private final UnitOptions units;

    /** The revision of each node when it was last in a file. */
    private volatile Map<Integer, Long> filed = Map.of();

    /** The nodes of a file that are still on their way into the mirror. */
    private final Set<Integer> arriving = ConcurrentHashMap.newKeySet();

    public WorldFiles(HostLink link, UnitOptions units) {
        this.link = link;
        this.units = units;
    }

    public static SceneFiles.Imported read(Path file, UnitOptions units, Consumer<String> warnings) throws IOException {
        SceneFiles.check(file);
        return SceneFiles.read(file, units, SceneFiles.Purpose.WORLD, warnings, share -> {});
    }

    public static String describe(SceneFiles.Imported model) {
        Scene scene = model.scene();
        List<GeometryNode> meshes = scene.nodes(GeometryNode.class);
        long loose = meshes.stream().mapToLong(GeometryNode::looseCount).sum();
        return "loaded " + model.file() + ": "
                + Terminal.count(scene.nodes(ObjectNode.class).size(), "object") + ", "
                + Terminal.count(
                        meshes.stream()
                                        .mapToInt(mesh -> mesh.polygons().count())
                                        .sum()
                                - loose,
                        "polygon") + (loose == 0 ? "" : ", " + loose + " points or lines");
    }

    public SceneFiles.Imported read(Path file, Consumer<String> warnings) throws IOException {
        return read(file, units, warnings);
    }

    /** Adds a file's scene to the world, and returns its nodes' ids when the host has it. */
    public Collection<Integer> load(SceneFiles.Imported model, Consumer<String> warnings, DoubleConsumer progress)
            throws IOException {
        Collection<Integer> nodes = Loader.add(link.session().orElseThrow(), model, warnings, progress)
                .ids();
        arriving.addAll(nodes);
        return nodes;
    }

    /** Nodes that are as their file has them are no loss. */
    public void countAsFiled(Collection<Integer> nodes) throws IOException {
        Futures.get(link.session().orElseThrow().settled());
        Map<Integer, Long> now = revisions();
        now.keySet().retainAll(Set.copyOf(nodes));
        filed.forEach(now::putIfAbsent);
        filed = now;
        arriving.removeAll(Set.copyOf(nodes));
    }

    /** The format goes by the extension. The world counts as saved if that leaves nothing out. */
    public void save(Path file, Consumer<String> warnings) throws IOException {
        FileFormat.toWrite(file);
        try {
            AtomicFile.refuseWorld(file);
        } catch (IOException refused) {
            throw new IOException("cannot write " + file + ": " + FileSupport.reason(refused), refused);
        }
        Futures.get(link.session().orElseThrow().settled());
        Map<Integer, Long> now = revisions();
        List<String> said = new ArrayList<>();
        Consumer<String> noted = warnings.andThen(said::add);
        SceneFiles.write(WorldCopy.take(link.connectAgain(), noted), file, noted, bytes -> {});
        if (said.stream().noneMatch(warning -> warning.contains("left out"))) {
            filed = now;
        }
    }

    /** It sees changes to texts and sounds only if the session has {@link #INTEREST}. */
    public boolean hasUnsavedChanges() throws IOException {
        Set<Integer> loading = Set.copyOf(arriving);
        Map<Integer, Long> known = new HashMap<>(filed);
        Map<Integer, Long> now = revisions();
        List.of(known, now).forEach(revisions -> revisions.keySet().removeAll(loading));
        return !now.isEmpty() && !now.equals(known);
    }

    private Map<Integer, Long> revisions() throws IOException {
        Session session = link.session().orElseThrow();
        HostServices.Transient passing = Futures.get(session.host().transientNodes());
        return session.read(scene -> WorldCopy.lasting(scene, passing)
                .collect(Collectors.toMap(Node::id, Node::revision, (one, other) -> one, HashMap::new)));
    }
}
