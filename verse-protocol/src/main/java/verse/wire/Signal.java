package verse.wire;

/** Steers decoding. It carries no stack trace, so throwing it costs little. */
@SuppressWarnings("StaticAssignmentOfThrowable")
final class Signal extends RuntimeException {
    /** The bytes are those of another command with the same code. */
    static final Signal OTHER_LAYOUT = new Signal(true);

    /** The bytes hold a value that R6 does not define, but the command's length is not in doubt. */
    static final Signal UNKNOWN_VALUE = new Signal(false);

    private static final long serialVersionUID = 1;

    private final boolean otherLayout;

    private Signal(boolean otherLayout) {
        super(null, null, false, false);
        this.otherLayout = otherLayout;
    }

    boolean isOtherLayout() {
        return otherLayout;
    }
}
