/**
 * The window. Start with {@link verse.sound.panel.Panel}. It lives on JavaFX's thread, changes the sound only by
 * messages, and shows snapshots, so it always agrees with what the network has set.
 */
@NullMarked
package verse.sound.panel;

import org.jspecify.annotations.NullMarked;
