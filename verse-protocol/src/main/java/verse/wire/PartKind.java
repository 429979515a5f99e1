package verse.wire;

/** The pieces of a node that have a subscription of their own. */
public enum PartKind {
    TAG_GROUP,
    /** Every object has exactly one, with id 0. */
    TRANSFORM,
    METHOD_GROUP,
    GEOMETRY_LAYER,
    BITMAP_LAYER,
    TEXT_BUFFER,
    CURVE,
    AUDIO_BUFFER,
    AUDIO_STREAM;

    /** Whether a host refuses a second part of this kind with the same name in one node. */
    public boolean hasUniqueNames() {
        return this != BITMAP_LAYER && this != TEXT_BUFFER;
    }
}
