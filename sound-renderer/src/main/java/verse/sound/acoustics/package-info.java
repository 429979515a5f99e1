/**
 * Finds how sound travels among triangles, and knows nothing of Verse or of rendering. Read {@code Space}, then
 * {@code PathFinder}. A space is immutable; everything else belongs to the one thread that made it.
 */
@NullMarked
package verse.sound.acoustics;

import org.jspecify.annotations.NullMarked;
