package verse.wire;

import java.util.List;

/**
 * A curve's value at a position, with the Bézier handles before and after it. Each list has one entry for each
 * dimension. A handle's position is a share of the way to the neighbouring key, in units of 2<sup>-32</sup>.
 */
public record KeyShape(
        List<Double> preValue,
        List<Long> prePosition,
        List<Double> value,
        double position,
        List<Double> postValue,
        List<Long> postPosition) {
    public KeyShape {
        preValue = List.copyOf(preValue);
        prePosition = List.copyOf(prePosition);
        value = List.copyOf(value);
        postValue = List.copyOf(postValue);
        postPosition = List.copyOf(postPosition);
    }
}
