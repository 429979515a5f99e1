package verse.sound.file;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.Consumer;
import verse.FileSupport;
import verse.Internal;
import verse.formats.sound.SoundReader;
import verse.sound.dsp.Audio;
import verse.sound.dsp.Resampler;

/** A sound as the mean of its channels, at the engine's rate. A fault in the middle is reported, and ends it there. */
@Internal
public final class MonoReader implements AutoCloseable {
    private final SoundReader reader;
    private final Consumer<String> problems;
    private final float[][] channels;
    private final float[] mean = new float[SoundReader.PIECE];
    private final Resampler resampler;
    private final float[] ready;
    private int readyCount;
    private int taken;
    private boolean ended;
    private boolean toldOfBadSample;

    public MonoReader(SoundReader reader, Consumer<String> problems) {
        this.reader = reader;
        this.problems = problems;
        channels = new float[reader.format().channels()][SoundReader.PIECE];
        resampler = new Resampler(reader.format().rate(), Audio.RATE, SoundReader.PIECE);
        ready = new float[resampler.maxOutput()];
    }

    /** Returns how many frames it wrote, which is fewer than asked for only at the end. */
    public int read(float[] samples, int first, int count) {
        int done = 0;
        while (done < count && (taken < readyCount || refill())) {
            int part = Math.min(count - done, readyCount - taken);
            System.arraycopy(ready, taken, samples, first + done, part);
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

    private boolean refill() {
        if (ended) {
            return false;
        }
        int frames = 0;
        try {
            frames = reader.read(channels);
        } catch (IOException damaged) {
            problems.accept(FileSupport.reason(damaged));
        }
        Arrays.fill(mean, 0);
        for (float[] channel : channels) {
            for (int frame = 0; frame < frames; frame++) {
                if (SoundReader.isUsable(channel[frame])) {
                    mean[frame] += channel[frame] / channels.length;
                } else if (!toldOfBadSample) {
                    toldOfBadSample = true;
                    problems.accept("it holds the sample " + channel[frame] + "; such samples play as silence");
                }
            }
        }
        ended = frames == 0;
        readyCount = resampler.convert(mean, ended ? resampler.lag() : frames, ready);
        taken = 0;
        return true;
    }
}
