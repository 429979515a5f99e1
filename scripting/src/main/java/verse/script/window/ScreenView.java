package verse.script.window;

import static java.util.Objects.requireNonNull;

import java.awt.image.BufferedImage;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import javafx.scene.canvas.Canvas;
import javafx.scene.canvas.GraphicsContext;
import javafx.scene.image.PixelFormat;
import javafx.scene.image.WritableImage;
import javafx.scene.layout.Pane;
import javafx.scene.layout.Region;
import javafx.scene.paint.Color;
import verse.script.gui.Screen;
import verse.script.gui.Widget;

/** A script's own interface: its drawing on a canvas, and its buttons over that. */
final class ScreenView extends Pane {
    private static final Color BLENDER_GREY = Color.gray(0.7);
    private static final int MARGIN = 8;
    private static final int MAX_SIDE = 4000;

    private final Canvas canvas = new Canvas();
    private final BiConsumer<Widget, Object> user;
    private final Map<List<Object>, Region> controls = new LinkedHashMap<>();
    private final Map<List<Object>, Widget> widgets = new HashMap<>();
    private Screen screen = new Screen(List.of(), List.of(), any -> {});
    private double left;
    private double bottom;

    ScreenView(BiConsumer<Widget, Object> user) {
        this.user = user;
        getStyleClass().add("script-screen");
        canvas.setManaged(false);
        getChildren().add(canvas);
    }

    /** A control that looks as it did stays, so that it keeps the focus and a click under way. A pop-up is cut to its buttons. */
    void show(Screen next, boolean cropped) {
        screen = next;
        left = cropped
                ? next.widgets().stream().mapToInt(widget -> widget.x).min().orElse(0) - MARGIN
                : 0;
        bottom = cropped
                ? next.widgets().stream().mapToInt(widget -> widget.y).min().orElse(0) - MARGIN
                : 0;
        widgets.clear();
        next.widgets()
                .forEach(widget -> widgets.put(
                        List.of(
                                widget.type,
                                widget.label,
                                widget.value,
                                widget.choices,
                                List.of(widget.x, widget.y, widget.width, widget.height)),
                        widget));
        controls.entrySet()
                .removeIf(each ->
                        !widgets.containsKey(each.getKey()) && getChildren().remove(each.getValue()));
        widgets.entrySet().stream()
                .filter(each -> !controls.containsKey(each.getKey()))
                .sorted(Comparator.comparingInt(each -> next.widgets().indexOf(each.getValue())))
                .forEach(each -> {
                    List<Object> key = each.getKey();
                    Widget made = each.getValue();
                    Region control = Fields.of(made, value -> user.accept(widgets.getOrDefault(key, made), value));
                    control.getStyleClass().add(made.type == Widget.Type.LABEL ? "plain" : "control");
                    control.setManaged(false);
                    controls.put(key, control);
                    getChildren().add(control);
                });
        setMinSize(
                Math.min(
                        MAX_SIDE,
                        next.widgets().stream()
                                        .mapToInt(widget -> widget.x + widget.width)
                                        .max()
                                        .orElse(0)
                                - left
                                + MARGIN),
                Math.min(
                        MAX_SIDE,
                        next.widgets().stream()
                                        .mapToInt(widget -> widget.y + widget.height)
                                        .max()
                                        .orElse(0)
                                - bottom
                                + MARGIN));
        requestLayout();
    }

    @Override
    protected void layoutChildren() {
        controls.forEach((key, control) -> {
            Widget widget = requireNonNull(widgets.get(key));
            control.resizeRelocate(widget.x - left, y(widget.y + widget.height), widget.width, widget.height);
        });
        canvas.setWidth(getWidth());
        canvas.setHeight(getHeight());
        GraphicsContext pen = canvas.getGraphicsContext2D();
        pen.setFill(BLENDER_GREY);
        pen.fillRect(0, 0, getWidth(), getHeight());
        screen.figures().forEach(figure -> draw(pen, figure));
    }

    private void draw(GraphicsContext pen, Screen.Figure figure) {
        double[] rgba = figure.colour().stream()
                .mapToDouble(level -> level > 0 ? Math.min(1, level) : 0)
                .toArray();
        double[] xs = IntStream.range(0, figure.points().size() / 2)
                .mapToDouble(at -> figure.points().get(2 * at) - left)
                .toArray();
        double[] ys = IntStream.range(0, xs.length)
                .mapToDouble(at -> y(figure.points().get(2 * at + 1)))
                .toArray();
        pen.setFill(Color.color(rgba[0], rgba[1], rgba[2], rgba[3]));
        pen.setStroke(pen.getFill());
        pen.setLineWidth(figure.size());
        switch (figure.shape()) {
            case CLEAR -> pen.fillRect(0, 0, getWidth(), getHeight());
            case FILL -> pen.fillPolygon(xs, ys, xs.length);
            case LINE -> pen.strokePolyline(xs, ys, xs.length);
            case TEXT -> {
                pen.setFont(javafx.scene.text.Font.font(figure.size() - 1));
                pen.fillText(figure.content().toString(), xs[0], ys[0]);
            }
            case IMAGE ->
                pen.drawImage(picture((BufferedImage) figure.content()), xs[0], ys[1], xs[1] - xs[0], ys[0] - ys[1]);
        }
    }

    private static WritableImage picture(BufferedImage image) {
        int width = image.getWidth();
        WritableImage picture = new WritableImage(width, image.getHeight());
        picture.getPixelWriter()
                .setPixels(
                        0,
                        0,
                        width,
                        image.getHeight(),
                        PixelFormat.getIntArgbInstance(),
                        image.getRGB(0, 0, width, image.getHeight(), null, 0, width),
                        0,
                        width);
        return picture;
    }

    private double y(double fromBottom) {
        return getHeight() - (fromBottom - bottom);
    }
}
