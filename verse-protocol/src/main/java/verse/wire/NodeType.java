package verse.wire;

/** The seven types of node, in wire order. */
public enum NodeType {
    OBJECT,
    GEOMETRY,
    MATERIAL,
    BITMAP,
    TEXT,
    CURVE,
    AUDIO
}
