/** Nuklear, the library that lays out and runs the panels. */
@NullMarked
package verse.viewer.widget;

import org.jspecify.annotations.NullMarked;
