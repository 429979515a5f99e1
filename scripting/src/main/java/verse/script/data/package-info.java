/**
 * Blender's data, in Blender's axes, with no Python and no Verse. Read {@code Block}. The script's thread and the one
 * that talks to the host both use it: a block is its own lock, and so is a mesh.
 */
@NullMarked
package verse.script.data;

import org.jspecify.annotations.NullMarked;
