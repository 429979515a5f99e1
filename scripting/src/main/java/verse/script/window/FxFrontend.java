package verse.script.window;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import javafx.application.Platform;
import javafx.scene.Parent;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.cli.HostLink;
import verse.script.gui.Frontend;
import verse.script.gui.Screen;
import verse.script.gui.Widget;
import verse.script.python.Interpreter;

/** The window, as scripts see it. Each question goes to JavaFX's thread, and the script waits. */
@Internal
public final class FxFrontend implements Frontend {
    private final Output output = new Output();
    private final CompletableFuture<Workbench> window = new CompletableFuture<>();
    private final AtomicReference<@Nullable String> progress = new AtomicReference<>();

    public Interpreter.Console console() {
        return new Interpreter.Console(output.stream(false), output.stream(true));
    }

    /** Makes the window's content, on JavaFX's thread. */
    public Parent open(Interpreter python, HostLink link, List<Path> scripts) {
        Workbench bench = new Workbench(python, link, output);
        window.complete(bench);
        bench.start(scripts);
        return bench;
    }

    @Override
    public void show(@Nullable Screen screen) {
        Platform.runLater(() -> window.join().show(screen));
    }

    @Override
    public boolean ask(String title, List<Widget> widgets) {
        return await(bench -> Dialogs.form(bench, title, widgets), false);
    }

    @Override
    public int choose(String title, List<String> items) {
        return await(bench -> Dialogs.choose(bench, title, items), -1);
    }

    @Override
    public @Nullable Widget use(Screen screen) {
        return await(bench -> Optional.ofNullable(Dialogs.popup(bench, screen)), Optional.<Widget>empty())
                .orElse(null);
    }

    @Override
    public @Nullable String chooseFile(String title, String suggestion) {
        return await(bench -> Dialogs.file(bench, title, suggestion), Optional.<String>empty())
                .orElse(null);
    }

    @Override
    public boolean allows(String what, String code) {
        return await(
                bench -> Dialogs.confirm(
                        bench, "Let " + what + " run? It came from the world, and could do all that you can.", code),
                false);
    }

    @Override
    public void progress(double share, String text) {
        if (progress.getAndSet(share >= 1 ? "" : share < 0 ? "working…" : (int) (100 * share) + "% " + text) == null) {
            Platform.runLater(() -> window.join().showProgress(Objects.toString(progress.getAndSet(null), "")));
        }
    }

    @Override
    public List<Integer> size() {
        return await(Workbench::screenSize, List.of(640, 400));
    }

    private <T> T await(Function<Workbench, T> question, T whenStopped) {
        try {
            return window.thenApplyAsync(question, Platform::runLater).get();
        } catch (InterruptedException stopped) {
            return whenStopped;
        } catch (ExecutionException failed) {
            throw new IllegalStateException(failed.getCause());
        }
    }
}
