/**
 * Turns the URL of a sound into a feed for the engine. Start with {@link verse.sound.source.Sounds}; what may be opened
 * is decided in {@link verse.sound.source.SoundAccess}. Files are read on threads of this package, never on the audio thread.
 */
@NullMarked
package verse.sound.source;

import org.jspecify.annotations.NullMarked;
