/** The scripting tool's command line. The packages below it are the tool; docs/development.md has their order. */
@NullMarked
package verse.script;

import org.jspecify.annotations.NullMarked;
