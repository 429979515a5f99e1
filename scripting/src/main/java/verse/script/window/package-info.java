/** The text window. Read {@code Workbench}. All of it belongs to JavaFX's thread, except what {@code Desk} offers to scripts. */
@NullMarked
package verse.script.window;

import org.jspecify.annotations.NullMarked;
