/**
 * Makes what users unpack, from the built jars: an archive that needs Java, and an application that has its own. Read
 * {@link verse.packaging.Packager} first. All of it runs on the main thread.
 */
@NullMarked
package verse.packaging;

import org.jspecify.annotations.NullMarked;
