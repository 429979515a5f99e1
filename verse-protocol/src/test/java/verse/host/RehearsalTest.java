package verse.host;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import verse.wire.Precision;

class RehearsalTest {
    @Test
    void eachRoundMovesAWholeMeshBackTwice() {
        Rehearsal rehearsal = new Rehearsal();
        for (Precision precision : Precision.values()) {
            assertThat(rehearsal.round(precision)).isEqualTo(2 * 2 * Rehearsal.SIZE);
        }
    }
}
