/**
 * The world as data: the seven types of node and their parts. Read {@link verse.scene.Scene} first. A command changes a
 * scene, and a scene describes itself as commands; the host, a client's mirror and VML files all use this one model.
 * Nothing here is thread-safe.
 */
@NullMarked
package verse.scene;

import org.jspecify.annotations.NullMarked;
