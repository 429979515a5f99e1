package verse.bench;

import static org.lwjgl.glfw.GLFW.GLFW_FALSE;
import static org.lwjgl.glfw.GLFW.GLFW_VISIBLE;
import static org.lwjgl.glfw.GLFW.glfwCreateWindow;
import static org.lwjgl.glfw.GLFW.glfwDefaultWindowHints;
import static org.lwjgl.glfw.GLFW.glfwDestroyWindow;
import static org.lwjgl.glfw.GLFW.glfwGetCurrentContext;
import static org.lwjgl.glfw.GLFW.glfwMakeContextCurrent;
import static org.lwjgl.glfw.GLFW.glfwWindowHint;
import static org.lwjgl.opengl.GL11.GL_FLAT;
import static org.lwjgl.opengl.GL11.glBegin;
import static org.lwjgl.opengl.GL11.glColor3f;
import static org.lwjgl.opengl.GL11.glEnd;
import static org.lwjgl.opengl.GL11.glLoadMatrixd;
import static org.lwjgl.opengl.GL11.glShadeModel;
import static org.lwjgl.opengl.GL11.glVertex3f;
import static org.lwjgl.opengl.GL33C.GL_COLOR_BUFFER_BIT;
import static org.lwjgl.opengl.GL33C.GL_DEPTH_BUFFER_BIT;
import static org.lwjgl.opengl.GL33C.GL_DEPTH_TEST;
import static org.lwjgl.opengl.GL33C.GL_QUADS;
import static org.lwjgl.opengl.GL33C.GL_TRIANGLES;
import static org.lwjgl.opengl.GL33C.glClear;
import static org.lwjgl.opengl.GL33C.glEnable;

import java.io.IOException;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.lwjgl.opengl.GL;
import org.lwjgl.opengl.GLCapabilities;
import verse.scene.GeometryNode;
import verse.viewer.gl.Eye;

/** Draws as programs of 2006 did: each polygon is a colour and its vertices between glBegin and glEnd. */
final class ImmediateMode implements AutoCloseable {
    private final long window;
    private final float[] points;
    private final int[] corners;
    private final float[] colours;

    /** Opens a window of its own, because a core context has no glBegin. */
    ImmediateMode(GeometryNode mesh, int width, int height) throws IOException {
        glfwDefaultWindowHints();
        glfwWindowHint(GLFW_VISIBLE, GLFW_FALSE);
        window = glfwCreateWindow(width, height, "glBegin", 0, 0);
        if (window == 0) {
            throw new IOException("this display has no OpenGL with glBegin");
        }
        points = new float[3 * mesh.vertices().count()];
        for (int at = 0; at < points.length; at++) {
            points[at] = (float) mesh.vertices().value(at / 3, at % 3);
        }
        corners = IntStream.range(0, 4 * mesh.polygons().count())
                .map(at -> (int) (long) mesh.polygons().value(at / 4, at % 4))
                .toArray();
        colours = new float[corners.length];
        Random random = new Random(1);
        for (int at = 0; at < colours.length; at++) {
            colours[at] = random.nextFloat();
        }
    }

    /** Runs something with its context current. */
    double within(DoubleSupplier work) {
        long before = glfwGetCurrentContext();
        GLCapabilities abilities = GL.getCapabilities();
        glfwMakeContextCurrent(window);
        GL.createCapabilities();
        double result = work.getAsDouble();
        glfwMakeContextCurrent(before);
        GL.setCapabilities(abilities);
        return result;
    }

    void draw(Eye eye) {
        glClear(GL_COLOR_BUFFER_BIT | GL_DEPTH_BUFFER_BIT);
        glEnable(GL_DEPTH_TEST);
        glShadeModel(GL_FLAT);
        glLoadMatrixd(eye.toClip.get(new double[16]));
        for (int first = 0; first < corners.length; first += 4) {
            int sides = corners[first + 3] < 0 ? 3 : 4;
            glBegin(sides == 3 ? GL_TRIANGLES : GL_QUADS);
            glColor3f(colours[first], colours[first + 1], colours[first + 2]);
            for (int at = first; at < first + sides; at++) {
                glVertex3f(points[3 * corners[at]], points[3 * corners[at] + 1], points[3 * corners[at] + 2]);
            }
            glEnd();
        }
    }

    @Override
    public void close() {
        glfwDestroyWindow(window);
    }
}
