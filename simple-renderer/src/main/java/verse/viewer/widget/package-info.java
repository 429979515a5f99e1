/** Nuklear, the library that lays out and runs the panels, on the main thread. Read {@code Widgets}. */
@NullMarked
package verse.viewer.widget;

import org.jspecify.annotations.NullMarked;
