/**
 * FBX, Collada, 3DS and IFC files and Draco meshes, through Assimp. Read {@link verse.formats.assimp.AssimpReader} first.
 * Assimp runs in a process of its own, because a damaged file can crash it.
 */
@NullMarked
package verse.formats.assimp;

import org.jspecify.annotations.NullMarked;
