package verse.script.window;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.animation.PauseTransition;
import javafx.application.Platform;
import javafx.geometry.Orientation;
import javafx.geometry.Side;
import javafx.scene.control.Button;
import javafx.scene.control.ContextMenu;
import javafx.scene.control.Label;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.control.ScrollPane;
import javafx.scene.control.SplitPane;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import javafx.scene.input.ContextMenuEvent;
import javafx.scene.input.KeyCombination;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.BorderPane;
import javafx.stage.WindowEvent;
import org.jspecify.annotations.Nullable;
import verse.cli.HostLink;
import verse.cli.Terminal;
import verse.fx.ConnectionBar;
import verse.fx.Controls;
import verse.script.gui.Screen;
import verse.script.gui.Widget;
import verse.script.python.Interpreter;

/** The whole window, with its menus and their keys. */
final class Workbench extends BorderPane {
    static final String STYLES =
            requireNonNull(Workbench.class.getResource("window.css")).toExternalForm();

    private static final int REFRESH_MS = 80;
    private static final int TEXT3D_CHARACTERS = 100;
    private static final Duration STUCK = Duration.ofSeconds(3);

    private final Interpreter python;
    private final Output output;
    private final Buffers buffers;
    private final ConsolePane console;
    private final DriversPane drivers;
    private final ScreenView screen;
    private final ScrollPane screenPane;
    private final SplitPane upper;
    private final ContextMenu fileMenu = new ContextMenu();
    private final Menu operators = new Menu("Operators");
    private final Map<KeyCombination, Runnable> keys = new LinkedHashMap<>();
    private final Button stop = Controls.button("stop", "Stop", this::stop);
    private final Label callbacks = new Label();
    private final Label progress = new Label();
    private Widget.Action events = any -> {};
    private String sought = "";
    private boolean swallowsTyping;

    Workbench(Interpreter python, HostLink link, Output output) {
        this.python = python;
        this.output = output;
        buffers = new Buffers(python.bridge().library, python.bridge().trust, notice -> output.add(notice, true));
        buffers.setTabClosingPolicy(TabPane.TabClosingPolicy.SELECTED_TAB);
        console = new ConsolePane(output, python, buffers::goTo);
        drivers = new DriversPane(python);
        screen = new ScreenView((widget, value) -> python.submit(() -> widget.action.take(value)));
        ScreenEvents.connect(screen, details -> {
            Widget.Action taker = events;
            python.submit(() -> taker.take(details));
        });
        screenPane = new ScrollPane(screen);
        screenPane.setFitToWidth(true);
        screenPane.setFitToHeight(true);
        upper = new SplitPane(buffers);
        TabPane lower = new TabPane(new Tab("Output and console", console), new Tab("Drivers and timeline", drivers));
        lower.setTabClosingPolicy(TabPane.TabClosingPolicy.UNAVAILABLE);
        SplitPane whole = new SplitPane(upper, lower);
        whole.setOrientation(Orientation.VERTICAL);
        whole.setDividerPositions(0.6);
        setTop(Controls.row(menus(), Controls.button("run", "Run", withBuffer(this::run)), stop, callbacks, progress));
        setCenter(whole);
        setBottom(new ConnectionBar(link, false));
        setPrefSize(980, 720);
        getStylesheets().add(STYLES);
        addEventFilter(KeyEvent.ANY, this::filterKey);
        // The editor would keep the request to itself.
        buffers.addEventFilter(ContextMenuEvent.CONTEXT_MENU_REQUESTED, event -> {
            event.consume();
            fileMenu.show(getScene().getWindow(), event.getScreenX(), event.getScreenY());
        });
        Platform.runLater(() -> getScene().getWindow().setOnCloseRequest(event -> {
            if (!buffers.mayClose()) {
                event.consume();
            }
        }));
        Controls.every(REFRESH_MS, this::refresh);
        buffers.refresh();
    }

    void start(List<Path> scripts) {
        scripts.forEach(file -> buffers.open(file).ifPresent(this::run));
    }

    void show(@Nullable Screen shown) {
        if (shown == null) {
            upper.getItems().remove(screenPane);
            return;
        }
        events = shown.events();
        screen.show(shown, false);
        if (!upper.getItems().contains(screenPane)) {
            upper.getItems().add(screenPane);
            upper.setDividerPositions(Math.max(0.25, Math.min(0.6, 1 - (screen.getMinWidth() + 30) / getWidth())));
            screen.requestFocus();
        }
    }

    void showProgress(String text) {
        progress.setText(Terminal.safe(text));
    }

    List<Integer> screenSize() {
        return upper.getItems().contains(screenPane) && screen.getWidth() > 0
                ? List.of((int) screen.getWidth(), (int) screen.getHeight())
                : List.of(640, 400);
    }

    private MenuBar menus() {
        Supplier<List<MenuItem>> file = () -> List.of(
                item("New", MenuKey.NEW, () -> buffers.create("Text", "")),
                item(
                        "Open…",
                        MenuKey.OPEN,
                        () -> Controls.chooseFile(this, "Open a text", null).ifPresent(buffers::open)),
                item("Reopen", MenuKey.REOPEN, withBuffer(buffers::reopen)),
                item("Save", MenuKey.SAVE, withBuffer(buffer -> buffers.save(buffer, false))),
                item("Save as…", MenuKey.SAVE_AS, withBuffer(buffer -> buffers.save(buffer, true))),
                item(
                        "Rename…",
                        MenuKey.RENAME,
                        withBuffer(buffer -> Dialogs.text(this, "The text's name", buffer.text.name())
                                .ifPresent(name -> python.bridge().library.rename(buffer.text, name)))),
                item("Run", MenuKey.RUN, withBuffer(this::run)),
                item(
                        "Make 3D text",
                        MenuKey.TEXT_3D,
                        withBuffer(buffer -> python.call(
                                "add_text3d",
                                buffer.area.getText(0, Math.min(TEXT3D_CHARACTERS, buffer.area.getLength()))))),
                item(
                        "Quit",
                        MenuKey.QUIT,
                        () -> getScene()
                                .getWindow()
                                .fireEvent(new WindowEvent(getScene().getWindow(), WindowEvent.WINDOW_CLOSE_REQUEST))));
        fileMenu.getItems().addAll(file.get());
        bind(MenuKey.FILE_MENU, () -> fileMenu.show(buffers, Side.TOP, 40, 300));
        Menu edit = new Menu(
                "Edit",
                null,
                item("Undo", MenuKey.UNDO, withBuffer(buffer -> buffer.area.undo())),
                item("Redo", MenuKey.REDO, withBuffer(buffer -> buffer.area.redo())),
                item("Cut", MenuKey.CUT, withBuffer(buffer -> buffer.area.cut())),
                item("Copy", MenuKey.COPY, withBuffer(buffer -> buffer.area.copy())),
                item("Paste", MenuKey.PASTE, withBuffer(buffer -> buffer.area.paste())),
                item(
                        "Find…",
                        MenuKey.FIND,
                        withBuffer(buffer -> Dialogs.text(this, "Find", sought).ifPresent(text -> find(buffer, text)))),
                item("Find again", MenuKey.FIND_AGAIN, withBuffer(buffer -> find(buffer, sought))),
                item(
                        "Go to line…",
                        MenuKey.GO_TO_LINE,
                        withBuffer(buffer -> Dialogs.text(this, "Go to line", "")
                                .filter(line -> line.matches("\\d{1,9}"))
                                .map(Integer::valueOf)
                                .ifPresent(buffer::goToLine))),
                item("Line numbers", MenuKey.LINE_NUMBERS, buffers::toggleLineNumbers));
        return new MenuBar(new Menu("File", null, file.get().toArray(MenuItem[]::new)), edit, operators);
    }

    /** The keys are taken before any control sees them, since an editor would type them. */
    private MenuItem item(String text, MenuKey key, Runnable action) {
        MenuItem item = Controls.item(text, action);
        item.setAccelerator(bind(key, action));
        return item;
    }

    /** Returns the combination to show. */
    private KeyCombination bind(MenuKey key, Runnable action) {
        List<KeyCombination> all = key.combinations(System.getProperty("os.name", ""));
        all.forEach(each -> keys.put(each, action));
        return all.get(0);
    }

    private void filterKey(KeyEvent event) {
        if (event.getEventType() == KeyEvent.KEY_PRESSED) {
            Optional<Runnable> action = keys.entrySet().stream()
                    .filter(key -> key.getKey().match(event))
                    .map(Map.Entry::getValue)
                    .findFirst();
            swallowsTyping = action.isPresent();
            action.ifPresent(Platform::runLater);
        }
        if (swallowsTyping && event.getEventType() != KeyEvent.KEY_RELEASED) {
            event.consume();
        }
    }

    private Runnable withBuffer(Consumer<Buffer> action) {
        return () -> buffers.current().ifPresent(action);
    }

    private void run(Buffer buffer) {
        python.runText(buffer.text, buffer.file);
    }

    private void find(Buffer buffer, String text) {
        sought = text;
        showProgress(buffer.find(text) ? "" : "not found: " + text);
    }

    private void stop() {
        Duration before = python.busyFor();
        python.stop();
        PauseTransition later = new PauseTransition(javafx.util.Duration.millis((double) STUCK.toMillis()));
        later.setOnFinished(event -> {
            if (python.busyFor().compareTo(before.plus(STUCK).minusMillis(200)) > 0) {
                output.add(
                        "the script is inside one long operation, and stops when that ends; or save your texts and quit",
                        true);
            }
        });
        later.play();
    }

    private void refresh() {
        buffers.refresh();
        console.refresh();
        drivers.refresh();
        int waiting = python.bridge().callbacks().count();
        callbacks.setText(waiting == 0 ? "" : Terminal.count(waiting, "callback"));
        stop.setDisable(python.busyFor().isZero() && !python.bridge().timeline.playing && waiting == 0);
        Map<String, String> offered = new LinkedHashMap<>(python.bridge().operators);
        if (!offered.equals(operators.getUserData())) {
            operators.setUserData(offered);
            operators
                    .getItems()
                    .setAll(offered.entrySet().stream()
                            .map(each ->
                                    Controls.item(each.getValue(), () -> python.call("invoke_operator", each.getKey())))
                            .toList());
            operators.setDisable(offered.isEmpty());
        }
    }
}
