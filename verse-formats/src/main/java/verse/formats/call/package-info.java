/** Methods, and their arguments as people type them. Whatever takes a scene runs inside a session's {@code read}. */
@NullMarked
package verse.formats.call;

import org.jspecify.annotations.NullMarked;
