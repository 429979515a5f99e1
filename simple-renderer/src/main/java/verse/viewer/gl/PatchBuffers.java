package verse.viewer.gl;

import static org.lwjgl.opengl.GL33C.GL_ARRAY_BUFFER;
import static org.lwjgl.opengl.GL33C.GL_ELEMENT_ARRAY_BUFFER;
import static org.lwjgl.opengl.GL33C.GL_FLOAT;
import static org.lwjgl.opengl.GL33C.GL_LINES;
import static org.lwjgl.opengl.GL33C.GL_POINTS;
import static org.lwjgl.opengl.GL33C.GL_STATIC_DRAW;
import static org.lwjgl.opengl.GL33C.GL_TRIANGLES;
import static org.lwjgl.opengl.GL33C.GL_UNSIGNED_BYTE;
import static org.lwjgl.opengl.GL33C.GL_UNSIGNED_INT;
import static org.lwjgl.opengl.GL33C.glBindBuffer;
import static org.lwjgl.opengl.GL33C.glBindVertexArray;
import static org.lwjgl.opengl.GL33C.glBufferData;
import static org.lwjgl.opengl.GL33C.glDeleteBuffers;
import static org.lwjgl.opengl.GL33C.glDeleteVertexArrays;
import static org.lwjgl.opengl.GL33C.glDisableVertexAttribArray;
import static org.lwjgl.opengl.GL33C.glDrawElementsInstanced;
import static org.lwjgl.opengl.GL33C.glEnableVertexAttribArray;
import static org.lwjgl.opengl.GL33C.glGenBuffers;
import static org.lwjgl.opengl.GL33C.glGenVertexArrays;
import static org.lwjgl.opengl.GL33C.glVertexAttribDivisor;
import static org.lwjgl.opengl.GL33C.glVertexAttribPointer;

import java.util.Arrays;
import java.util.stream.IntStream;
import verse.formats.subdivision.Patch;

/** A patch as OpenGL holds it. All objects that show its mesh share it. */
final class PatchBuffers {
    private static final int NORMAL = 2;
    private static final int FIRST_VALUES = 3;

    private static final int FIRST_OF_INSTANCE = 7;
    private static final int[] MODES = {GL_POINTS, GL_LINES, GL_TRIANGLES};

    private final Patch patch;
    private final int vertexArray = glGenVertexArrays();
    private final int vertices = glGenBuffers();
    private final int triangles = glGenBuffers();
    private final int[] runEnds;
    private int lines;
    private int instanceBuffer;
    private int lineEnds;
    private boolean holdsLines;

    PatchBuffers(Patch patch) {
        this.patch = patch;
        int stride = patch.stride() * Integer.BYTES;
        glBindVertexArray(vertexArray);
        glBindBuffer(GL_ARRAY_BUFFER, vertices);
        glBufferData(GL_ARRAY_BUFFER, patch.words(), GL_STATIC_DRAW);
        pointAt(0, 0);
        glEnableVertexAttribArray(1);
        glVertexAttribPointer(1, 4, GL_UNSIGNED_BYTE, true, stride, (long) Patch.COLOUR_WORD * Integer.BYTES);
        if (patch.hasNormals()) {
            pointAt(NORMAL, patch.stride() - 3);
        }
        for (int slot = 0; slot < patch.valueCount() / 3; slot++) {
            pointAt(FIRST_VALUES + slot, Patch.FIRST_VALUE + 3 * slot);
        }
        int[] faces = patch.faces();
        int[] indexes = new int[faces.length / 4 * 6];
        runEnds = new int[patch.runs().size()];
        int count = 0;
        for (int index = 0; index < runEnds.length; index++) {
            Patch.Run run = patch.runs().get(index);
            for (int at = 4 * run.firstFace(); at < 4 * (run.firstFace() + run.faces()); at += 4) {
                for (int corner = 0; corner < run.corners() && run.corners() < 3; corner++) {
                    indexes[count++] = faces[at + corner];
                }
                // A triangle takes its flat colour from its last vertex.
                for (int last = at + 2; last < at + 4 && faces[last] >= 0; last++) {
                    indexes[count++] = faces[last - 1];
                    indexes[count++] = faces[last];
                    indexes[count++] = faces[at];
                }
            }
            runEnds[index] = count;
        }
        glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, triangles);
        glBufferData(GL_ELEMENT_ARRAY_BUFFER, Arrays.copyOf(indexes, count), GL_STATIC_DRAW);
    }

    long bytes() {
        return (long) Integer.BYTES * (patch.words().length + runEnds[runEnds.length - 1]);
    }

    /** Has the places of instances come from a buffer, or with 0 from none. */
    void repeatBy(int buffer) {
        if (buffer != instanceBuffer) {
            instanceBuffer = buffer;
            glBindVertexArray(vertexArray);
            glBindBuffer(GL_ARRAY_BUFFER, buffer);
            for (int column = 0; column < 4; column++) {
                if (buffer == 0) {
                    glDisableVertexAttribArray(FIRST_OF_INSTANCE + column);
                } else {
                    glEnableVertexAttribArray(FIRST_OF_INSTANCE + column);
                    glVertexAttribPointer(
                            FIRST_OF_INSTANCE + column,
                            3,
                            GL_FLOAT,
                            false,
                            12 * Float.BYTES,
                            3L * column * Float.BYTES);
                    glVertexAttribDivisor(FIRST_OF_INSTANCE + column, 1);
                }
            }
        }
    }

    void drawRun(int run, int instances) {
        bind(false);
        int start = run == 0 ? 0 : runEnds[run - 1];
        glDrawElementsInstanced(
                MODES[patch.runs().get(run).corners() - 1],
                runEnds[run] - start,
                GL_UNSIGNED_INT,
                (long) start * Integer.BYTES,
                instances);
    }

    /** The faces' outlines, without the diagonals of quads. */
    void drawEdges(int instances) {
        boolean first = lines == 0;
        lines = first ? glGenBuffers() : lines;
        bind(true);
        if (first) {
            int[] faces = patch.faces();
            int[] ends = IntStream.range(0, faces.length)
                    .filter(at -> faces[at] >= 0)
                    .flatMap(at ->
                            IntStream.of(faces[(at & 3) == 3 || faces[at + 1] < 0 ? at & ~3 : at + 1], faces[at]))
                    .toArray();
            lineEnds = ends.length;
            glBufferData(GL_ELEMENT_ARRAY_BUFFER, ends, GL_STATIC_DRAW);
        }
        glDrawElementsInstanced(GL_LINES, lineEnds, GL_UNSIGNED_INT, 0, instances);
    }

    void delete() {
        glDeleteVertexArrays(vertexArray);
        glDeleteBuffers(new int[] {vertices, triangles, lines});
    }

    private void bind(boolean wantsLines) {
        glBindVertexArray(vertexArray);
        if (wantsLines != holdsLines) {
            holdsLines = wantsLines;
            glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, wantsLines ? lines : triangles);
        }
    }

    private void pointAt(int attribute, int word) {
        glEnableVertexAttribArray(attribute);
        glVertexAttribPointer(
                attribute, 3, GL_FLOAT, false, patch.stride() * Integer.BYTES, (long) word * Integer.BYTES);
    }
}
