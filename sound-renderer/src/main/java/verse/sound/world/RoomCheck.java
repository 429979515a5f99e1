package verse.sound.world;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.joml.Vector3dc;
import verse.Decimals;
import verse.Internal;
import verse.acoustics.AcousticScene;
import verse.acoustics.Enclosure;
import verse.formats.Frame;
import verse.formats.model.LengthUnit;
import verse.formats.room.RoomSurvey;
import verse.scene.Bounds;

/** Says what has been understood of a room before it is simulated, and warns of what is probably a mistake. */
@Internal
public final class RoomCheck {
    private static final int MAX_MATERIALS = 40;
    private static final int MAX_OPENINGS = 3;
    private static final int MAX_SOURCES = 8;
    private static final double TOUCHING_METRES = 0.01;

    /** Nobody listens in a space this narrow. */
    private static final double CAVITY_METRES = 0.5;

    /** A closed space this narrow, with the other point outside it, is a wall or a column. */
    private static final double THICKEST_WALL_METRES = 1.5;

    private final Frame frame;
    private final Consumer<String> warnings;
    private final Enclosure enclosure;

    private RoomCheck(AcousticScene scene, RoomSurvey survey, Frame frame, Consumer<String> warnings) {
        this.frame = frame;
        this.warnings = warnings;
        enclosure = new Enclosure(scene, survey.bounds().diagonal());
    }

    /** Places are given in the frame's own unit and axes. */
    public static void run(
            SceneSnapshot stage,
            AcousticScene scene,
            RoomSurvey survey,
            SceneReader.Settings settings,
            Consumer<String> lines) {
        Consumer<String> warnings = warning -> lines.accept("warning: " + warning);
        if (!survey.entries().isEmpty()) {
            survey.describe(settings.frame(), MAX_MATERIALS).forEach(lines);
        }
        survey.warnOfMaterials(settings.table(), warnings);
        survey.warnOfUnit(settings.frame(), warnings);
        if (!stage.pieces().isEmpty()) {
            new RoomCheck(scene, survey, settings.frame(), warnings).checkPlaces(stage);
        }
    }

    private void checkPlaces(SceneSnapshot stage) {
        Vector3dc ear = stage.hasListener() ? stage.listener().place() : null;
        List<Emitter> sources = stage.emitters().stream().limit(MAX_SOURCES).toList();
        List<Emitter> shutOff = sources.stream()
                .filter(source -> ear != null && !enclosure.connects(source.place(), ear))
                .toList();
        List<Vector3dc> inRooms = new ArrayList<>();
        boolean hears = ear != null
                && isInRoom(
                        "the listener '" + stage.listener().name() + "'",
                        ear,
                        !shutOff.isEmpty() && shutOff.size() == sources.size());
        if (ear != null && hears) {
            inRooms.add(ear);
        }
        for (Emitter source : sources) {
            if (isInRoom("the source '" + source.name() + "'", source.place(), shutOff.contains(source))) {
                inRooms.add(source.place());
                if (hears && shutOff.contains(source)) {
                    warnings.accept("no way through the air was found from the source '" + source.name()
                            + "' to the listener; they seem to be in separate rooms");
                }
            }
        }
        for (Listener other : stage.listeners().stream().skip(1).toList()) {
            isInRoom("the listener '" + other.name() + "'", other.place(), false);
        }
        inRooms.stream().findFirst().flatMap(enclosure::leak).ifPresent(this::warnOfLeak);
    }

    private boolean isInRoom(String subject, Vector3dc place, boolean shutOff) {
        String problem = null;
        if (enclosure.touchesWall(place, TOUCHING_METRES)) {
            problem = "is in a wall, or within 1 cm of its surface; move it into the room";
        } else if (enclosure.isOutside(place)) {
            problem = "is outside the room, or the room is open above it";
        } else {
            double narrowest = enclosure.narrowest(place);
            if (narrowest < (shutOff ? THICKEST_WALL_METRES : CAVITY_METRES)
                    && (shutOff || enclosure.leak(place).isEmpty())) {
                problem = "is inside a wall or another solid, " + Decimals.format(narrowest, 2)
                        + " m thick; move it into the room";
            }
        }
        if (problem != null) {
            Vector3dc own = frame.fromWorld(place);
            String at = IntStream.range(0, 3)
                    .mapToObj(axis -> length(own.get(axis)))
                    .collect(Collectors.joining(","));
            warnings.accept(subject + (subject.contains(at) ? " " : ", at " + at + ", ") + problem);
        }
        return problem == null;
    }

    private void warnOfLeak(Enclosure.Leak leak) {
        String places = leak.openings().stream()
                .limit(MAX_OPENINGS)
                .map(opening -> {
                    Bounds own = new Bounds();
                    opening.points().forEach(point -> own.include(frame.fromWorld(point)));
                    return IntStream.range(0, 3)
                            .mapToObj(axis -> {
                                String from = length(own.min().get(axis));
                                String to = length(own.max().get(axis));
                                return "xyz".charAt(axis) + " " + (from.equals(to) ? from : from + " to " + to);
                            })
                            .collect(Collectors.joining(", "));
                })
                .collect(Collectors.joining("; and at "));
        int more = leak.openings().size() - MAX_OPENINGS;
        warnings.accept("the room leaks: "
                + new BigDecimal(100 * leak.lost()).round(new MathContext(2)).toPlainString()
                + "% of its sound leaves at each reflection, through gaps or openings near " + places
                + (more > 0 ? "; and at " + more + " more" : "")
                + " (in " + LengthUnit.describe(frame.metres()) + ")");
    }

    /** To about a centimetre. */
    private String length(double value) {
        return Decimals.format(value, Math.max(0, (int) Math.round(2 + Math.log10(frame.metres()))));
    }
}
