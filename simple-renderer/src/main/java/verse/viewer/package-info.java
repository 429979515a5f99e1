/** The viewer's command line. The packages below it are the viewer; docs/development.md has their order. */
@NullMarked
package verse.viewer;

import org.jspecify.annotations.NullMarked;
