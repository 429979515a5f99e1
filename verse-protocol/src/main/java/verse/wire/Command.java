package verse.wire;

/**
 * One statement about the world. The same command asks a host for a change and tells a client of it.
 *
 * <p>Commands are grouped by what they concern: {@link NodeCommand}, {@link PartCommand}, and one interface for each
 * type of node.
 */
public sealed interface Command
        permits NodeCommand,
                PartCommand,
                ObjectCommand,
                GeometryCommand,
                MaterialCommand,
                BitmapCommand,
                TextCommand,
                CurveCommand,
                AudioCommand,
                Creation {
    /** As the id of a new thing: the host chooses one. */
    int ANY = -1;

    /** As a reference: nothing. */
    int NONE = -1;

    /** The id of the node concerned, or {@link #NONE}. */
    int node();
}
