/** Turns material nodes into GLSL and bitmaps into pictures, without OpenGL. Read {@code Compiler}. */
@NullMarked
package verse.viewer.material;

import org.jspecify.annotations.NullMarked;
