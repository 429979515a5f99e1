package verse.sound.source;

import org.jspecify.annotations.Nullable;
import verse.sound.dsp.Audio;
import verse.sound.engine.Feed;

/** Plays a stored sound. It loops without a seam, and fades where the sound itself is cut in or off. */
final class Clip implements Feed {
    private final PreloadBuffer opening;
    private final @Nullable StreamingBuffer remainder;
    private long position;
    private boolean repeating;

    Clip(PreloadBuffer opening, @Nullable StreamingBuffer remainder) {
        this.opening = opening;
        this.remainder = remainder;
    }

    @Override
    public void rewind() {
        if (remainder != null && position > opening.samples.length) {
            remainder.pass.abandoned = true;
        }
        position = 0;
        repeating = false;
    }

    @Override
    public boolean read(float[] block, int first, boolean loop) {
        int at = first;
        while (at < Audio.BLOCK) {
            long length = length();
            if (position >= length) {
                if (!loop || length == 0) {
                    return false;
                }
                rewind();
                repeating = true;
            }
            int count = copy(block, at);
            if (count == 0) {
                // The disk is late, and the sound waits for it.
                return true;
            }
            if (!repeating && opening.startsAbruptly) {
                for (int frame = 0; frame < Math.min(count, PreloadBuffer.EDGE - position); frame++) {
                    block[at + frame] *= Audio.fade((double) (position + frame) / PreloadBuffer.EDGE);
                }
            }
            if (!loop && opening.endsAbruptly && length - position < count + PreloadBuffer.EDGE) {
                for (int frame = 0; frame < count; frame++) {
                    block[at + frame] *= Audio.fade((double) (length - position - frame) / PreloadBuffer.EDGE);
                }
            }
            position += count;
            at += count;
        }
        return true;
    }

    /** The number of frames, as soon as the end has been read. */
    private long length() {
        if (remainder == null) {
            return opening.samples.length;
        }
        StreamingBuffer.Pass pass = remainder.pass;
        return pass.ended && !pass.abandoned ? opening.samples.length + pass.written : Long.MAX_VALUE;
    }

    private int copy(float[] block, int at) {
        long beyond = position - opening.samples.length;
        if (beyond < 0 || remainder == null) {
            int count = (int) Math.min(-beyond, Audio.BLOCK - at);
            System.arraycopy(opening.samples, (int) position, block, at, count);
            return count;
        }
        StreamingBuffer.Pass pass = remainder.pass;
        int count = pass.abandoned ? 0 : (int) Math.min(pass.written - beyond, Audio.BLOCK - at);
        for (int frame = 0; frame < count; frame++) {
            block[at + frame] = pass.get(beyond + frame);
        }
        pass.played = beyond + count;
        return count;
    }
}
