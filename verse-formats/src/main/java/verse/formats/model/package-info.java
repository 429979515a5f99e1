/**
 * A model as files hold it, between the readers and writers on one side and Verse's nodes on the other, and what all
 * readers share. Read {@link verse.formats.model.Model} first. All of it belongs to the thread that reads or writes.
 */
@NullMarked
package verse.formats.model;

import org.jspecify.annotations.NullMarked;
