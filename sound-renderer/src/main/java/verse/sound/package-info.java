/** The sound renderer's command line. The packages below it are the renderer; docs/development.md has their order. */
@NullMarked
package verse.sound;

import org.jspecify.annotations.NullMarked;
