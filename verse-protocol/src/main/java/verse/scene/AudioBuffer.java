package verse.scene;

import java.util.Collection;
import java.util.Optional;
import java.util.stream.Stream;
import verse.wire.AudioCommand.AudioBlock;
import verse.wire.AudioCommand.AudioBlockClear;
import verse.wire.AudioCommand.AudioBufferCreate;
import verse.wire.PartCommand.PartContent;
import verse.wire.PartCommand.PartCreate;
import verse.wire.SampleType;
import verse.wire.Samples;

/** One channel of stored sound. A missing block is silence. */
public final class AudioBuffer extends Part {
    /** Block indices are below this. */
    public static final int MAX_BLOCKS = 1 << 24;

    private final Table<AudioBlock> blocks = new Table<>(MAX_BLOCKS);

    AudioBuffer(AudioBufferCreate declaration) {
        super(declaration);
    }

    /** The type of all its samples, which also fixes the length of a block. */
    public SampleType type() {
        return declared(AudioBufferCreate.class).type();
    }

    /** Samples a second. */
    public double frequency() {
        return declared(AudioBufferCreate.class).frequency();
    }

    /** The blocks that are set, in the order of their indices. */
    public Collection<AudioBlock> blocks() {
        return blocks.values();
    }

    /** The block at an index counted from 0, or nothing where there is silence. */
    public Optional<Samples> block(int index) {
        return Optional.ofNullable(blocks.get(index)).map(AudioBlock::samples);
    }

    @Override
    public Stream<AudioBlock> content() {
        return blocks.live();
    }

    @Override
    Outcome change(PartContent command) {
        if (command instanceof AudioBlock block) {
            return block.samples().type() == type() ? blocks.put(block.index(), block) : Outcome.EARLY;
        }
        return blocks.remove(((AudioBlockClear) command).index());
    }

    @Override
    boolean keepsContentUnder(PartCreate<?> newer) {
        return ((AudioBufferCreate) newer).type() == type();
    }
}
