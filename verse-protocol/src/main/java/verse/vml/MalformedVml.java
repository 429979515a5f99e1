package verse.vml;

/** A fault in a file. The message starts with the file and line. */
final class MalformedVml extends RuntimeException {
    private static final long serialVersionUID = 1;

    MalformedVml(String message) {
        super(message);
    }
}
