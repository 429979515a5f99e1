/**
 * Joins controller, engine and output: {@link verse.sound.run.Offline} on one thread as fast as it goes, and
 * {@link verse.sound.run.Live} with an audio thread, a clock thread and the server's threads.
 */
@NullMarked
package verse.sound.run;

import org.jspecify.annotations.NullMarked;
