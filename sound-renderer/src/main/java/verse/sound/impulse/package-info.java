/** A room's impulse response, its figures by ISO 3382-1, and their reports. Start at {@code Response}. */
@NullMarked
package verse.sound.impulse;

import org.jspecify.annotations.NullMarked;
