package verse.wire;

import verse.wire.PartCommand.PartContent;
import verse.wire.PartCommand.PartCreate;

/** Commands for audio nodes. Frequencies are in samples a second. */
public sealed interface AudioCommand extends Command {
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

    /** A block of the buffer {@code part}. A missing block is silence. */
    record AudioBlock(int node, int part, int index, Samples samples) implements AudioCommand, PartContent {
        @Override
        public PartKind kind() {
            return PartKind.AUDIO_BUFFER;
        }
    }

    record AudioBlockClear(int node, int part, int index) implements AudioCommand, PartContent {
        @Override
        public PartKind kind() {
            return PartKind.AUDIO_BUFFER;
        }
    }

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

    /** Live sound for the stream {@code part}, to be played at {@code time}. Hosts pass it on and do not store it. */
    record StreamBlock(int node, int part, Timestamp time, double frequency, Samples samples)
            implements AudioCommand, PartContent {
        @Override
        public PartKind kind() {
            return PartKind.AUDIO_STREAM;
        }
    }
}
