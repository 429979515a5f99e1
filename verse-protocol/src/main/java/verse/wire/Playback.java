package verse.wire;

import java.util.List;

/**
 * Where an animation stands on its curves and how that changes. An empty list is an absent term.
 *
 * @param position the place on the curves at the run's time, with 1 to 4 values
 * @param speed the change of that place in one second
 * @param acceleration the change of the speed in one second
 * @param scale the weight of the animation, which is 1 if absent
 * @param scaleSpeed the change of that weight in one second
 */
public record Playback(
        List<Double> position,
        List<Double> speed,
        List<Double> acceleration,
        List<Double> scale,
        List<Double> scaleSpeed) {
    /** Copies the lists. Their lengths are checked when the run is sent. */
    public Playback {
        position = List.copyOf(position);
        speed = List.copyOf(speed);
        acceleration = List.copyOf(acceleration);
        scale = List.copyOf(scale);
        scaleSpeed = List.copyOf(scaleSpeed);
    }
}
