/** The text window. Read {@code Workbench}. All of it belongs to JavaFX's thread, except what {@code FxFrontend} offers to scripts. */
@NullMarked
package verse.script.window;

import org.jspecify.annotations.NullMarked;
