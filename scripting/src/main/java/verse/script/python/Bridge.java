package verse.script.python;

import java.io.IOException;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.python.core.Py;
import org.python.core.PyList;
import org.python.core.PyObject;
import org.python.core.PyString;
import org.python.core.PyType;
import org.python.core.PyUnicode;
import org.python.core.ThreadState;
import org.python.core.imp;
import verse.FileSupport;
import verse.Internal;
import verse.script.data.Block;
import verse.script.data.Kind;
import verse.script.data.Library;
import verse.script.data.Trust;
import verse.script.gui.Frontend;
import verse.script.sync.Methods;
import verse.script.sync.Sync;

/** What the API's Python modules use of Java. They know it as {@code _verse}. */
@Internal
public final class Bridge {
    public final Library library;
    public final Trust trust;
    public final Timeline timeline;
    public final Frontend frontend;
    public final Methods methods;
    public final Sync sync;

    /** The operators, by name, for a menu. */
    public final Map<String, String> operators = new ConcurrentSkipListMap<>();

    private final Map<Kind, PyType> classes = new EnumMap<>(Kind.class);
    private final Animator animator;
    private final Callbacks callbacks;

    Bridge(Library library, Trust trust, Frontend frontend, Sync sync, Methods methods, Interpreter python) {
        this.library = library;
        this.trust = trust;
        this.frontend = frontend;
        this.sync = sync;
        this.methods = methods;
        timeline = new Timeline();
        animator = new Animator(this, python::tell);
        callbacks = new Callbacks(python, sync);
    }

    public Animator animator() {
        return animator;
    }

    public Callbacks callbacks() {
        return callbacks;
    }

    public PyObject wrap(@Nullable Block block) {
        if (block == null) {
            return Py.None;
        }
        if (block.wrapper instanceof PyObject known) {
            return known;
        }
        PyType type = classes.get(block.kind);
        if (type == null) {
            type = (PyType) imp.importName(("Blender." + block.kind.title).intern(), false)
                    .__getattr__(block.kind.title.intern());
            classes.put(block.kind, type);
        }
        PyObject wrapper = new PyBlock(type, block);
        block.wrapper = wrapper;
        return wrapper;
    }

    public PyObject create(String kind, PyObject name) {
        return wrap(library.create(kind(kind), Strings.toJava(name)));
    }

    public PyObject find(String kind, PyObject name) {
        return wrap(library.find(kind(kind), Strings.toJava(name)));
    }

    public PyList all(String kind) {
        return new PyList(library.all(kind(kind)).stream().map(this::wrap).toArray(PyObject[]::new));
    }

    /** Text for Java. A Python string that is passed on as it is would arrive as its bytes. */
    public PyObject text(PyObject string) {
        return new PyUnicode(Strings.toJava(string));
    }

    public PyObject bytes(String text) {
        return Strings.toPython(text);
    }

    /** Replaces a stretch of a text, counted in characters. */
    public void splice(Block text, int from, int to, String insert) {
        if (from == 0 && to > 0) {
            text.hold();
        }
        trust.edit(
                text,
                body -> body.substring(0, Math.min(from, body.length()))
                        + insert
                        + body.substring(Math.min(to, body.length())));
    }

    public void runFile(PyObject name, PyObject globals) {
        Source.run(Strings.toJava(readFile(name)), Strings.toJava(name), globals);
    }

    public PyObject readFile(PyObject name) {
        try {
            return Strings.toPython(Source.read(FileSupport.path(Strings.toJava(name))));
        } catch (IOException unusable) {
            throw Py.IOError(Strings.bytes(String.valueOf(unusable.getMessage())));
        }
    }

    public PyObject reason(IOException failure) {
        return Strings.toPython(FileSupport.reason(failure));
    }

    /** Runs a text, if the user wrote it or allows it now. */
    public void runText(Block text, PyObject globals) {
        String body = text.body();
        if (!trust.allowsText(text, body)) {
            if (!frontend.allows("the text " + text.name(), body)) {
                throw Py.ImportError(Strings.bytes("the text " + text.name()
                        + " came from the world, and has not been allowed; the window asks, and -trust allows all"));
            }
            trust.allowText(text, body);
        }
        Source.run(body.replace("\r\n", "\n"), text.name(), globals);
    }

    /** Waits until the host has all changes, and this side has those of others. */
    public void flush() {
        try {
            sync.caughtUp();
        } catch (IOException failed) {
            throw Py.IOError(Strings.bytes(String.valueOf(failed.getMessage())));
        }
    }

    /** A function that finds a block by name, and leaves all else to another. */
    public PyObject finder(String kind, PyObject otherwise) {
        Kind wanted = kind(kind);
        return new Shortcut(otherwise, name -> {
            Block block = name instanceof PyString string ? library.find(wanted, string.getString()) : null;
            return block == null ? null : wrap(block);
        });
    }

    /** {@code Blender.Get}, which is quick for the frame. */
    public PyObject getter(PyObject otherwise) {
        return new Shortcut(
                otherwise,
                request -> request instanceof PyString name && name.getString().equals("curframe")
                        ? Py.newInteger(timeline.frame())
                        : null);
    }

    public Kind kind(String title) {
        return Kind.titled(title).orElseThrow();
    }

    private static final class Shortcut extends PyObject {
        private static final long serialVersionUID = 1;

        private final PyObject otherwise;
        private final transient Function<PyObject, @Nullable PyObject> quick;

        Shortcut(PyObject otherwise, Function<PyObject, @Nullable PyObject> quick) {
            this.otherwise = otherwise;
            this.quick = quick;
        }

        @Override
        public PyObject __call__(ThreadState state, PyObject argument) {
            PyObject found = quick.apply(argument);
            return found != null ? found : otherwise.__call__(state, argument);
        }

        @Override
        public PyObject __call__(PyObject[] arguments, String[] keywords) {
            return otherwise.__call__(arguments, keywords);
        }
    }
}
