/** What the suite's JavaFX windows share. */
@NullMarked
package verse.fx;

import org.jspecify.annotations.NullMarked;
