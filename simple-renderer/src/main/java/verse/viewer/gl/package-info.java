/** All that calls OpenGL and GLFW, and so belongs to the main thread. Read {@code Renderer}. */
@NullMarked
package verse.viewer.gl;

import org.jspecify.annotations.NullMarked;
