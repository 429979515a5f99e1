package verse.script.python;

import java.util.List;
import java.util.function.IntConsumer;
import org.python.core.PyObject;
import verse.script.data.Block;
import verse.script.data.Kind;
import verse.script.data.Library;

/**
 * The Python that runs before and after the channels get a frame's values. Entering it costs as much as hundreds of
 * drivers, so it is left out while the collections of {@code work} are empty and no text is a script link.
 */
record FrameObservers(IntConsumer before, IntConsumer after, List<PyObject> work, Library library) {
    void begin(int frame) {
        if (hasWork()) {
            before.accept(frame);
        }
    }

    void end(int frame) {
        if (hasWork() || hasLinks()) {
            after.accept(frame);
        }
    }

    private boolean hasWork() {
        for (PyObject collection : work) {
            if (collection.__nonzero__()) {
                return true;
            }
        }
        return false;
    }

    private boolean hasLinks() {
        for (Block text : library.all(Kind.TEXT)) {
            if (!text.users().isEmpty()) {
                return true;
            }
        }
        return false;
    }
}
