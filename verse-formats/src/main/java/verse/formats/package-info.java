/** Model files to and from a scene, with no window and no OpenGL. Read {@link verse.formats.SceneFiles} first. */
@NullMarked
package verse.formats;

import org.jspecify.annotations.NullMarked;
