package verse.formats.call;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import verse.Internal;
import verse.wire.Parameter;

/** How a type of parameter is laid out: a vector is one row, and a matrix a square, row after row. */
@Internal
public record Shape(Parameter.Type cell, int rows, int columns) {
    public static Shape of(Parameter.Type type) {
        String[] parts = type.name().split("_", -1);
        int cells = parts.length == 1 ? 1 : Integer.parseInt(parts[1].substring("VEC".length()));
        int rows = type.name().contains("MAT") ? (int) Math.round(Math.sqrt(cells)) : 1;
        return new Shape(Parameter.Type.valueOf(parts[0]), rows, cells / rows);
    }

    public static String title(Parameter.Type type) {
        return type.name().toLowerCase(Locale.ROOT);
    }

    public int cells() {
        return rows * columns;
    }

    /** What a new form shows: nothing, zeros, or the identity. */
    public List<String> usual() {
        return switch (cell) {
            case STRING -> List.of("");
            case NODE, LAYER -> List.of(Names.NONE);
            default ->
                IntStream.range(0, cells())
                        .mapToObj(at -> rows > 1 && at % (columns + 1) == 0 ? "1" : "0")
                        .toList();
        };
    }

    /**
     * Cuts one text into the cells. Brackets are passed over, and a comma is a decimal one if the count then comes out.
     *
     * @throws IllegalArgumentException if there are too many or too few
     */
    public List<String> split(String text) {
        if (cells() == 1) {
            return List.of(text);
        }
        String plain = text.replaceAll("[()\\[\\]{}\\h\\v]+", " ");
        List<String> byCommas = words(plain.replace(',', ' '));
        List<String> found = byCommas.size() == cells() ? byCommas : words(plain.replaceAll(" ,|, ", " "));
        if (found.size() != cells()) {
            throw new IllegalArgumentException("it takes " + cells() + " numbers, not " + byCommas.size());
        }
        return found;
    }

    private static List<String> words(String text) {
        return Pattern.compile("[ ;]+")
                .splitAsStream(text)
                .filter(word -> !word.isEmpty())
                .toList();
    }
}
