package verse.sound.device;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.DataLine;
import javax.sound.sampled.Line;
import javax.sound.sampled.SourceDataLine;
import org.junit.jupiter.api.Test;

class JavaSoundOutputTest {
    @Test
    void eightChannelsOfAMacsEighteenOpenThemAll() {
        AudioFormat[] formats = IntStream.of(1, 2, 18)
                .mapToObj(channels -> new AudioFormat(48_000, 24, channels, true, false))
                .toArray(AudioFormat[]::new);
        Line.Info[] lines = {new DataLine.Info(SourceDataLine.class, formats, 0, 1 << 16)};
        assertThat(JavaSoundOutput.channelCounts(lines, 8)).containsExactly(8, 18);
    }
}
