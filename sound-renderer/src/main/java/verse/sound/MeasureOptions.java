package verse.sound;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import verse.acoustics.Directivity;
import verse.cli.Tool;
import verse.formats.sound.SoundFiles;
import verse.sound.impulse.GridPoint;

/** What to measure in a room, and where the results go. */
final class MeasureOptions {
    private static final double MAX_EFFORT = 1000;

    @Option(
            names = "-impulse",
            paramLabel = "FILE.wav",
            order = 44,
            description =
                    "Write the room's impulse response, with its figures as FILE.csv and FILE.svg. With -setup it is binaural (hrtf), ambix1 to ambix3, or for loudspeakers.")
    @Nullable
    Path impulse;

    @Option(
            names = "-source",
            paramLabel = "NAME|X,Y,Z",
            order = 45,
            description =
                    "Where that impulse starts (default: the first source). Give it and -listener again for more, or use * in a name. With -room, points are in that file's unit and axes.")
    List<String> sources = List.of();

    @Option(
            names = "-directivity",
            paramLabel = "KIND",
            order = 46,
            description = "Of those sources: omni, cardioid or talker (default: by their tags, or omni).")
    @Nullable
    String directivity;

    @Option(
            names = "-report",
            paramLabel = "FILE.html",
            order = 47,
            description = "Write the plan, materials, figures, curves and maps as one page.")
    @Nullable
    Path report;

    @Option(
            names = "-grid",
            paramLabel = "METRES",
            order = 48,
            description = "Also measure at points this far apart, over the floor.")
    @Nullable
    Double spacing;

    @Option(
            names = "-over",
            paramLabel = "MATERIAL",
            order = 49,
            description = "Put that grid over this material only.")
    List<String> over = List.of();

    @Option(
            names = "-height",
            paramLabel = "METRES",
            order = 50,
            description = "The grid's height above it (default: 1.2).")
    @Nullable
    Double height;

    @Option(
            names = "-map",
            paramLabel = "FIGURE",
            order = 51,
            description =
                    "Put that grid's T20, T30, EDT, C50, C80, D50, Ts, G, LF or STI into the world, as a coloured mesh.")
    @Nullable
    String map;

    @Option(
            names = "-auralize",
            paramLabel = "DRY",
            order = 52,
            description = "Play this recording through the room, into the file of -out.")
    @Nullable
    Path dry;

    @Option(names = "-effort", paramLabel = "N", order = 53, description = "Trace N times the usual number of rays.")
    double effort = 1;

    @Option(
            names = "-seed",
            paramLabel = "N",
            order = 54,
            description = "Other rays, to see how much the figures scatter (default: 1).")
    long seed = 1;

    boolean isWanted() {
        return impulse != null || report != null || map != null || dry != null;
    }

    void check(RenderOptions render, RoomOptions room) throws IOException {
        if (!isWanted() && (!sources.isEmpty() || spacing != null || directivity != null || effort != 1 || seed != 1)) {
            throw new Tool.UsageException(
                    "-source, -directivity, -grid, -effort and -seed go with -impulse, -report, -map or -auralize");
        }
        if (spacing == null && (map != null || height != null || !over.isEmpty())) {
            throw new Tool.UsageException("-map, -over and -height go with -grid=METRES");
        }
        if (spacing != null && impulse == null && report == null && map == null) {
            throw new Tool.UsageException("-grid goes with -impulse, -report or -map");
        }
        if (map != null && room.file != null) {
            throw new Tool.UsageException(
                    "-map needs a world; `verse load` puts the model into one, and -report has the maps of a file");
        }
        if ((spacing != null && !(spacing >= 0.05 && spacing <= 1000))
                || !(height() > 0 && height() <= 1000)
                || !(effort >= 0.01 && effort <= MAX_EFFORT)) {
            throw new Tool.UsageException(
                    "-grid is from 0.05 to 1000, -height above 0 and up to 1000, and -effort from 0.01 to 1000");
        }
        if (isWanted() && (render.record != null || (render.out == null) != (dry == null))) {
            throw new Tool.UsageException(
                    dry == null
                            ? "-simulate-only and -impulse each run alone, without -out or -record"
                            : "-auralize needs -out=FILE.wav, and takes no -record");
        }
        directivity();
        mapSymbol();
        if (dry != null) {
            SoundFiles.openNamed(dry).close();
        }
    }

    double height() {
        return height == null ? 1.2 : height;
    }

    Optional<Directivity> directivity() {
        return Optional.ofNullable(directivity)
                .map(name -> Directivity.named(name)
                        .orElseThrow(() -> new Tool.UsageException(
                                "-directivity is omni, cardioid or talker, not '" + name + "'")));
    }

    Optional<String> mapSymbol() {
        return Optional.ofNullable(map)
                .map(name -> GridPoint.SYMBOLS.stream()
                        .filter(name::equalsIgnoreCase)
                        .findFirst()
                        .orElseThrow(() -> new Tool.UsageException(
                                "-map is one of " + String.join(", ", GridPoint.SYMBOLS) + ", not '" + name + "'")));
    }
}
