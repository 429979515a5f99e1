package verse.sound.uvsrp;

import java.util.ArrayList;
import java.util.List;
import verse.Decimals;
import verse.Internal;
import verse.acoustics.Bands;
import verse.cli.Terminal;

/** An address with arguments, each a number or a string. The readers of arguments throw an {@link IllegalArgumentException} that says what is wrong. */
@Internal
public record Message(String address, List<Object> arguments) {
    private static final int MAX_SHOWN = 200;

    /** Ten bands count as ten arguments. */
    public static Message of(String address, Object... arguments) {
        List<Object> flat = new ArrayList<>();
        for (Object argument : arguments) {
            flat.addAll(argument instanceof Bands bands ? bands.toList() : List.of(argument));
        }
        return new Message(address, List.copyOf(flat));
    }

    public int count() {
        return arguments.size();
    }

    public void expect(int count, String usage) {
        if (count() != count) {
            throw new IllegalArgumentException(
                    "it takes " + usage + ", and has " + Terminal.count(count(), "argument"));
        }
    }

    /** A number at the precision of OSC, so that a recording means just what the message did. */
    public double number(int index, String name) {
        float value = arguments.get(index) instanceof Number number ? number.floatValue() : Float.NaN;
        if (!Float.isFinite(value)) {
            throw new IllegalArgumentException(
                    "the " + name + " is " + Recording.word(arguments.get(index)) + ", not a finite number");
        }
        return value;
    }

    public double number(int index, String name, double least, double most) {
        double value = number(index, name);
        if (value < (float) least || value > (float) most) {
            throw new IllegalArgumentException("the " + name + " is " + Recording.word(arguments.get(index))
                    + ", not from " + Decimals.format(least, 3) + " to " + Decimals.format(most, 3));
        }
        return value;
    }

    /** Pure Data has only floats, so a whole one counts. */
    public int whole(int index, String name) {
        if (!(arguments.get(index) instanceof Number number) || number.doubleValue() != number.intValue()) {
            throw new IllegalArgumentException(
                    "the " + name + " is " + Recording.word(arguments.get(index)) + ", not a whole number");
        }
        return number.intValue();
    }

    public Bands bands(int first, String name, double least, double most) {
        // A loop of its own, since this runs for every path that moves.
        double[] values = new double[Bands.COUNT];
        for (int band = 0; band < values.length; band++) {
            values[band] = number(first + band, name, least, most);
        }
        return Bands.of(values);
    }

    public String text(int index, String name) {
        if (!(arguments.get(index) instanceof String text)) {
            throw new IllegalArgumentException("the " + name + " is " + arguments.get(index) + ", not a string");
        }
        return text;
    }

    /** The form of a recording, cut to fit an error message. */
    @Override
    public String toString() {
        String whole = Recording.words(this);
        return whole.length() > MAX_SHOWN ? whole.substring(0, MAX_SHOWN) + "..." : whole;
    }
}
