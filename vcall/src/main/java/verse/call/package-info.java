/** The method caller: {@code model} knows methods and their values as text, and {@code window} shows them. */
@NullMarked
package verse.call;

import org.jspecify.annotations.NullMarked;
