package verse.sound.impulse;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.joml.Vector3dc;
import verse.Internal;
import verse.acoustics.response.Figure;
import verse.acoustics.response.Figures;
import verse.acoustics.response.Reading;

/** The single-number figures at one point of a grid, by their symbols. */
@Internal
public record GridPoint(Vector3dc place, Map<String, Reading> readings, boolean uncertain) {
    public static final String STI = "STI";

    /** IACC needs a waveform for each ear. */
    static final List<Figure> FIGURES =
            Stream.of(Figure.values()).filter(figure -> figure != Figure.IACC).toList();

    public static final List<String> SYMBOLS = Stream.concat(
                    FIGURES.stream().map(figure -> figure.symbol), Stream.of(STI))
            .toList();

    static GridPoint of(Vector3dc place, Figures figures, boolean uncertain) {
        Map<String, Reading> readings = new LinkedHashMap<>();
        FIGURES.forEach(figure -> readings.put(figure.symbol, figures.mean(figure)));
        readings.put(STI, figures.sti());
        return new GridPoint(place, readings, uncertain);
    }

    double value(String symbol) {
        return requireNonNull(readings.get(symbol)).value();
    }
}
