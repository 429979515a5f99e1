package verse.viewer.gl;

import static org.lwjgl.opengl.GL33C.GL_ARRAY_BUFFER;
import static org.lwjgl.opengl.GL33C.GL_FLOAT;
import static org.lwjgl.opengl.GL33C.GL_STREAM_DRAW;
import static org.lwjgl.opengl.GL33C.GL_UNSIGNED_BYTE;
import static org.lwjgl.opengl.GL33C.glBindBuffer;
import static org.lwjgl.opengl.GL33C.glBindVertexArray;
import static org.lwjgl.opengl.GL33C.glBufferData;
import static org.lwjgl.opengl.GL33C.glDrawArrays;
import static org.lwjgl.opengl.GL33C.glEnableVertexAttribArray;
import static org.lwjgl.opengl.GL33C.glGenBuffers;
import static org.lwjgl.opengl.GL33C.glGenVertexArrays;
import static org.lwjgl.opengl.GL33C.glVertexAttribPointer;

import java.nio.ByteBuffer;
import java.util.stream.IntStream;
import org.joml.Vector4dc;
import org.lwjgl.BufferUtils;

/** Gathers coloured lines or triangles in clip space, and draws them in one call. */
final class Sprites {
    private static final int BYTES = 28;

    private final Shader shader = new Shader("sprite");
    private final int vertexArray = glGenVertexArrays();
    private final int buffer = glGenBuffers();
    private final ByteBuffer data = BufferUtils.createByteBuffer(6 * 4096 * BYTES);
    private final int mode;

    Sprites(int mode) {
        this.mode = mode;
        glBindVertexArray(vertexArray);
        glBindBuffer(GL_ARRAY_BUFFER, buffer);
        IntStream.range(0, 3).forEach(attribute -> glEnableVertexAttribArray(attribute));
        glVertexAttribPointer(0, 4, GL_FLOAT, false, BYTES, 0);
        glVertexAttribPointer(1, 2, GL_FLOAT, false, BYTES, 16);
        glVertexAttribPointer(2, 4, GL_UNSIGNED_BYTE, true, BYTES, 24);
    }

    /** A texel's x is negative for a plain colour. */
    void add(Vector4dc clip, float texelX, float texelY, int argb) {
        data.putFloat((float) clip.x())
                .putFloat((float) clip.y())
                .putFloat((float) clip.z())
                .putFloat((float) clip.w());
        data.putFloat(texelX).putFloat(texelY).putInt(argb);
        if (!data.hasRemaining()) {
            flush();
        }
    }

    void flush() {
        if (data.position() > 0) {
            shader.use();
            glBindVertexArray(vertexArray);
            glBindBuffer(GL_ARRAY_BUFFER, buffer);
            glBufferData(GL_ARRAY_BUFFER, data.flip(), GL_STREAM_DRAW);
            glDrawArrays(mode, 0, data.limit() / BYTES);
            data.clear();
        }
    }
}
