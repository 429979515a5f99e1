package verse.sound.device;

import java.io.IOException;
import java.util.Arrays;
import verse.sound.dsp.Audio;
import verse.sound.dsp.Resampler;

/** Plays on a device that has another rate. */
final class ConvertedOutput implements Output {
    private final Output device;
    private final Resampler[] resamplers;
    private final float[][] converted;

    private ConvertedOutput(Output device, int channels, int rate) {
        this.device = device;
        resamplers = new Resampler[channels];
        Arrays.setAll(resamplers, channel -> new Resampler(Audio.RATE, rate, Audio.BLOCK));
        converted = new float[channels][resamplers[0].maxOutput()];
    }

    static Output of(Output device, int channels, int rate) {
        return rate == Audio.RATE ? device : new ConvertedOutput(device, channels, rate);
    }

    @Override
    public String name() {
        return device.name();
    }

    @Override
    public void write(float[][] samples, int frames) throws IOException {
        int made = 0;
        for (int channel = 0; channel < resamplers.length; channel++) {
            made = resamplers[channel].convert(samples[channel], frames, converted[channel]);
        }
        device.write(converted, made);
    }

    @Override
    public long dropouts() {
        return device.dropouts();
    }

    @Override
    public void close() throws IOException {
        device.close();
    }
}
