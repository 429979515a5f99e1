package verse.formats.model;

import verse.Internal;

/** Says why a file cannot be read, without the file's name. */
@Internal
public final class MalformedModel extends RuntimeException {
    private static final long serialVersionUID = 1;

    public MalformedModel(String reason) {
        super(reason);
    }
}
