package verse.wire;

import verse.wire.PartCommand.PartContent;
import verse.wire.PartCommand.PartCreate;

/** Commands for audio nodes. Frequencies are in samples a second. */
public sealed interface AudioCommand extends Command {
    /**
     * Declares a buffer, which stores one channel of sound. Declaring it again with another type empties it.
     *
     * @param node the audio node's id
     * @param id its id, or {@link Command#ANY} for a new one
     * @param name 1 to 15 bytes of UTF-8, unique among its kind in the node
     * @param type the type of all its samples
     * @param frequency its sample rate in Hz, above 0
     */
    record AudioBufferCreate(int node, int id, String name, SampleType type, double frequency)
            implements AudioCommand, PartCreate<AudioBufferCreate> {
        @Override
        public PartKind kind() {
            return PartKind.AUDIO_BUFFER;
        }

        @Override
        public AudioBufferCreate withId(int newId) {
            return new AudioBufferCreate(node, newId, name, type, frequency);
        }
    }

    /**
     * A block of the buffer {@code part}. A missing block is silence.
     *
     * @param node the audio node's id
     * @param part the buffer's id
     * @param index the block's place in the buffer, from 0 and below 2<sup>24</sup>
     * @param samples the sound, in the buffer's sample type
     */
    record AudioBlock(int node, int part, int index, Samples samples) implements AudioCommand, PartContent {
        @Override
        public PartKind kind() {
            return PartKind.AUDIO_BUFFER;
        }
    }

    /**
     * Removes a block from a buffer, which leaves silence in its place.
     *
     * @param node the audio node's id
     * @param part the buffer's id
     * @param index the block's place in the buffer, from 0
     */
    record AudioBlockClear(int node, int part, int index) implements AudioCommand, PartContent {
        @Override
        public PartKind kind() {
            return PartKind.AUDIO_BUFFER;
        }
    }

    /**
     * Declares a stream, which carries one channel of live sound.
     *
     * @param node the audio node's id
     * @param id its id, or {@link Command#ANY} for a new one
     * @param name 1 to 15 bytes of UTF-8, unique among its kind in the node
     */
    record StreamCreate(int node, int id, String name) implements AudioCommand, PartCreate<StreamCreate> {
        @Override
        public PartKind kind() {
            return PartKind.AUDIO_STREAM;
        }

        @Override
        public StreamCreate withId(int newId) {
            return new StreamCreate(node, newId, name);
        }
    }

    /**
     * Live sound for the stream {@code part}, to be played at {@code time}. Hosts pass it on and do not store it.
     *
     * @param node the audio node's id
     * @param part the stream's id
     * @param time when the first sample is due, on the host's clock
     * @param frequency the sample rate in Hz
     * @param samples the sound, whose type may differ from block to block
     */
    record StreamBlock(int node, int part, Timestamp time, double frequency, Samples samples)
            implements AudioCommand, PartContent {
        @Override
        public PartKind kind() {
            return PartKind.AUDIO_STREAM;
        }
    }
}
