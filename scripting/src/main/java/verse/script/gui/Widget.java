package verse.script.gui;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import verse.Decimals;
import verse.Internal;

/** A button or field of a script's. Python fills it in; places are from the bottom left, as in Blender. */
@Internal
public final class Widget {
    /** A number is a {@code Double}, also that of a toggle or a menu; a colour or a vector is three of them in a list. */
    public enum Type {
        BUTTON,
        TOGGLE,
        NUMBER,
        SLIDER,
        TEXT,
        MENU,
        COLOUR,
        VECTOR,
        LABEL
    }

    /** What the script does with a new value, on its own thread. */
    @FunctionalInterface
    public interface Action {
        void take(Object value);
    }

    public final Type type;
    public final String label;
    public final Map<Integer, String> choices = new LinkedHashMap<>();
    public String tip = "";
    public int x;
    public int y;
    public int width;
    public int height;
    public double least;
    public double most;
    public boolean whole;
    public Object value = 0.0;
    public Action action = any -> {};

    public Widget(String type, String label) {
        this.type = Type.valueOf(type);
        this.label = label;
    }

    /** The label without its trailing colon and spaces. */
    public String name() {
        return label.replaceFirst("[:\\s]+$", "").strip();
    }

    /**
     * Reads what a user typed.
     *
     * @throws IllegalArgumentException with the reason, if it does not fit
     */
    public Object parse(String text) {
        return switch (type) {
            case TOGGLE ->
                switch (text.toLowerCase(Locale.ROOT)) {
                    case "1", "on", "yes", "true" -> 1.0;
                    case "0", "off", "no", "false" -> 0.0;
                    default -> throw new IllegalArgumentException("it is 1 or 0");
                };
            case NUMBER, SLIDER -> number(Decimals.parse(text.strip()));
            case MENU ->
                (double) choices.entrySet().stream()
                        .filter(choice -> choice.getValue().strip().equalsIgnoreCase(text))
                        .findFirst()
                        .map(Map.Entry::getKey)
                        .or(() -> choices.keySet().stream()
                                .filter(key -> key.toString().equals(text))
                                .findFirst())
                        .orElseThrow(() ->
                                new IllegalArgumentException("the choices are " + String.join(", ", choices.values())));
            case COLOUR, VECTOR ->
                Optional.of(DoubleStream.of(Decimals.parseAll(text)).boxed().toList())
                        .filter(numbers -> numbers.size() == 3)
                        .orElseThrow(() -> new IllegalArgumentException("it takes three numbers"));
            case TEXT ->
                Optional.of(text)
                        .filter(typed -> typed.length() <= most)
                        .orElseThrow(
                                () -> new IllegalArgumentException("it takes " + (int) most + " characters at most"));
            case BUTTON, LABEL -> throw new IllegalArgumentException("it has no value");
        };
    }

    private double number(double typed) {
        if (typed < least || typed > most || (whole && typed != Math.rint(typed))) {
            throw new IllegalArgumentException("it is " + (whole ? "a whole number " : "") + "from "
                    + Decimals.format(least, 6) + " to " + Decimals.format(most, 6));
        }
        return typed;
    }
}
