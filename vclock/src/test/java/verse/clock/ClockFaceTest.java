package verse.clock;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClockFaceTest {
    private static final Instant MOMENT = Instant.parse("2026-03-01T23:45:07Z");

    /** The middle of segments a to g in a 32x48 digit. */
    private static final int[][] SEGMENT_MIDDLES = {{17, 5}, {25, 14}, {24, 33}, {14, 42}, {6, 33}, {7, 14}, {16, 24}};

    /** The usual seven-segment codes of 0 to 9, with a in the lowest bit. */
    private static final List<Integer> CODES = List.of(0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f);

    private final GreyImage font = SegmentFont.draw();

    @Test
    void theFontHasTenSevenSegmentDigitsWithGreyLevels() {
        assertThat(List.of(font.width(), font.height())).containsExactly(320, 48);
        assertThat(IntStream.range(0, 10).map(digit -> digitAt(font, 32 * digit)))
                .containsExactly(0, 1, 2, 3, 4, 5, 6, 7, 8, 9);
        assertThat(IntStream.range(0, 320 * 48)
                        .map(i -> font.get(i % 320, i / 320))
                        .distinct()
                        .count())
                .isGreaterThan(30);
    }

    @ParameterizedTest
    @CsvSource({"UTC,0,234507", "UTC,20,000507", "UTC,-1500,224507", "Asia/Tokyo,0,084507", "+05:30,1,051607"})
    void showsTheTimeOfAZonePlusAnOffset(String zone, int minutes, String expected) {
        GreyImage face = new ClockFace(font, ZoneId.of(zone), minutes, false).at(MOMENT);
        assertThat(IntStream.of(0, 32, 80, 112, 160, 192)
                        .mapToObj(x -> "" + digitAt(face, x))
                        .collect(Collectors.joining()))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"false,0,true", "false,700,true", "true,499,true", "true,500,false"})
    void colonsFlashOnlyWhenAsked(boolean blink, int milliseconds, boolean lit) {
        GreyImage face = new ClockFace(font, ZoneOffset.UTC, 0, blink).at(MOMENT.plusMillis(milliseconds));
        assertThat(face.get(72, 16) > 200).isEqualTo(lit);
    }

    @Test
    void anOddFontIsPaddedToWholeTiles() {
        GreyImage face = new ClockFace(new GreyImage(50, 9), ZoneOffset.UTC, 0, false).at(MOMENT);
        assertThat(List.of(face.width(), face.height())).containsExactly(40, 16);
    }

    private static int digitAt(GreyImage image, int left) {
        return CODES.indexOf(IntStream.range(0, 7)
                .map(i -> image.get(left + SEGMENT_MIDDLES[i][0], SEGMENT_MIDDLES[i][1]) > 200 ? 1 << i : 0)
                .sum());
    }
}
