package verse.wire;

/** A command that makes a thing inside a node when its id is {@link Command#ANY}, and otherwise replaces that thing. */
public non-sealed interface Creation<T extends Creation<T>> extends Command {
    /** The thing's id within its node or part, or {@link Command#ANY} while the host has not chosen one. */
    int id();

    /** Returns the same command with another id. */
    T withId(int id);
}
