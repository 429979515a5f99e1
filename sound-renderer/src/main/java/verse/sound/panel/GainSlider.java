package verse.sound.panel;

import java.util.function.DoubleConsumer;
import javafx.geometry.Pos;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import verse.Decimals;
import verse.sound.dsp.Audio;

/** A linear gain, shown in decibels. Its left end is silence, and a double click gives 0 dB. */
final class GainSlider extends HBox {
    private static final double LEAST_DB = -60;
    private static final double MOST_DB = 20;

    private final Slider slider = new Slider(LEAST_DB, MOST_DB, 0);
    private final Label figure = new Label();
    private boolean showing;

    GainSlider(String id, DoubleConsumer changed) {
        super(8);
        slider.setId(id);
        slider.setBlockIncrement(1);
        slider.setAccessibleText(id);
        slider.valueProperty().addListener((value, before, after) -> {
            if (!showing) {
                changed.accept(after.doubleValue() <= LEAST_DB ? 0 : Audio.amplitude(after.doubleValue()));
            }
        });
        slider.setOnMouseClicked(event -> {
            if (event.getClickCount() == 2) {
                slider.setValue(0);
            }
        });
        figure.setMinWidth(58);
        figure.setAlignment(Pos.CENTER_RIGHT);
        HBox.setHgrow(slider, Priority.ALWAYS);
        HBox.setHgrow(this, Priority.ALWAYS);
        setAlignment(Pos.CENTER_LEFT);
        getChildren().addAll(slider, figure);
    }

    void show(double gain) {
        figure.setText(gain == 0 ? "off" : Decimals.format(Audio.decibels(gain), 1) + " dB");
        if (!slider.isValueChanging()) {
            showing = true;
            slider.setValue(Audio.clamp(Audio.decibels(gain), LEAST_DB, MOST_DB));
            showing = false;
        }
    }
}
