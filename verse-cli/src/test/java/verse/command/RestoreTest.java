package verse.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import verse.client.HostServices;

class RestoreTest {
    private static final ZonedDateTime NOW = ZonedDateTime.parse("2026-03-02T10:00:00+01:00[Europe/Stockholm]");

    @ParameterizedTest
    @CsvSource({
        "90s,2026-03-02T08:58:30Z",
        "2h ago,2026-03-02T07:00:00Z",
        "9:30,2026-03-02T08:30:00Z",
        "14:30:05,2026-03-01T13:30:05Z",
        "2026-02-01 14:30,2026-02-01T13:30:00Z",
        "2026-02-01T14:30:00Z,2026-02-01T14:30:00Z"
    })
    void readsTimes(String text, Instant expected) {
        assertThat(Moments.parse(text, NOW)).contains(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "yesterday", "25:00", "2026-02-30 10:00", "-5m"})
    void refusesWhatIsNoTime(String text) {
        assertThat(Moments.parse(text, NOW)).isEmpty();
    }

    /** A checkpoint is made before changes, so it shows the world from the change before it until it was made. */
    @Test
    void aTimeMeansTheCheckpointThatShowsTheWorldThen() {
        HostServices.Listing history = new HostServices.Listing(
                0, 0, Instant.ofEpochSecond(300), List.of(checkpoint(1, 10, 100), checkpoint(2, 120, 200)));

        assertThat(IntStream.of(50, 100, 110, 150, 250)
                        .map(second -> Restore.at(Instant.ofEpochSecond(second), history)
                                .number()))
                .containsExactly(1, 1, 1, 2, 2);
        assertThatThrownBy(() -> Restore.at(Instant.ofEpochSecond(5), history)).hasMessageContaining("no checkpoint");
        assertThatThrownBy(() -> Restore.at(Instant.ofEpochSecond(301), history))
                .hasMessageContaining("has not changed");
    }

    private static HostServices.Entry checkpoint(int number, int since, int time) {
        return new HostServices.Entry(
                number, true, Instant.ofEpochSecond(time, 5), Instant.ofEpochSecond(since), "", "");
    }
}
