package verse.script.world;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.client.Futures;
import verse.client.Session;
import verse.formats.FileFormat;
import verse.formats.SceneFiles;
import verse.formats.UnitOptions;
import verse.formats.WarningLimit;
import verse.formats.model.LengthUnit;
import verse.formats.model.UpAxis;
import verse.formats.world.Loader;
import verse.formats.world.WorldCopy;
import verse.scene.Conventions;
import verse.scene.Node;
import verse.scene.Scene;
import verse.script.data.Block;
import verse.script.data.Kind;
import verse.script.sync.Sync;

/** Loads and saves models as {@code verse load} and {@code verse save} do. */
@Internal
public final class ModelFiles {
    private final Sync sync;
    private final Consumer<String> warnings;

    public ModelFiles(Sync sync, Consumer<String> warnings) {
        this.sync = sync;
        // The warnings name the command's options, which a script gives as arguments.
        this.warnings = warning -> warnings.accept(warning.replaceAll("(?<=\\s)-(unit|up)=(\\w+)", "$1='$2'")
                .replaceAll("from -(unit|up)\\b", "from $1=")
                .replace("`verse load -replace`", "replace=True"));
    }

    /** Returns the file's objects, once the library has them. */
    public List<Block> load(Path file, @Nullable String unit, @Nullable String up, boolean replace) throws IOException {
        UnitOptions units = new UnitOptions(
                unit == null ? null : LengthUnit.valueOf(unit.toUpperCase(Locale.ROOT)),
                up == null ? null : UpAxis.valueOf(up.toUpperCase(Locale.ROOT)));
        SceneFiles.Imported model =
                SceneFiles.read(file, units, SceneFiles.Purpose.WORLD, new WarningLimit(warnings), share -> {});
        if (model.format() != FileFormat.VML && model.frame().description().contains("(assumed)")) {
            warnings.accept(
                    file + " is taken to be in " + model.frame().description() + "; unit= and up= say otherwise");
        }
        Session session = sync.caughtUp();
        Set<Integer> own = session.read(ModelFiles::loadedNodes);
        Loader.Loaded loaded = replace
                ? Loader.replace(session, model, warnings, share -> {})
                : Loader.add(session, model, warnings, share -> {});
        Futures.get(session.host().saved());
        Futures.get(session.settled());
        own.removeAll(session.read(ModelFiles::loadedNodes));
        own.addAll(loaded.ids());
        sync.takeInOwn(own);
        return sync.blocksOf(loaded.ids().stream().sorted().toList()).stream()
                .filter(block -> block.kind == Kind.OBJECT)
                .toList();
    }

    public void save(Path file, boolean force) throws IOException {
        SceneFiles.checkTarget(file);
        sync.caughtUp();
        Scene world = WorldCopy.take(sync.link().connectAgain(), warnings);
        if (world.nodes().isEmpty() && !force && SceneFiles.holdsSomething(file)) {
            throw new IOException(
                    "the world is empty and " + file + " is not, so it is left as it is; force=True replaces it");
        }
        SceneFiles.write(world, file, warnings, bytes -> {});
    }

    private static Set<Integer> loadedNodes(Scene scene) {
        return scene.nodes().stream()
                .filter(node -> node.tagGroup(Conventions.LOADED_FROM).isPresent())
                .map(Node::id)
                .collect(Collectors.toCollection(HashSet::new));
    }
}
