/**
 * What a host keeps on disk: its world, its users and its key. Read {@code WorldFile} for the format, then {@link
 * verse.store.Journal}, which the host's thread owns. {@code Saver}'s thread alone touches an open world file.
 */
@NullMarked
package verse.store;

import org.jspecify.annotations.NullMarked;
