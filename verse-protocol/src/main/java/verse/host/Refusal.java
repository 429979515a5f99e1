package verse.host;

/** Why the host does not do what a client asks, in words for that client's user. */
final class Refusal extends RuntimeException {
    static final String READ_ONLY = "the user is read-only";
    static final String FULL = "the host's memory is full";

    static final String LIMIT = "a size or an id is beyond the limits of a world";

    private static final long serialVersionUID = 1;

    Refusal(String reason) {
        super(reason, null, false, false);
    }
}
