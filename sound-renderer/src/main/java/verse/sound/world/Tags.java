package verse.sound.world;

import verse.Decimals;
import verse.wire.TagValue;

/** Reads tags of whatever type another program chose for them. */
final class Tags {
    private Tags() {}

    /** A flag is 0 or 1. */
    static double number(TagValue value, String name) {
        if (value instanceof TagValue.Real real) {
            return real.value();
        }
        if (value instanceof TagValue.Unsigned whole) {
            return (double) whole.value();
        }
        if (value instanceof TagValue.Flag flag) {
            return flag.value() ? 1 : 0;
        }
        if (value instanceof TagValue.Text text) {
            return Decimals.parse(text.value().strip());
        }
        throw new IllegalArgumentException(name + " is not a number");
    }
}
