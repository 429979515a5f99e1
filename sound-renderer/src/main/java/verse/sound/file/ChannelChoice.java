package verse.sound.file;

import verse.Internal;

/**
 * Which of a sound's channels play.
 *
 * @param word mean, all, ambix, or the number of one channel, from 1
 */
@Internal
public record ChannelChoice(String word) {
    public static final ChannelChoice MEAN = new ChannelChoice("mean");
    public static final ChannelChoice ALL = new ChannelChoice("all");
    public static final ChannelChoice AMBIX = new ChannelChoice("ambix");

    /** @throws IllegalArgumentException if the word is none of those */
    public ChannelChoice {
        if (!isWord(word)) {
            throw new IllegalArgumentException(
                    "the channels are mean, all, ambix, or the number of one from 1, not '" + word + "'");
        }
    }

    public static boolean isWord(String word) {
        return word.matches("mean|all|ambix|[1-9]\\d{0,2}");
    }

    /** Whether the sound lies around the listener, and needs no path. */
    public boolean isBed() {
        return equals(ALL) || equals(AMBIX);
    }

    /** As a message has it. */
    public Object argument() {
        return isBed() || equals(MEAN) ? word : Integer.valueOf(word);
    }
}
