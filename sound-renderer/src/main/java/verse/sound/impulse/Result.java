package verse.sound.impulse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import verse.Decimals;
import verse.Internal;
import verse.acoustics.Bands;
import verse.acoustics.EnergyResponse;
import verse.acoustics.response.Figure;
import verse.acoustics.response.Figures;
import verse.cli.Terminal;
import verse.sound.space.Setup;
import verse.sound.world.Listener;

/** A pair's figures, as they are measured on its waveform. */
@Internal
public record Result(Measurement.Pair pair, Figures figures) {
    public static Result of(Measurement.Pair pair, float[] omni, Setup head) {
        EnergyResponse response = pair.response();
        // ISO 3382-1 has both the figure of eight and the head face the source.
        Listener facing = Listener.facing(
                pair.receiver().name(), pair.receiver().place(), pair.source().place());
        return new Result(
                pair, Figures.of(omni, response, facing.left()).withIacc(response, new SetupMicrophone(head, facing)));
    }

    public String title() {
        return "from '" + pair.source().name() + "' to '" + pair.receiver().name() + "'";
    }

    public String summary(int order) {
        return title() + ", " + Decimals.format(pair.metres(), 2) + " m: "
                + Terminal.count(pair.response().paths().size(), "path") + " to order " + order
                + (pair.allImages() ? "" : " (not every sequence of walls was tried)") + "; "
                + pair.room()
                        .map(room -> "a room of " + Math.round(room.cubicMetres()) + " m3 and "
                                + Math.round(room.squareMetres()) + " m2")
                        .orElse("outdoors");
    }

    /** A line for each reason why figures are blank. */
    public List<String> blanks() {
        Map<String, Map<List<String>, List<String>>> reasons = new LinkedHashMap<>();
        for (Figure figure : Figure.values()) {
            IntStream.range(0, Bands.COUNT)
                    .boxed()
                    .filter(band -> figures.get(figure, band).isBlank())
                    .collect(Collectors.groupingBy(
                            band -> figures.get(figure, band).reason(),
                            LinkedHashMap::new,
                            Collectors.mapping(Bands.NAMES::get, Collectors.toList())))
                    .forEach((reason, bands) -> reasons.computeIfAbsent(reason, any -> new LinkedHashMap<>())
                            .computeIfAbsent(bands, any -> new ArrayList<>())
                            .add(figure.symbol));
        }
        List<String> lines = new ArrayList<>();
        reasons.forEach((reason, groups) -> lines.add("blank, because " + reason + ": "
                + groups.entrySet().stream()
                        .map(group -> String.join(", ", group.getValue())
                                + (group.getKey().size() == Bands.COUNT
                                        ? " in every band"
                                        : " at " + String.join(", ", group.getKey()) + " Hz"))
                        .collect(Collectors.joining("; "))));
        return lines;
    }
}
