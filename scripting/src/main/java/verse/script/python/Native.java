package verse.script.python;

import java.util.function.Function;
import org.python.core.PyObject;

/** A function for Python that needs no reflection, and so is quick to call. */
final class Native extends PyObject {
    private static final long serialVersionUID = 1;

    private final transient Function<PyObject[], PyObject> body;

    Native(Function<PyObject[], PyObject> body) {
        this.body = body;
    }

    @Override
    public PyObject __call__(PyObject[] arguments, String[] keywords) {
        return body.apply(arguments);
    }
}
