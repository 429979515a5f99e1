/**
 * A window onto the world. Read {@code LiveWorld} first: its thread turns the mirror into immutable {@code Snapshot}s, and
 * needs no window. The main thread owns the window, the camera and OpenGL; it takes the latest snapshot without a lock,
 * and allocates only when a new one comes.
 */
@NullMarked
package verse.viewer;

import org.jspecify.annotations.NullMarked;
