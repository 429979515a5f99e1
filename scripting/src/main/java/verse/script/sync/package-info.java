/**
 * Keeps a library and a Verse world alike, in both directions. Read {@code Sync}, whose one thread owns all state here.
 * Only differences are sent, so what Blender cannot express of another program's node stays as it is.
 */
@NullMarked
package verse.script.sync;

import org.jspecify.annotations.NullMarked;
