/** The window; start at {@link verse.call.window.CallWindow}. JavaFX's thread owns all but {@code Changes}. */
@NullMarked
package verse.call.window;

import org.jspecify.annotations.NullMarked;
