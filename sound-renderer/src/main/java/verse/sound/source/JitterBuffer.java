package verse.sound.source;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;
import verse.sound.dsp.Audio;
import verse.sound.dsp.Sinc;
import verse.sound.engine.Feed;

/**
 * Plays a live stream whose blocks come unevenly, out of order or not at all. It follows the sender's clock by playing a
 * little faster or slower. The session's thread adds blocks, and the audio thread reads.
 */
final class JitterBuffer implements Feed {
    private static final int SLOTS = 4096;
    private static final double LEAST_SECONDS = 0.08;
    private static final double MOST_SECONDS = 0.5;
    private static final double MAX_DRIFT = 0.002;

    /** The sound fades over this many samples beside a missing block. */
    private static final int EDGE = 128;

    private static final class Shape {
        final double rate;
        final int length;
        final Sinc sinc;
        final float[] span;

        Shape(double rate, int length) {
            this.rate = rate;
            this.length = length;
            sinc = Sinc.forStep(rate / Audio.RATE);
            span = new float[(int) (1.01 * Audio.BLOCK * rate / Audio.RATE) + 2 * sinc.reach() + 4];
        }
    }

    private static final class Slot {
        final long index;
        final Shape shape;
        final Instant time;
        final float[] samples;

        Slot(long index, Shape shape, Instant time, float[] samples) {
            this.index = index;
            this.shape = shape;
            this.time = time;
            this.samples = samples;
        }
    }

    private final AtomicReferenceArray<Slot> slots = new AtomicReferenceArray<>(SLOTS);
    private volatile @Nullable Slot newest;

    // These belong to the audio thread.
    private @Nullable Shape playing;
    private double position;
    private double wantedSeconds = LEAST_SECONDS;
    private double usualSeconds;
    private double waitedSeconds;
    private boolean running;

    /** The rate has to be one that {@link Sinc} takes. */
    void add(Instant time, double rate, float[] samples) {
        Slot last = newest;
        boolean sameShape = last != null && last.shape.rate == rate && last.shape.length == samples.length;
        long index = last == null ? 0 : last.index + (sameShape ? blocksAfter(last, time) : 1);
        if (index >= 0) {
            Slot slot = new Slot(
                    index, last != null && sameShape ? last.shape : new Shape(rate, samples.length), time, samples);
            slots.set((int) (index % SLOTS), slot);
            if (last == null || index > last.index) {
                newest = slot;
            }
        }
    }

    @Override
    public void rewind() {
        Slot last = newest;
        playing = last == null ? null : last.shape;
        position = last == null ? 0 : Math.max(0, end(last) - wantedSeconds * last.shape.rate);
        running = false;
    }

    @Override
    @SuppressWarnings("ReferenceEquality")
    public boolean read(float[][] blocks, int first, boolean loop) {
        Slot last = newest;
        if (last == null) {
            return true;
        }
        Shape shape = last.shape;
        if (shape != playing || end(last) - position > SLOTS / 2.0 * shape.length) {
            rewind();
            return true;
        }
        boolean starting = !running;
        if (starting && !isReady(last)) {
            return true;
        }
        double heldSeconds = (end(last) - position) / shape.rate;
        usualSeconds = starting ? wantedSeconds : usualSeconds + 0.002 * (heldSeconds - usualSeconds);
        double excess = usualSeconds / wantedSeconds - 1;
        double drift = Audio.clamp(0.01 * (excess - Audio.clamp(excess, -0.25, 0.25)), -MAX_DRIFT, MAX_DRIFT);
        double step = shape.rate / Audio.RATE * (1 + drift);
        long start = (long) position - shape.sinc.reach();
        gather(shape, start);
        for (int frame = first; frame < Audio.BLOCK; frame++) {
            float gain = starting ? Audio.fade((double) (frame - first) / (Audio.BLOCK - first)) : 1;
            blocks[0][frame] = gain * shape.sinc.at(shape.span, position - start);
            position += step;
        }
        running = position < end(last);
        if (!running) {
            position = end(last);
            wantedSeconds = Math.min(MOST_SECONDS, 1.5 * wantedSeconds);
        }
        return true;
    }

    /** Stamps that count whole blocks give the order. With any others it is that of arrival. */
    private static long blocksAfter(Slot last, Instant time) {
        double blocks = Duration.between(last.time, time).toNanos() * 1e-9 * last.shape.rate / last.shape.length;
        long whole = Math.round(blocks);
        return whole != 0 && Math.abs(whole) < SLOTS / 8 && Math.abs(blocks - whole) * last.shape.length < 0.25
                ? whole
                : 1;
    }

    private boolean isReady(Slot last) {
        Shape shape = last.shape;
        while (position < end(last) && samples(shape, (long) position / shape.length) == null) {
            position = Math.floor(position / shape.length + 1) * shape.length;
        }
        double heldSeconds = (end(last) - position) / shape.rate;
        waitedSeconds = heldSeconds > 0 ? waitedSeconds + Audio.BLOCK_SECONDS : 0;
        // A sound that is shorter than the buffer is played too.
        return heldSeconds >= wantedSeconds || waitedSeconds >= 2 * wantedSeconds;
    }

    private void gather(Shape shape, long start) {
        int at = 0;
        while (at < shape.span.length) {
            long index = Math.floorDiv(start + at, shape.length);
            float[] samples = samples(shape, index);
            boolean fadesIn = samples(shape, index - 1) == null;
            boolean fadesOut = samples(shape, index + 1) == null;
            for (int offset = Math.floorMod(start + at, shape.length);
                    offset < shape.length && at < shape.span.length;
                    offset++) {
                float gain = (fadesIn ? Audio.fade((double) offset / EDGE) : 1)
                        * (fadesOut ? Audio.fade((double) (shape.length - offset) / EDGE) : 1);
                shape.span[at++] = samples == null ? 0 : gain * samples[offset];
            }
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private float @Nullable [] samples(Shape shape, long index) {
        Slot slot = slots.get(Math.floorMod(index, SLOTS));
        return slot != null && slot.index == index && slot.shape == shape ? slot.samples : null;
    }

    private static double end(Slot slot) {
        return (slot.index + 1.0) * slot.shape.length;
    }
}
