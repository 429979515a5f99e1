package verse.viewer.gl;

import static org.lwjgl.opengl.GL33C.GL_CLAMP_TO_EDGE;
import static org.lwjgl.opengl.GL33C.GL_LINEAR;
import static org.lwjgl.opengl.GL33C.GL_LINEAR_MIPMAP_LINEAR;
import static org.lwjgl.opengl.GL33C.GL_NEAREST;
import static org.lwjgl.opengl.GL33C.GL_REPEAT;
import static org.lwjgl.opengl.GL33C.GL_RGBA;
import static org.lwjgl.opengl.GL33C.GL_RGBA8;
import static org.lwjgl.opengl.GL33C.GL_TEXTURE0;
import static org.lwjgl.opengl.GL33C.GL_TEXTURE_2D;
import static org.lwjgl.opengl.GL33C.GL_TEXTURE_MAG_FILTER;
import static org.lwjgl.opengl.GL33C.GL_TEXTURE_MIN_FILTER;
import static org.lwjgl.opengl.GL33C.GL_TEXTURE_WRAP_S;
import static org.lwjgl.opengl.GL33C.GL_TEXTURE_WRAP_T;
import static org.lwjgl.opengl.GL33C.GL_UNPACK_ALIGNMENT;
import static org.lwjgl.opengl.GL33C.GL_UNSIGNED_BYTE;
import static org.lwjgl.opengl.GL33C.glActiveTexture;
import static org.lwjgl.opengl.GL33C.glBindTexture;
import static org.lwjgl.opengl.GL33C.glDeleteTextures;
import static org.lwjgl.opengl.GL33C.glGenTextures;
import static org.lwjgl.opengl.GL33C.glGenerateMipmap;
import static org.lwjgl.opengl.GL33C.glPixelStorei;
import static org.lwjgl.opengl.GL33C.glTexImage2D;
import static org.lwjgl.opengl.GL33C.glTexParameteri;
import static org.lwjgl.opengl.GL33C.glUniform1iv;

import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.MemoryUtil;
import verse.cli.Tool;
import verse.formats.subdivision.Patch;
import verse.viewer.material.Compiler;
import verse.viewer.material.MaterialShader;
import verse.viewer.material.Picture;
import verse.viewer.model.MaterialInstance;
import verse.viewer.model.Snapshot;

/** The patches, pictures and programs that OpenGL holds. Each is made when it is first drawn. */
final class GpuStore {
    private static final int SPARE_PROGRAMS = 64;

    private final Map<Patch, PatchBuffers> patches = new HashMap<>();
    private final Map<Picture, Integer> textures = new HashMap<>();
    private final Map<String, Map<Integer, Shader>> programs = new HashMap<>();
    private final int blank = upload(1, 1, new byte[] {-52, -52, -52, -1}, false);
    private long uploadedBytes;

    /** Frees what a snapshot no longer has. */
    void keepOnly(Snapshot snapshot) {
        Set<Object> used = Collections.newSetFromMap(new IdentityHashMap<>());
        Set<String> codes = new HashSet<>();
        for (Snapshot.Item item : snapshot.items()) {
            if (used.add(item.mesh())) {
                used.addAll(item.mesh().patches());
            }
            for (MaterialInstance paint : item.materials()) {
                codes.add(paint.shader().code());
                paint.pictures().forEach(picture -> picture.ifPresent(used::add));
            }
        }
        free(patches, used, PatchBuffers::delete);
        free(textures, used, texture -> glDeleteTextures(texture));
        if (programs.size() > codes.size() + SPARE_PROGRAMS) {
            free(programs, codes, variants -> variants.values().forEach(Shader::delete));
        }
    }

    PatchBuffers buffers(Patch patch) {
        PatchBuffers buffers = patches.get(patch);
        if (buffers == null) {
            buffers = new PatchBuffers(patch);
            patches.put(patch, buffers);
            uploadedBytes += buffers.bytes();
        }
        return buffers;
    }

    /** With no picture it is a light grey. */
    void bind(int unit, @Nullable Picture picture) {
        glActiveTexture(GL_TEXTURE0 + unit);
        glBindTexture(GL_TEXTURE_2D, picture == null ? blank : textures.computeIfAbsent(picture, GpuStore::upload));
        glActiveTexture(GL_TEXTURE0);
    }

    /** A material that the driver refuses is drawn as if there were none. */
    Shader program(MaterialShader material, int variant) {
        return programs.computeIfAbsent(material.code(), any -> new HashMap<>()).computeIfAbsent(variant, any -> {
            Shader shader = new Shader("mesh", Variant.definitions(variant), material.code());
            if (shader.problem().isPresent()) {
                Tool.say("OpenGL refuses a material: " + shader.problem().get().strip());
                shader.delete();
                shader = new Shader("mesh", Variant.definitions(variant), MaterialShader.SHADED.code());
            }
            shader.use();
            glUniform1iv(
                    shader.uniform("pictures"),
                    IntStream.range(0, Compiler.MAX_TEXTURES).toArray());
            return shader;
        });
    }

    long uploadedBytes() {
        return uploadedBytes;
    }

    private static <K, V> void free(Map<K, V> held, Set<?> used, Consumer<V> deleter) {
        held.entrySet().removeIf(entry -> {
            boolean unused = !used.contains(entry.getKey());
            if (unused) {
                deleter.accept(entry.getValue());
            }
            return unused;
        });
    }

    private static int upload(Picture picture) {
        int texture = upload(
                picture.width(),
                picture.height(),
                picture.rgba(),
                picture.source().filtered());
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, picture.source().clampsU() ? GL_CLAMP_TO_EDGE : GL_REPEAT);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, picture.source().clampsV() ? GL_CLAMP_TO_EDGE : GL_REPEAT);
        return texture;
    }

    private static int upload(int width, int height, byte[] rgba, boolean filtered) {
        int texture = glGenTextures();
        glBindTexture(GL_TEXTURE_2D, texture);
        ByteBuffer pixels = MemoryUtil.memAlloc(rgba.length).put(0, rgba);
        glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, width, height, 0, GL_RGBA, GL_UNSIGNED_BYTE, pixels);
        MemoryUtil.memFree(pixels);
        glGenerateMipmap(GL_TEXTURE_2D);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR_MIPMAP_LINEAR);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, filtered ? GL_LINEAR : GL_NEAREST);
        return texture;
    }
}
