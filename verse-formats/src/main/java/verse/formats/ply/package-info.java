/** Stanford PLY files. */
@NullMarked
package verse.formats.ply;

import org.jspecify.annotations.NullMarked;
