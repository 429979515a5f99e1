package verse.viewer;

import static java.util.Objects.requireNonNull;
import static org.lwjgl.opengl.GL33C.GL_ARRAY_BUFFER;
import static org.lwjgl.opengl.GL33C.GL_FLOAT;
import static org.lwjgl.opengl.GL33C.GL_LINEAR;
import static org.lwjgl.opengl.GL33C.GL_LINEAR_MIPMAP_LINEAR;
import static org.lwjgl.opengl.GL33C.GL_NEAREST;
import static org.lwjgl.opengl.GL33C.GL_RGB;
import static org.lwjgl.opengl.GL33C.GL_RGB8;
import static org.lwjgl.opengl.GL33C.GL_STATIC_DRAW;
import static org.lwjgl.opengl.GL33C.GL_TEXTURE_2D;
import static org.lwjgl.opengl.GL33C.GL_TEXTURE_MAG_FILTER;
import static org.lwjgl.opengl.GL33C.GL_TEXTURE_MIN_FILTER;
import static org.lwjgl.opengl.GL33C.GL_TRIANGLES;
import static org.lwjgl.opengl.GL33C.GL_UNPACK_ALIGNMENT;
import static org.lwjgl.opengl.GL33C.GL_UNSIGNED_BYTE;
import static org.lwjgl.opengl.GL33C.glBindBuffer;
import static org.lwjgl.opengl.GL33C.glBindTexture;
import static org.lwjgl.opengl.GL33C.glBindVertexArray;
import static org.lwjgl.opengl.GL33C.glBufferData;
import static org.lwjgl.opengl.GL33C.glDeleteBuffers;
import static org.lwjgl.opengl.GL33C.glDeleteTextures;
import static org.lwjgl.opengl.GL33C.glDeleteVertexArrays;
import static org.lwjgl.opengl.GL33C.glDrawArrays;
import static org.lwjgl.opengl.GL33C.glEnableVertexAttribArray;
import static org.lwjgl.opengl.GL33C.glGenBuffers;
import static org.lwjgl.opengl.GL33C.glGenTextures;
import static org.lwjgl.opengl.GL33C.glGenVertexArrays;
import static org.lwjgl.opengl.GL33C.glGenerateMipmap;
import static org.lwjgl.opengl.GL33C.glPixelStorei;
import static org.lwjgl.opengl.GL33C.glTexImage2D;
import static org.lwjgl.opengl.GL33C.glTexParameteri;
import static org.lwjgl.opengl.GL33C.glVertexAttribPointer;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.lwjgl.system.MemoryUtil;

/** The meshes and pictures that OpenGL holds. */
final class GpuStore {
    private record Buffers(int vertexArray, int corners) {}

    private final Map<Mesh, Buffers> meshes = new HashMap<>();
    private final Map<Picture, Integer> textures = new HashMap<>();

    /** Uploads what a snapshot adds, and frees what it no longer has. */
    void load(Snapshot snapshot) {
        Set<Object> used = new HashSet<>();
        for (Snapshot.Item item : snapshot.items()) {
            used.add(item.mesh());
            meshes.computeIfAbsent(item.mesh(), GpuStore::upload);
            if (item.picture() != null) {
                used.add(item.picture());
                textures.computeIfAbsent(item.picture(), GpuStore::upload);
            }
        }
        meshes.forEach((mesh, buffers) -> {
            if (!used.contains(mesh)) {
                glDeleteVertexArrays(buffers.vertexArray());
                glDeleteBuffers(buffers.corners());
            }
        });
        textures.forEach((picture, texture) -> {
            if (!used.contains(picture)) {
                glDeleteTextures(texture);
            }
        });
        meshes.keySet().retainAll(used);
        textures.keySet().retainAll(used);
    }

    void draw(Mesh mesh) {
        glBindVertexArray(requireNonNull(meshes.get(mesh)).vertexArray());
        glDrawArrays(GL_TRIANGLES, 0, mesh.cornerCount());
    }

    void bind(Picture picture) {
        glBindTexture(GL_TEXTURE_2D, requireNonNull(textures.get(picture)));
    }

    private static Buffers upload(Mesh mesh) {
        Buffers buffers = new Buffers(glGenVertexArrays(), glGenBuffers());
        glBindVertexArray(buffers.vertexArray());
        glBindBuffer(GL_ARRAY_BUFFER, buffers.corners());
        glBufferData(GL_ARRAY_BUFFER, mesh.corners(), GL_STATIC_DRAW);
        for (int attribute = 0; attribute < 2; attribute++) {
            glEnableVertexAttribArray(attribute);
            glVertexAttribPointer(
                    attribute, 3, GL_FLOAT, false, Mesh.FLOATS_PER_CORNER * Float.BYTES, 3L * Float.BYTES * attribute);
        }
        return buffers;
    }

    private static int upload(Picture picture) {
        int texture = glGenTextures();
        glBindTexture(GL_TEXTURE_2D, texture);
        ByteBuffer pixels = MemoryUtil.memAlloc(picture.rgb().length).put(0, picture.rgb());
        glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB8, picture.width(), picture.height(), 0, GL_RGB, GL_UNSIGNED_BYTE, pixels);
        MemoryUtil.memFree(pixels);
        glGenerateMipmap(GL_TEXTURE_2D);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, picture.isFiltered() ? GL_LINEAR : GL_NEAREST);
        return texture;
    }
}
