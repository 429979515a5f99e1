/**
 * Gives messages their meaning. Start with {@link verse.sound.control.Controller}, whose lock guards all else here. The
 * audio thread never takes it.
 */
@NullMarked
package verse.sound.control;

import org.jspecify.annotations.NullMarked;
