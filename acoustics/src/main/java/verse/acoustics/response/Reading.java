package verse.acoustics.response;

import verse.Internal;

/** A figure's value, or NaN with the reason why it cannot be measured. */
@Internal
public record Reading(double value, String reason) {
    static Reading of(double value) {
        return new Reading(value, "");
    }

    static Reading blank(String reason) {
        return new Reading(Double.NaN, reason);
    }

    public boolean isBlank() {
        return Double.isNaN(value);
    }
}
