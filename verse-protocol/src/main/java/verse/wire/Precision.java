package verse.wire;

/** The width in which transforms and geometry travel, in wire order. */
public enum Precision {
    REAL32,
    REAL64
}
