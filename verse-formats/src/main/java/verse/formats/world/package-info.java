/**
 * Changes to a live world that several tools make: loading a file, loading it anew, and removing things. Read {@link
 * verse.formats.world.Loader} first. All of it runs on the caller's thread, and waits for the host.
 */
@NullMarked
package verse.formats.world;

import org.jspecify.annotations.NullMarked;
