/**
 * Turns geometry nodes into patches that are ready to draw, with subdivision and bones. Read {@code MeshBuilder}. Meshes
 * and patches are immutable, and all else belongs to the thread that builds snapshots.
 */
@NullMarked
package verse.formats.subdivision;

import org.jspecify.annotations.NullMarked;
