/** Reads WAV, AIFF, FLAC and Ogg Vorbis piece by piece, and writes WAV. Start with {@link verse.sound.file.SoundFiles}. */
@NullMarked
package verse.sound.file;

import org.jspecify.annotations.NullMarked;
