package verse.sound.device;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.IntSupplier;
import verse.sound.dsp.Audio;
import verse.sound.dsp.Resampler;

/** Plays on a device at its own rate, which may change. */
final class ConvertedOutput implements Output {
    private final Output device;
    private final Resampler[] resamplers;
    private final float[][] converted;
    private final IntSupplier deviceRate;
    private int rate;

    ConvertedOutput(Output device, int channels, IntSupplier deviceRate) {
        this.device = device;
        this.deviceRate = deviceRate;
        resamplers = new Resampler[channels];
        converted = new float[channels][];
        follow(deviceRate.getAsInt());
    }

    private void follow(int next) {
        rate = next;
        Arrays.setAll(resamplers, channel -> new Resampler(Audio.RATE, next, Audio.BLOCK));
        Arrays.setAll(converted, channel -> new float[resamplers[channel].maxOutput()]);
    }

    @Override
    public String name() {
        return device.name();
    }

    @Override
    public void write(float[][] samples, int frames) throws IOException {
        if (deviceRate.getAsInt() != rate) {
            follow(deviceRate.getAsInt());
        }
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
