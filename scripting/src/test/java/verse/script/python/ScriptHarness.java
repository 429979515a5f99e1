package verse.script.python;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.python.core.Py;
import org.python.core.PyModule;
import verse.cli.ConnectionOptions;
import verse.cli.HostLink;
import verse.client.Session;
import verse.host.Host;
import verse.scene.Scene;
import verse.script.data.Library;
import verse.script.data.Trust;
import verse.script.gui.Answers;
import verse.script.gui.Frontend;
import verse.script.sync.Sync;

/** The tool's core on a host of its own, in this process. Jython's state is global, so only one may be open at a time. */
public final class ScriptHarness implements AutoCloseable {
    static final Path TESTS = Path.of("src/test/python").toAbsolutePath();

    private static final Pattern TEST = Pattern.compile("(?m)^def (test_\\w+)\\(");
    private static final String NEXT_RUN = "_in_the_next_run";

    public final Host host;
    public Interpreter python;

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();
    private final Frontend frontend;
    private HostLink link;
    private Sync sync;
    private Session colleague;

    public ScriptHarness() throws IOException {
        this(new Answers(List.of(), List.of()));
    }

    public ScriptHarness(Frontend frontend) throws IOException {
        this.frontend = frontend;
        host = Host.start();
        start(false);
    }

    /** The module and the name of each test function. */
    static List<List<String>> tests() throws IOException {
        List<List<String>> tests = new ArrayList<>();
        try (Stream<Path> files = Files.list(TESTS)) {
            for (Path file : files.sorted().toList()) {
                String name = file.getFileName().toString();
                if (name.startsWith("test_") && name.endsWith(".py")) {
                    TEST.matcher(Files.readString(file))
                            .results()
                            .filter(found -> !found.group(1).endsWith(NEXT_RUN))
                            .forEach(found -> tests.add(List.of(name.replace(".py", ""), found.group(1))));
                }
            }
        }
        return tests;
    }

    String test(String module, String function) throws IOException {
        String printed = run("import " + module + "\n" + module + "." + function + "()") + err();
        if (!Files.readString(TESTS.resolve(module + ".py")).contains("def " + function + NEXT_RUN + "(")) {
            return printed;
        }
        restart(false);
        return printed + test(module, function + NEXT_RUN);
    }

    /** Runs a script as a file, waits until the host has its work, and returns what it printed. It has to succeed. */
    public String run(String source) throws IOException {
        if (status(source) != 0) {
            throw new AssertionError(out() + err());
        }
        return out();
    }

    public int status(String source) throws IOException {
        out.reset();
        err.reset();
        Path file = Files.writeString(Files.createTempFile("script", ".py"), source);
        try {
            int status = python.runFile(file, false).await();
            sync.flush();
            return status;
        } finally {
            Files.delete(file);
        }
    }

    public String out() {
        return out.toString(StandardCharsets.UTF_8);
    }

    public String err() {
        return err.toString(StandardCharsets.UTF_8);
    }

    /** Another client, which has caught up with the world. */
    public Session colleague() throws IOException {
        colleague = colleague == null ? Session.to(host.address()).connect() : colleague;
        colleague.settled().join();
        return colleague;
    }

    public Scene scene() throws IOException {
        return colleague().read(scene -> scene);
    }

    /** Ends the tool and starts it again, so that it knows only what the world has. */
    public void restart(boolean trusting) throws IOException {
        end();
        start(trusting);
    }

    @Override
    public void close() throws IOException {
        end();
        if (colleague != null) {
            colleague.close();
        }
        host.close();
    }

    private void start(boolean trusting) throws IOException {
        Library library = new Library();
        link = new HostLink(new ConnectionOptions(), "scripting", builder -> builder.interest(Sync.INTEREST));
        sync = new Sync(link, library, problem -> err.writeBytes((problem + "\n").getBytes(StandardCharsets.UTF_8)));
        link.open(host.address());
        sync.start();
        python = new Interpreter(library, new Trust(trusting), frontend, sync, link, new Interpreter.Console(out, err));
        python.submit(() -> {
                    Py.getSystemState().path.append(Strings.toPython(TESTS.toString()));
                    Py.getSystemState().modules.__setitem__("harness", Py.java2py(this));
                })
                .await();
    }

    private void end() throws IOException {
        python.call("end").await();
        python.close();
        sync.close();
        link.close();
        forgetModules();
    }

    /** The API's modules hold on to their interpreter's bridge. Jython's own library stays, since it is slow to load. */
    private static void forgetModules() {
        var system = Py.getSystemState();
        for (var name : system.modules.invoke("keys").asIterable()) {
            var module = system.modules.__finditem__(name);
            if (module instanceof PyModule known
                    && !name.toString().startsWith("__b")
                    && !String.valueOf(known.__dict__.__finditem__("__file__")).contains("__pyclasspath__")) {
                system.modules.__delitem__(name);
            }
        }
        system.path.removeIf(entry -> !entry.toString().startsWith("__"));
        system.path_hooks.pop(0);
        system.path_importer_cache.invoke("clear");
    }
}
