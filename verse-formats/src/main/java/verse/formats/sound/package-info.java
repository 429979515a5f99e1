/** Reads sound files piece by piece. Start with {@link verse.formats.sound.SoundFiles}. */
@NullMarked
package verse.formats.sound;

import org.jspecify.annotations.NullMarked;
