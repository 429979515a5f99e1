/** Reads other programs' scene files as Verse scenes, through Assimp. Read {@code SceneFiles}. */
@NullMarked
package verse.viewer.files;

import org.jspecify.annotations.NullMarked;
