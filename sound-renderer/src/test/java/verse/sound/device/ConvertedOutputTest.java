package verse.sound.device;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import verse.formats.sound.SoundFiles;
import verse.sound.Signals;
import verse.sound.dsp.Audio;
import verse.sound.file.ResampledReader;

class ConvertedOutputTest {
    @Test
    void aToneKeepsItsPitchWhenTheDevicesRateChanges(@TempDir Path folder) throws IOException {
        AtomicInteger rate = new AtomicInteger(48_000);
        float[] tone = Signals.tone(1000, 0.256);
        try (Output output = new ConvertedOutput(ClockedOutput.toFile(folder.resolve("out.wav"), 1, 0), 1, rate::get)) {
            for (int first = 0; first < tone.length; first += Audio.BLOCK) {
                rate.set(first < tone.length / 2 ? 48_000 : 96_000);
                output.write(new float[][] {Arrays.copyOfRange(tone, first, first + Audio.BLOCK)}, Audio.BLOCK);
            }
        }
        float[] written = new float[3 * tone.length / 2];
        try (ResampledReader reader =
                new ResampledReader(SoundFiles.open(folder.resolve("out.wav")), Assertions::fail)) {
            assertThat(reader.read(written, 0, written.length)).isCloseTo(written.length, within(100));
        }
        assertThat(Signals.hertz(Signals.part(written, 0, 0.12))).isCloseTo(1000, within(0.1));
        assertThat(2 * Signals.hertz(Signals.part(written, 0.14, 0.37))).isCloseTo(1000, within(0.1));
    }
}
