package verse.launcher;

import java.awt.BorderLayout;
import java.awt.Desktop;
import java.awt.FileDialog;
import java.awt.FlowLayout;
import java.awt.GraphicsEnvironment;
import java.awt.GridLayout;
import java.awt.datatransfer.DataFlavor;
import java.awt.datatransfer.UnsupportedFlavorException;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JOptionPane;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import javax.swing.SwingUtilities;
import javax.swing.TransferHandler;
import javax.swing.UIManager;
import javax.swing.UnsupportedLookAndFeelException;
import javax.swing.WindowConstants;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.cli.Tool;

/**
 * The application's window, which starts the demo or opens a model. Swing's thread owns its state, and one other
 * thread runs the demos, so that each has ended before the next starts.
 */
@Internal
public final class StartWindow {
    private static final String TITLE = "Verse Suite";
    private static final long STOP_WAIT_SECONDS = 30;

    private final JFrame frame = new JFrame(TITLE);
    private final JComboBox<String> unit = new JComboBox<>(new String[] {"automatic", "mm", "cm", "m", "in", "ft"});
    private final JComboBox<String> up = new JComboBox<>(new String[] {"automatic", "y", "z"});
    private final JButton reopen = new JButton("Open again");
    private final JButton stop = new JButton("Stop");
    private final JTextArea log = new JTextArea(12, 60);
    private final ExecutorService demos = Executors.newSingleThreadExecutor();

    private Future<?> running = CompletableFuture.completedFuture(null);
    private @Nullable File model;

    /** Counts the starts, so that a demo that is being ended says nothing over its successor. */
    private int turn;

    /** The arguments are the files that were dropped on the application. */
    public static void main(String[] args) {
        if (GraphicsEnvironment.isHeadless()) {
            Tool.say(TITLE + ": there is no display; set DISPLAY, or run bin/verse-demo");
            System.exit(1);
        }
        SwingUtilities.invokeLater(() -> {
            chooseLook();
            StartWindow window = new StartWindow();
            window.show();
            window.open(List.of(args).stream().map(File::new).toList());
        });
    }

    private static void chooseLook() {
        String system = UIManager.getSystemLookAndFeelClassName();
        try {
            UIManager.setLookAndFeel(system.contains("Metal") ? "javax.swing.plaf.nimbus.NimbusLookAndFeel" : system);
        } catch (ReflectiveOperationException | UnsupportedLookAndFeelException missing) {
            Tool.warn("the window has Java's plain look: " + missing.getMessage());
        }
    }

    private void show() {
        JButton room = new JButton("Start the demo");
        JButton choose = new JButton("Open a model…");
        room.addActionListener(event -> start(null));
        choose.addActionListener(event -> choose());
        reopen.addActionListener(event -> start(model));
        stop.addActionListener(event -> running.cancel(true));
        reopen.setEnabled(false);
        stop.setEnabled(false);
        JPanel controls = new JPanel(new GridLayout(0, 1));
        controls.add(row(room, choose, stop));
        controls.add(row(label("Model's unit", unit), unit, label("Up axis", up), up, reopen));
        log.setEditable(false);
        log.setLineWrap(true);
        log.setWrapStyleWord(true);
        log.setText(
                "The demo is a room with all the tools in it.\n\nTo walk through a model of yours with a sound in it,"
                        + " open it or drop it here. If it has the wrong size or lies on its side, choose its unit and up axis,"
                        + " and open it again.\n");
        JPanel content = new JPanel(new BorderLayout(0, 8));
        content.setBorder(BorderFactory.createEmptyBorder(8, 8, 8, 8));
        content.add(controls, BorderLayout.NORTH);
        content.add(new JScrollPane(log));
        content.setTransferHandler(new FileDrop());
        frame.setContentPane(content);
        log.setDropTarget(null);
        frame.getRootPane().setDefaultButton(room);
        frame.setDefaultCloseOperation(WindowConstants.EXIT_ON_CLOSE);
        frame.addWindowListener(new WindowAdapter() {
            @Override
            public void windowClosing(WindowEvent event) {
                // The tools take a moment to end.
                frame.setVisible(false);
            }
        });
        frame.pack();
        frame.setLocationByPlatform(true);
        frame.setVisible(true);
        Runtime.getRuntime().addShutdownHook(new Thread(this::endDemos));
        // That is how macOS hands a file to an application.
        if (Desktop.isDesktopSupported() && Desktop.getDesktop().isSupported(Desktop.Action.APP_OPEN_FILE)) {
            Desktop.getDesktop().setOpenFileHandler(event -> open(event.getFiles()));
        }
    }

    private static JPanel row(JComponent... parts) {
        JPanel row = new JPanel(new FlowLayout(FlowLayout.LEADING));
        List.of(parts).forEach(row::add);
        return row;
    }

    private static JLabel label(String text, JComponent named) {
        JLabel label = new JLabel(text);
        label.setLabelFor(named);
        return label;
    }

    private void choose() {
        FileDialog dialog = new FileDialog(frame, "Open a model", FileDialog.LOAD);
        dialog.setVisible(true);
        open(List.of(dialog.getFiles()));
        dialog.dispose();
    }

    private void open(List<File> files) {
        if (files.size() > 1) {
            showError("Open one model at a time. Its materials and pictures are found beside it.");
        } else if (files.size() == 1) {
            model = files.get(0);
            reopen.setEnabled(true);
            start(model);
        }
    }

    /** With no file it is the demo's room. */
    private void start(@Nullable File file) {
        running.cancel(true);
        int mine = ++turn;
        List<String> options = Launcher.loadOptions(chosen(unit), chosen(up));
        log.setText(file == null ? "Starting the demo…\n" : "Opening " + file + "…\n");
        stop.setEnabled(true);
        running = demos.submit(() -> run(mine, file, options));
    }

    private void run(int mine, @Nullable File file, List<String> options) {
        try (Demo demo = new Demo(Installation.ofThisProgram(), line -> say(mine, line), line -> say(mine, line))) {
            if (file == null) {
                demo.showRoom();
            } else {
                demo.showModel(file.toPath(), options);
            }
        } catch (IOException | RuntimeException failure) {
            during(mine, () -> showError(failure instanceof IOException ? "" + failure.getMessage() : "" + failure));
        } catch (InterruptedException stopped) {
            say(mine, "Stopped.");
        }
        say(mine, "All tools have ended.");
        during(mine, () -> stop.setEnabled(false));
    }

    private static @Nullable String chosen(JComboBox<String> box) {
        return box.getSelectedIndex() == 0 ? null : box.getItemAt(box.getSelectedIndex());
    }

    private void say(int mine, String line) {
        during(mine, () -> {
            log.append(line + "\n");
            log.setCaretPosition(log.getDocument().getLength());
        });
    }

    private void during(int mine, Runnable change) {
        SwingUtilities.invokeLater(() -> {
            if (mine == turn) {
                change.run();
            }
        });
    }

    /** A text area wraps a long message, and unlike a label never reads it as HTML. */
    private void showError(String message) {
        JTextArea text = new JTextArea(message, 5, 45);
        text.setEditable(false);
        text.setLineWrap(true);
        text.setWrapStyleWord(true);
        JOptionPane.showMessageDialog(frame, new JScrollPane(text), TITLE + ": error", JOptionPane.ERROR_MESSAGE);
    }

    private void endDemos() {
        demos.shutdownNow();
        try {
            demos.awaitTermination(STOP_WAIT_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException impatient) {
            Thread.currentThread().interrupt();
        }
    }

    private final class FileDrop extends TransferHandler {
        private static final long serialVersionUID = 1;

        @Override
        public boolean canImport(TransferSupport drop) {
            boolean files = drop.isDrop() && drop.isDataFlavorSupported(DataFlavor.javaFileListFlavor);
            if (files) {
                // After a move, the file manager would delete the model.
                drop.setDropAction(COPY);
            }
            return files;
        }

        @Override
        public boolean importData(TransferSupport drop) {
            try {
                List<?> files = (List<?>) drop.getTransferable().getTransferData(DataFlavor.javaFileListFlavor);
                SwingUtilities.invokeLater(
                        () -> open(files.stream().map(File.class::cast).toList()));
                return true;
            } catch (IOException | UnsupportedFlavorException unreadable) {
                SwingUtilities.invokeLater(() -> showError("What was dropped is no file: " + unreadable.getMessage()));
                return false;
            }
        }
    }
}
