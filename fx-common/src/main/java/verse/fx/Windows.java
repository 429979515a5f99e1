package verse.fx;

import atlantafx.base.theme.PrimerDark;
import atlantafx.base.theme.PrimerLight;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import javafx.application.Application;
import javafx.application.Platform;
import javafx.scene.Parent;
import javafx.scene.Scene;
import javafx.stage.Stage;
import verse.Internal;
import verse.cli.Relaunch;
import verse.cli.Tool;
import verse.client.Futures;

/** Opens a tool's window from a plain main method. */
@Internal
public final class Windows {
    /** JavaFX warns of being on the class path, which is where a jar that runs alone has it. */
    private static final Logger LOG = Logger.getLogger("javafx");

    private static boolean dark = true;

    private Windows() {}

    /** Goes from the dark theme to the light one, or back. */
    static void switchTheme() {
        dark = !dark;
        Application.setUserAgentStylesheet((dark ? new PrimerDark() : new PrimerLight()).getUserAgentStylesheet());
    }

    /**
     * Shows a window, whose content is made on JavaFX's thread. The future completes when the user has closed it.
     *
     * @throws IOException if there is no display, or JavaFX cannot use it
     */
    public static CompletableFuture<Void> show(String title, Supplier<Parent> content) throws IOException {
        if (!Relaunch.hasDisplay()) {
            throw new IOException("there is no display");
        }
        LOG.setLevel(Level.SEVERE);
        CompletableFuture<Void> shown = new CompletableFuture<>();
        CompletableFuture<Void> closed = new CompletableFuture<>();
        try {
            Platform.startup(() -> {
                try {
                    Application.setUserAgentStylesheet(new PrimerDark().getUserAgentStylesheet());
                    Stage stage = new Stage();
                    stage.setTitle(title);
                    stage.setScene(new Scene(content.get()));
                    stage.setOnHidden(event -> closed.complete(null));
                    stage.show();
                    shown.complete(null);
                } catch (RuntimeException failed) {
                    shown.completeExceptionally(new IOException("the window failed: " + failed, failed));
                }
            });
        } catch (RuntimeException | LinkageError unusable) {
            throw new IOException("JavaFX cannot open a window (" + unusable.getMessage() + ")", unusable);
        }
        Futures.get(shown);
        return closed;
    }

    /** Returns when the user has closed the window, or pressed Ctrl-C in its terminal. */
    public static void awaitClosing(CompletableFuture<Void> closed) {
        try {
            closed.get();
        } catch (InterruptedException stopped) {
            Tool.finishBeforeExit();
        } catch (ExecutionException never) {
            throw new IllegalStateException(never);
        }
    }
}
