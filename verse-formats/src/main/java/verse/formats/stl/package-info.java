/** STL files, as text or as bytes. */
@NullMarked
package verse.formats.stl;

import org.jspecify.annotations.NullMarked;
