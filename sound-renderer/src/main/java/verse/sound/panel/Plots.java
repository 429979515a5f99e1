package verse.sound.panel;

import javafx.geometry.VPos;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.control.Label;
import javafx.scene.paint.Color;
import javafx.scene.text.Font;
import javafx.scene.text.TextAlignment;

/** The colours and small parts that the panel's pieces share. */
final class Plots {
    /** The width of the column on the right. */
    static final double WIDTH = 420;

    static final Color PAPER = Color.web("#010409");
    static final Color GRID = Color.web("#30363d");
    static final Color TEXT = Color.web("#9da7b3");
    static final Color BRIGHT = Color.web("#e6edf3");
    static final Color BLUE = Color.web("#58a6ff");
    static final Color GREEN = Color.web("#3fb950");
    static final Color RED = Color.web("#f85149");
    static final Font SMALL = Font.font(10);

    private Plots() {}

    static Color ofSource(int id) {
        return Color.hsb(Math.floorMod(30 + 137L * (id - 1), 360), 0.7, 1);
    }

    /** Clears a canvas, and readies it for text that is centred on a point. */
    static GraphicsContext blank(Canvas canvas) {
        GraphicsContext pen = canvas.getGraphicsContext2D();
        pen.setFill(PAPER);
        pen.fillRect(0, 0, canvas.getWidth(), canvas.getHeight());
        pen.setFont(SMALL);
        pen.setTextAlign(TextAlignment.CENTER);
        pen.setTextBaseline(VPos.CENTER);
        pen.setLineWidth(1);
        pen.setStroke(GRID);
        pen.setFill(TEXT);
        return pen;
    }

    static Label heading(String text) {
        Label label = new Label(text);
        label.setStyle("-fx-font-weight: bold");
        return label;
    }
}
