/**
 * Jython, and what the API's Python modules stand on. Read {@code Interpreter}, whose one thread runs all Python and
 * owns all state here, and then {@code Bridge}.
 */
@NullMarked
package verse.script.python;

import org.jspecify.annotations.NullMarked;
