package verse.sound.source;

import org.jspecify.annotations.Nullable;
import verse.sound.dsp.Audio;
import verse.sound.engine.Feed;
import verse.sound.space.Bed;

/** Plays a stored sound. It loops without a seam, and fades where the sound itself is cut in or off. */
final class Clip implements Feed {
    private final PreloadBuffer preload;
    private final @Nullable StreamingBuffer stream;
    private long position;
    private boolean repeating;

    Clip(PreloadBuffer preload, @Nullable StreamingBuffer stream) {
        this.preload = preload;
        this.stream = stream;
    }

    @Override
    public @Nullable Bed bed() {
        return preload.mix.bed;
    }

    @Override
    public void rewind() {
        if (stream != null && position > preload.frames) {
            stream.pass.abandoned = true;
        }
        position = 0;
        repeating = false;
    }

    @Override
    public boolean read(float[][] blocks, int first, boolean loop) {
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
            int count = copy(blocks, at);
            if (count == 0) {
                // The disk is late, and the sound waits for it.
                return true;
            }
            for (float[] block : blocks) {
                fadeEdges(block, at, count, loop ? Long.MAX_VALUE : length);
            }
            position += count;
            at += count;
        }
        return true;
    }

    private void fadeEdges(float[] block, int at, int count, long length) {
        if (!repeating && preload.startsAbruptly) {
            for (int frame = 0; frame < Math.min(count, PreloadBuffer.EDGE - position); frame++) {
                block[at + frame] *= Audio.fade((double) (position + frame) / PreloadBuffer.EDGE);
            }
        }
        if (preload.endsAbruptly && length - position < count + PreloadBuffer.EDGE) {
            for (int frame = 0; frame < count; frame++) {
                block[at + frame] *= Audio.fade((double) (length - position - frame) / PreloadBuffer.EDGE);
            }
        }
    }

    /** The number of frames, as soon as the end has been read. */
    private long length() {
        if (stream == null) {
            return preload.frames;
        }
        StreamingBuffer.Pass pass = stream.pass;
        return pass.ended && !pass.abandoned ? preload.frames + pass.written : Long.MAX_VALUE;
    }

    private int copy(float[][] blocks, int at) {
        long beyond = position - preload.frames;
        if (beyond < 0 || stream == null) {
            int count = (int) Math.min(-beyond, Audio.BLOCK - at);
            for (int channel = 0; channel < blocks.length; channel++) {
                System.arraycopy(preload.samples[channel], (int) position, blocks[channel], at, count);
            }
            return count;
        }
        StreamingBuffer.Pass pass = stream.pass;
        int count = pass.abandoned ? 0 : (int) Math.min(pass.written - beyond, Audio.BLOCK - at);
        for (int channel = 0; channel < blocks.length; channel++) {
            for (int frame = 0; frame < count; frame++) {
                blocks[channel][at + frame] = pass.get(channel, beyond + frame);
            }
        }
        pass.played = beyond + count;
        return count;
    }
}
