package verse.sound;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.joml.Matrix4d;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import verse.FileSupport;
import verse.cli.ConnectionOptions;
import verse.cli.Progress;
import verse.cli.Tool;
import verse.formats.FileFormat;
import verse.formats.Frame;
import verse.formats.SceneFiles;
import verse.formats.UnitOptions;
import verse.formats.convert.Reframing;
import verse.formats.room.MaterialTable;
import verse.scene.Bounds;
import verse.scene.GeometryNode;
import verse.scene.MeshInstance;

/** A room from a file, and a table of its materials. */
final class RoomOptions {
    @Option(
            names = "-room",
            paramLabel = "FILE",
            order = 58,
            description = "Simulate this model, with no host: " + FileFormat.NAMES + ".")
    @Nullable
    Path file;

    @Option(
            names = "-materials",
            paramLabel = "FILE.csv",
            order = 59,
            description = "Absorptions by the names of materials, which count before their tags.")
    @Nullable
    Path materials;

    @Mixin
    UnitOptions units = new UnitOptions();

    boolean areGiven() {
        return file != null || materials != null;
    }

    void check(ConnectionOptions connection, List<Path> written) throws IOException {
        if (file == null && units.areGiven()) {
            throw new Tool.UsageException("-unit and -up go with -room");
        }
        if (file != null && connection.isNamed()) {
            throw new Tool.UsageException("-room needs no host; give it or -ip, not both");
        }
        for (Path read : Stream.of(file, materials).filter(Objects::nonNull).toList()) {
            for (Path other : written) {
                if (FileSupport.isSame(read, other)) {
                    throw new Tool.UsageException(
                            read + " would be overwritten by the results; give those another name");
                }
            }
        }
    }

    MaterialTable table() throws IOException {
        return materials == null ? MaterialTable.EMPTY : MaterialTable.read(materials, Tool::warn);
    }

    /** A building at its survey coordinates is brought to the origin, where millimetres count. */
    Optional<SceneFiles.Imported> model() throws IOException {
        if (file == null) {
            return Optional.empty();
        }
        SceneFiles.Imported model;
        try (Progress progress = new Progress("reading " + file)) {
            model = SceneFiles.read(
                    file, units, SceneFiles.Purpose.ACOUSTICS, Tool::warn, progress.percent("reading " + file));
        }
        Bounds bounds = new Bounds();
        Map<GeometryNode, Bounds> meshes = new HashMap<>();
        MeshInstance.all(model.scene())
                .forEach(each -> bounds.include(meshes.computeIfAbsent(each.mesh(), Bounds::of), each.toWorld()));
        if (!bounds.isFar()) {
            return Optional.of(model);
        }
        Matrix4d shift =
                new Matrix4d().translation(bounds.center(new Vector3d()).negate());
        Reframing.apply(model.scene(), shift);
        Frame frame = model.frame();
        return Optional.of(new SceneFiles.Imported(
                file,
                model.format(),
                model.scene(),
                new Frame(shift.mul(frame.toWorld()), frame.description(), frame.statesUnit())));
    }
}
