/** Wavefront OBJ files, with their MTL files. */
@NullMarked
package verse.formats.obj;

import org.jspecify.annotations.NullMarked;
