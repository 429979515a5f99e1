/** Gives a sound file as one channel at the engine's sample rate, and writes WAV. */
@NullMarked
package verse.sound.file;

import org.jspecify.annotations.NullMarked;
