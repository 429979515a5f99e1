/**
 * Turns a direction into channels: {@link verse.sound.space.Loudspeakers} by VBAP, and
 * {@link verse.sound.space.Headphones} by measured responses. Directions have x ahead, y to the left and z up. A
 * {@link verse.sound.space.Setup} is immutable; what it makes belongs to the thread that renders.
 */
@NullMarked
package verse.sound.space;

import org.jspecify.annotations.NullMarked;
