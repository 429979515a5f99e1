package verse.script.python;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.python.core.BytecodeLoader;
import org.python.core.Py;
import org.python.core.PyList;
import org.python.core.PyModule;
import org.python.core.PyObject;
import org.python.core.PyString;
import org.python.core.PyStringMap;
import verse.Internal;
import verse.script.data.Kind;

/** Finds modules for one entry of {@code sys.path}: the API, a folder, or the world's texts. Python calls its methods. */
@Internal
public final class Importer {
    /** The entries for the API, for the helper modules that the user's own may replace, and for texts. */
    static final String API = "<blender>";

    static final String HELPERS = "<helpers>";
    static final String TEXTS = "<texts>";

    private static final Pattern OF_API = Pattern.compile("(Blender|bpy|_api)(\\.\\w+)*");

    private final String entry;
    private final Bridge bridge;

    Importer(String entry, Bridge bridge) {
        this.entry = entry;
        this.bridge = bridge;
    }

    static String resourceOf(String module) {
        return "verse/script/api/" + module + ".bytecode";
    }

    public static boolean isApi(String module) {
        return Importer.class.getResource("/" + resourceOf(module)) != null;
    }

    PyObject toPython() {
        PyModule finder = new PyModule("importer", new PyStringMap());
        finder.__setattr__("find_module", new Native(arguments -> has(arguments[0].asString()) ? finder : Py.None));
        finder.__setattr__("load_module", new Native(arguments -> load(arguments[0].asString())));
        return finder;
    }

    private boolean has(String name) {
        return switch (entry) {
            case API -> OF_API.matcher(name).matches() && isApi(name);
            case HELPERS -> !OF_API.matcher(name).matches() && isApi(name);
            case TEXTS -> bridge.library.find(Kind.TEXT, name + ".py") != null;
            default -> file(name).isPresent();
        };
    }

    private PyObject load(String name) {
        PyObject modules = Py.getSystemState().modules;
        PyObject known = modules.__finditem__(name.intern());
        boolean ours = entry.equals(API) || entry.equals(HELPERS);
        if (ours && known != null) {
            return known;
        }
        PyModule module = known instanceof PyModule again
                ? again
                : entry.equals(API) || (ours && name.startsWith("mathutils"))
                        ? new ApiModule(name)
                        : new PyModule(name, null);
        modules.__setitem__(name.intern(), module);
        try {
            if (ours) {
                runApi(name, module);
            } else if (entry.equals(TEXTS)) {
                module.__setattr__("__text__", Py.True);
                bridge.runText(requireNonNull(bridge.library.find(Kind.TEXT, name + ".py")), module.__dict__);
            } else {
                Path file = file(name).orElseThrow();
                module.__setattr__("__file__", Strings.toPython(file.toString()));
                if (file.endsWith("__init__.py")) {
                    module.__setattr__(
                            "__path__",
                            new PyList(new PyObject[] {Strings.toPython(String.valueOf(file.getParent()))}));
                }
                Source.run(Source.read(file), file.toString(), module.__dict__);
            }
        } catch (IOException | RuntimeException | Error failed) {
            if (known == null) {
                modules.invoke("pop", new PyString(name), Py.None);
            }
            throw failed instanceof IOException
                    ? Py.ImportError(Strings.bytes(String.valueOf(failed.getMessage())))
                    : Py.JavaError(failed);
        }
        return modules.__getitem__(new PyString(name));
    }

    private void runApi(String name, PyModule module) throws IOException {
        if (isApi(name + ".__init__")) {
            module.__setattr__("__path__", new PyList(new PyObject[] {new PyString(entry)}));
        }
        try (InputStream code = requireNonNull(Importer.class.getResourceAsStream("/" + resourceOf(name)))) {
            Py.runCode(
                    BytecodeLoader.makeCode(name + "$py", code.readAllBytes(), API + name),
                    module.__dict__,
                    module.__dict__);
        }
    }

    private Optional<Path> file(String name) {
        String last = name.substring(name.lastIndexOf('.') + 1);
        return Stream.of(Path.of(entry, last, "__init__.py"), Path.of(entry, last + ".py"))
                .filter(Files::isRegularFile)
                .findFirst();
    }
}
