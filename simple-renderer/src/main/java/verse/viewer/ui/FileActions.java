package verse.viewer.ui;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import verse.FileSupport;
import verse.Worker;
import verse.cli.HostLink;
import verse.cli.Tool;
import verse.formats.FileFormat;
import verse.formats.SceneFiles;
import verse.net.HostAddress;
import verse.viewer.edit.WorldFiles;
import verse.viewer.model.LiveWorld;

/** The window's side of opening, saving, exporting and quitting. The work is done on a thread of its own. */
final class FileActions implements AutoCloseable {
    private static final Pattern SOUND = Pattern.compile("(?i).*\\.(wav|aiff?|aifc|flac|ogg|oga|opus|mp3|aac|m4a)");

    private final Controls controls;
    private final LiveWorld world;
    private final HostLink link;
    private final WorldFiles files;
    private final Notes notes;
    private final Optional<HostAddress> ownHost;
    private final Worker worker = new Worker("files");
    private Path folder = Path.of("").toAbsolutePath();
    private volatile @Nullable Path saved;
    private volatile boolean settled;

    FileActions(Controls controls, LiveWorld world, HostLink link, Viewer.Setup setup) {
        this.controls = controls;
        this.world = world;
        this.link = link;
        files = setup.files();
        ownHost = setup.ownHost();
        notes = controls.notes;
    }

    void open() {
        choose("Open", "", FileFormat::isKnown, file -> add(file.toString()));
    }

    void chooseSound(Consumer<Path> taker) {
        choose("Play", "", file -> SOUND.matcher(file.toString()).matches(), taker);
    }

    /** The first time, it asks where. */
    void save() {
        save(() -> {});
    }

    void saveAs() {
        chooseTarget("Save", "world.vml", this::remember);
    }

    void export() {
        chooseTarget("Export", "world.glb", file -> write(file, () -> {}));
    }

    /** The file is drawn at once, while it goes to the host. */
    void add(String name) {
        run(name, () -> {
            notes.show(name, "reading " + name);
            SceneFiles.Imported model = files.read(FileSupport.path(name), notes::complain);
            try {
                world.preview(model.scene());
                Collection<Integer> nodes = files.load(
                        model,
                        notes::complain,
                        share -> notes.show(name, "sending " + name + ": " + (int) (100 * share) + "%"));
                Tool.say(WorldFiles.describe(model));
                notes.show(name, WorldFiles.describe(model));
                files.countAsFiled(nodes);
            } finally {
                world.endPreview();
            }
        });
    }

    /** Leaves the world, after a question if that would lose changes. A file that is still being loaded is no loss. */
    void leave(Runnable action) {
        if (!isOnOwnHost()) {
            action.run();
            return;
        }
        Runnable go = () -> {
            settled = true;
            action.run();
        };
        controls.editor.afterwards(() -> {
            boolean unsaved = hasUnsavedChanges();
            controls.later(() -> {
                if (unsaved) {
                    controls.panels.open(new Question(
                            List.of("The world has changes that are in no file.", "Its host ends with this window."),
                            List.of(
                                    new Menu.Entry(
                                            "Save", false, () -> save(() -> controls.later(() -> leave(action)))),
                                    new Menu.Entry("Discard", false, go))));
                } else {
                    go.run();
                }
            });
        });
    }

    /** A viewer that is stopped cannot ask, and so saves what would be lost. */
    @Override
    public void close() {
        boolean interrupted = Thread.interrupted();
        worker.close();
        if (!settled && isOnOwnHost() && hasUnsavedChanges()) {
            Path file = Viewer.freeFile("verse-unsaved-", ".vml");
            try {
                files.save(file, Tool::warn);
                Tool.say("the world had changes that were in no file, so it is saved as " + file);
            } catch (IOException failed) {
                Tool.say("the world's changes are lost: " + failed.getMessage());
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private boolean isOnOwnHost() {
        return link.isConnected() && ownHost.filter(link.address()::equals).isPresent();
    }

    private boolean hasUnsavedChanges() {
        try {
            return files.hasUnsavedChanges();
        } catch (IOException unknown) {
            return true;
        }
    }

    private void save(Runnable then) {
        Path file = saved;
        if (file != null) {
            write(file, then);
        } else {
            chooseTarget(
                    "Save",
                    "world.vml",
                    chosen -> write(chosen, () -> {
                        saved = chosen;
                        then.run();
                    }));
        }
    }

    private void remember(Path file) {
        write(file, () -> saved = file);
    }

    private void write(Path file, Runnable then) {
        notes.show("save", "writing " + file);
        controls.editor.afterwards(() -> run("save", () -> {
            files.save(file, notes::complain);
            Tool.say("saved " + file);
            notes.show("save", "saved " + file);
            then.run();
        }));
    }

    private void chooseTarget(String verb, String name, Consumer<Path> taker) {
        choose(verb, name, FileFormat::isKnown, typed -> {
            Path file = String.valueOf(typed.getFileName()).contains(".")
                    ? typed
                    : Path.of(typed + name.substring(name.indexOf('.')));
            if (Files.exists(file)) {
                controls.panels.open(new Question(
                        List.of(file.getFileName() + " is there already."),
                        List.of(new Menu.Entry("Replace", false, () -> taker.accept(file)))));
            } else {
                taker.accept(file);
            }
        });
    }

    private void choose(String verb, String name, Predicate<Path> fits, Consumer<Path> taker) {
        controls.panels.open(new FileChooser(verb, folder, name, fits, file -> {
            folder = Optional.ofNullable(file.getParent())
                    .filter(Files::isDirectory)
                    .orElse(folder);
            taker.accept(file);
        }));
    }

    private void run(String topic, Work work) {
        worker.submit(() -> {
            try {
                work.run();
            } catch (InterruptedIOException closing) {
                Thread.currentThread().interrupt();
            } catch (IOException | InvalidPathException failed) {
                Tool.say(String.valueOf(failed.getMessage()));
                notes.show(topic, String.valueOf(failed.getMessage()));
            }
        });
    }

    @FunctionalInterface
    private interface Work {
        void run() throws IOException;
    }
}
