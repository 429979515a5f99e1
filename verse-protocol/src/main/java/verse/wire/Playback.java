package verse.wire;

import java.util.List;

/** Where an animation stands on its curves and how that changes. An empty list is an absent term. */
public record Playback(
        List<Double> position,
        List<Double> speed,
        List<Double> acceleration,
        List<Double> scale,
        List<Double> scaleSpeed) {
    public Playback {
        position = List.copyOf(position);
        speed = List.copyOf(speed);
        acceleration = List.copyOf(acceleration);
        scale = List.copyOf(scale);
        scaleSpeed = List.copyOf(scaleSpeed);
    }
}
