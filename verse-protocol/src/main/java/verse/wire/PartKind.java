package verse.wire;

/** The pieces of a node that have a subscription of their own. */
public enum PartKind {
    /** Named values, on a node of any type. */
    TAG_GROUP,
    /** Every object has exactly one, with id 0. */
    TRANSFORM,
    /** Methods of an object. Only its subscribers hear their calls. */
    METHOD_GROUP,
    /** Values for a mesh's vertices or polygons, including their positions and corners. */
    GEOMETRY_LAYER,
    /** One channel of a bitmap. */
    BITMAP_LAYER,
    /** One text of a text node. */
    TEXT_BUFFER,
    /** The keys of one curve of a curve node. */
    CURVE,
    /** One channel of stored sound. */
    AUDIO_BUFFER,
    /** One channel of live sound. */
    AUDIO_STREAM;

    /** Whether a host refuses a second part of this kind with the same name in one node. */
    public boolean hasUniqueNames() {
        return this != BITMAP_LAYER && this != TEXT_BUFFER;
    }
}
