package verse.system;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Stands in for a file manager: a small window from which one file can be dragged. */
final class FileDrag {
    private FileDrag() {}

    public static void main(String[] args) throws IOException {
        verse.fx.Windows.show("file-manager", () -> {
                    javafx.scene.layout.Pane icon = new javafx.scene.layout.Pane();
                    icon.setPrefSize(60, 20);
                    icon.setOnDragDetected(event -> {
                        icon.startDragAndDrop(javafx.scene.input.TransferMode.COPY)
                                .setContent(Map.of(
                                        javafx.scene.input.DataFormat.FILES, List.of(new java.io.File(args[0]))));
                        System.out.println("dragging");
                    });
                    return icon;
                })
                .join();
    }

    /** Drags a file from the bottom of the screen to a point. The drop is done while the returned program runs. */
    static Program drop(Path folder, VirtualScreen screen, Path file, int x, int y) throws Exception {
        String classes = Program.ROOT.resolve("system-tests/target/test-classes")
                + java.io.File.pathSeparator
                + Program.jar("sound-renderer");
        Program source = new Program(
                folder,
                screen.environment(),
                List.of(Program.java(), "-cp", classes, FileDrag.class.getName(), file.toString()));
        screen.xdotool("search --sync --onlyvisible --name file-manager windowmove --sync 0 748");
        Program.until(() -> {
            screen.xdotool(
                    "mouseup 1 mousemove 2 760 mousedown 1 sleep 0.1 mousemove 20 760 mousemove 40 760 sleep 0.5");
            return source.out().contains("dragging");
        });
        screen.xdotool("mousemove %d %d sleep 0.5 mousemove %d %d sleep 0.5 mousemove %d %d sleep 0.5 mouseup 1"
                .formatted(x + 2, y, x + 1, y, x, y));
        return source;
    }
}
