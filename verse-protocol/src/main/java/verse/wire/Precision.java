package verse.wire;

/** The width in which transforms and geometry travel, in wire order. */
public enum Precision {
    /** As a {@code float}, with about 7 digits. */
    REAL32,
    /** As a {@code double}, with no loss. */
    REAL64
}
