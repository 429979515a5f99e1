/**
 * Renders blocks of sound. Start with {@link verse.sound.engine.Engine}. The controlling thread writes immutable values
 * into the volatile fields of a {@link verse.sound.engine.Soundscape}, its sources and its routes; the audio thread reads
 * them once a block and owns all else. It takes no lock and allocates nothing.
 */
@NullMarked
package verse.sound.engine;

import org.jspecify.annotations.NullMarked;
