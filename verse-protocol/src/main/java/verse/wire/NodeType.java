package verse.wire;

/** The seven types of node, in wire order. */
public enum NodeType {
    /** A thing with a transform, links and methods. Only what an object links to is seen or heard. */
    OBJECT,
    /** A mesh of triangles and quads. */
    GEOMETRY,
    /** A graph of {@link Fragment}s that says how a surface looks. */
    MATERIAL,
    /** A picture or a volume of pixels. */
    BITMAP,
    /** Text buffers, such as scripts. */
    TEXT,
    /** Keyed curves for animation. */
    CURVE,
    /** Stored sound and live streams. */
    AUDIO
}
