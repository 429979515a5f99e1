/** What the user can change in the world, with undo. It knows nothing of the window. Read {@code Editor}, whose thread runs the edits. */
@NullMarked
package verse.viewer.edit;

import org.jspecify.annotations.NullMarked;
