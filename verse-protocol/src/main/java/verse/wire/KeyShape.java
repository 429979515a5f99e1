package verse.wire;

import java.util.List;

/**
 * A curve's value at a position, with the Bézier handles before and after it. Each list has one entry for each
 * dimension. A handle's position is a share of the way to the neighbouring key, in units of 2<sup>-32</sup>.
 *
 * @param preValue how far the handle before lies below the value, divided by the distance to the previous key
 * @param prePosition how far that handle reaches back, from 0 to 2<sup>32</sup> - 1
 * @param value the curve's 1 to 4 values at the key
 * @param position the key's place along the curve, which is in seconds for a clip
 * @param postValue how far the handle after lies above the value, divided by the distance to the next key
 * @param postPosition how far that handle reaches forward, from 0 to 2<sup>32</sup> - 1
 */
public record KeyShape(
        List<Double> preValue,
        List<Long> prePosition,
        List<Double> value,
        double position,
        List<Double> postValue,
        List<Long> postPosition) {
    /** Copies the lists. Their lengths are checked when the key is sent. */
    public KeyShape {
        preValue = List.copyOf(preValue);
        prePosition = List.copyOf(prePosition);
        value = List.copyOf(value);
        postValue = List.copyOf(postValue);
        postPosition = List.copyOf(postPosition);
    }
}
