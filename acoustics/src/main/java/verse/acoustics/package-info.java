/**
 * Finds how sound travels among triangles, and knows nothing of Verse or of sound devices. Read {@code AcousticScene}, then
 * {@code PathFinder} for the image sources and {@code LateField} for the rays. A scene is immutable; everything else belongs to
 * the one thread that made it. Lengths are metres, and an energy of 1 is that of the direct sound at one metre.
 */
@NullMarked
package verse.acoustics;

import org.jspecify.annotations.NullMarked;
