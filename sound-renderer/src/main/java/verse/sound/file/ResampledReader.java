package verse.sound.file;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.Consumer;
import verse.FileSupport;
import verse.Internal;
import verse.formats.sound.SoundReader;
import verse.sound.dsp.Audio;
import verse.sound.dsp.Resampler;

/** A mix of a sound's channels, at the engine's rate. A fault in the middle is reported, and ends it there. */
@Internal
public final class ResampledReader implements AutoCloseable {
    private final SoundReader reader;
    private final ChannelMix mix;
    private final Consumer<String> problems;
    private final float[][] stored;
    private final float[] mixed = new float[SoundReader.PIECE];
    private final Resampler[] resamplers;
    private final float[][] ready;
    private double rate;
    private int readyCount;
    private int taken;

    /** The frames that have been read at a new rate, while the end of the old one comes out. */
    private int waiting;

    private boolean ended;
    private boolean toldOfBadSample;

    /** Gives the mean of the channels. */
    public ResampledReader(SoundReader reader, Consumer<String> problems) {
        this(reader, ChannelMix.mean(reader.format().channels()), problems);
    }

    public ResampledReader(SoundReader reader, ChannelMix mix, Consumer<String> problems) {
        this.reader = reader;
        this.mix = mix;
        this.problems = problems;
        stored = new float[reader.format().channels()][SoundReader.PIECE];
        resamplers = new Resampler[mix.channels()];
        ready = new float[mix.channels()][];
        startResampling();
    }

    /** Reads the first channel alone. */
    public int read(float[] samples, int first, int count) {
        return read(new float[][] {samples}, first, count);
    }

    /** Returns how many frames it wrote, which is fewer than asked for only at the end. */
    public int read(float[][] samples, int first, int count) {
        int done = 0;
        while (done < count && (taken < readyCount || refill())) {
            int part = Math.min(count - done, readyCount - taken);
            for (int channel = 0; channel < samples.length; channel++) {
                System.arraycopy(ready[channel], taken, samples[channel], first + done, part);
            }
            taken += part;
            done += part;
        }
        return done;
    }

    @Override
    public void close() {
        try {
            reader.close();
        } catch (IOException failed) {
            problems.accept(FileSupport.reason(failed));
        }
    }

    private void startResampling() {
        rate = reader.format().rate();
        Arrays.setAll(resamplers, channel -> new Resampler(rate, Audio.RATE, SoundReader.PIECE));
        Arrays.setAll(ready, channel -> new float[resamplers[channel].maxOutput()]);
    }

    private boolean refill() {
        if (ended) {
            return false;
        }
        int frames = waiting;
        if (waiting > 0) {
            waiting = 0;
            startResampling();
        } else {
            frames = readPiece();
            ended = frames == 0;
            waiting = reader.format().rate() == rate ? 0 : frames;
            frames -= waiting;
        }
        for (int channel = 0; channel < ready.length; channel++) {
            mix.apply(stored, frames, channel, mixed);
            readyCount = resamplers[channel].convert(
                    mixed, frames == 0 ? resamplers[channel].lag() : frames, ready[channel]);
        }
        taken = 0;
        return true;
    }

    private int readPiece() {
        int frames = 0;
        try {
            frames = reader.read(stored);
        } catch (IOException damaged) {
            problems.accept(FileSupport.reason(damaged));
        }
        for (float[] channel : stored) {
            for (int frame = 0; frame < frames; frame++) {
                if (!SoundReader.isUsable(channel[frame])) {
                    if (!toldOfBadSample) {
                        problems.accept("it holds the sample " + channel[frame] + "; such samples play as silence");
                    }
                    toldOfBadSample = true;
                    channel[frame] = 0;
                }
            }
        }
        return frames;
    }
}
