/**
 * What the viewer shows, as immutable snapshots of the mirror. Read {@code Snapshot}, then {@code SnapshotBuilder},
 * which belongs to the thread of {@code LiveWorld}.
 */
@NullMarked
package verse.viewer.model;

import org.jspecify.annotations.NullMarked;
