package verse.wire;

/** A command that makes a thing inside a node when its id is {@link Command#ANY}, and otherwise replaces that thing. */
public non-sealed interface Creation<T extends Creation<T>> extends Command {
    int id();

    T withId(int id);
}
