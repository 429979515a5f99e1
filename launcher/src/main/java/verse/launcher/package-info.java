/**
 * The demo, and the application's start window. It knows the tools only as processes. {@code Installation} finds them,
 * {@code Demo} starts and ends them on the thread that runs it, and {@link verse.launcher.Launcher} is the command line.
 */
@NullMarked
package verse.launcher;

import org.jspecify.annotations.NullMarked;
