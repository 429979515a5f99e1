/** Measuring a room: its responses and their figures, as files, tables and a report. Start at {@code Measurement}. */
@NullMarked
package verse.sound.impulse;

import org.jspecify.annotations.NullMarked;
