package verse.scene;

/** What a command did to a scene. */
public enum Outcome {
    /** The scene has something that it did not have. */
    ADDED,
    /** Something was replaced, removed, or passed through. */
    CHANGED,
    /** Nothing happened, because what the command needs is not there yet. */
    EARLY,
    /** Nothing happened, because the command breaks a rule or a limit. */
    REFUSED;

    /** Whether this is {@link #ADDED} or {@link #CHANGED}. */
    public boolean tookEffect() {
        return this == ADDED || this == CHANGED;
    }

    static Outcome addedIf(boolean isNew) {
        return isNew ? ADDED : CHANGED;
    }
}
