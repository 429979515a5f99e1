package verse.viewer;

import static org.lwjgl.opengl.GL33C.GL_COLOR_ATTACHMENT0;
import static org.lwjgl.opengl.GL33C.GL_COLOR_BUFFER_BIT;
import static org.lwjgl.opengl.GL33C.GL_DEPTH_ATTACHMENT;
import static org.lwjgl.opengl.GL33C.GL_DEPTH_COMPONENT24;
import static org.lwjgl.opengl.GL33C.GL_DRAW_FRAMEBUFFER;
import static org.lwjgl.opengl.GL33C.GL_FRAMEBUFFER;
import static org.lwjgl.opengl.GL33C.GL_FRAMEBUFFER_COMPLETE;
import static org.lwjgl.opengl.GL33C.GL_NEAREST;
import static org.lwjgl.opengl.GL33C.GL_PACK_ALIGNMENT;
import static org.lwjgl.opengl.GL33C.GL_RENDERBUFFER;
import static org.lwjgl.opengl.GL33C.GL_RGB;
import static org.lwjgl.opengl.GL33C.GL_RGBA8;
import static org.lwjgl.opengl.GL33C.GL_UNSIGNED_BYTE;
import static org.lwjgl.opengl.GL33C.glBindFramebuffer;
import static org.lwjgl.opengl.GL33C.glBindRenderbuffer;
import static org.lwjgl.opengl.GL33C.glBlitFramebuffer;
import static org.lwjgl.opengl.GL33C.glCheckFramebufferStatus;
import static org.lwjgl.opengl.GL33C.glFramebufferRenderbuffer;
import static org.lwjgl.opengl.GL33C.glGenFramebuffers;
import static org.lwjgl.opengl.GL33C.glGenRenderbuffers;
import static org.lwjgl.opengl.GL33C.glPixelStorei;
import static org.lwjgl.opengl.GL33C.glReadPixels;
import static org.lwjgl.opengl.GL33C.glRenderbufferStorageMultisample;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Map;
import org.joml.Matrix4dc;
import org.jspecify.annotations.Nullable;
import org.lwjgl.stb.STBIWriteCallback;
import org.lwjgl.stb.STBImageWrite;
import org.lwjgl.system.MemoryUtil;
import verse.FileSupport;

/** Draws the whole world away from the screen, and writes it as PNG. */
final class Screenshot {
    static final int SAMPLES = 4;

    private static final int CHANNELS = 3;

    private Screenshot() {}

    static void write(Snapshot snapshot, @Nullable Matrix4dc start, int width, int height, Path file)
            throws IOException {
        Camera camera = new Camera();
        camera.frame(snapshot.bounds(), (double) width / height);
        if (start != null) {
            camera.enter(start);
        }
        int resolved = framebuffer(width, height, 0);
        framebuffer(width, height, SAMPLES);
        Renderer renderer = new Renderer();
        renderer.load(snapshot);
        renderer.draw(camera, width, height);
        glBindFramebuffer(GL_DRAW_FRAMEBUFFER, resolved);
        glBlitFramebuffer(0, 0, width, height, 0, 0, width, height, GL_COLOR_BUFFER_BIT, GL_NEAREST);
        glBindFramebuffer(GL_FRAMEBUFFER, resolved);
        FileSupport.write(file, readAsPng(width, height));
    }

    private static int framebuffer(int width, int height, int samples) throws IOException {
        int framebuffer = glGenFramebuffers();
        glBindFramebuffer(GL_FRAMEBUFFER, framebuffer);
        Map.of(GL_COLOR_ATTACHMENT0, GL_RGBA8, GL_DEPTH_ATTACHMENT, GL_DEPTH_COMPONENT24)
                .forEach((attachment, format) -> {
                    int storage = glGenRenderbuffers();
                    glBindRenderbuffer(GL_RENDERBUFFER, storage);
                    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, width, height);
                    glFramebufferRenderbuffer(GL_FRAMEBUFFER, attachment, GL_RENDERBUFFER, storage);
                });
        if (glCheckFramebufferStatus(GL_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
            throw new IOException(
                    "OpenGL cannot draw a picture of " + width + "x" + height + "; choose a smaller -size");
        }
        return framebuffer;
    }

    private static byte[] readAsPng(int width, int height) throws IOException {
        ByteBuffer pixels = MemoryUtil.memAlloc(width * height * CHANNELS);
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        try (STBIWriteCallback sink = STBIWriteCallback.create((context, data, size) -> {
            byte[] piece = new byte[size];
            STBIWriteCallback.getData(data, size).get(piece);
            png.writeBytes(piece);
        })) {
            glPixelStorei(GL_PACK_ALIGNMENT, 1);
            glReadPixels(0, 0, width, height, GL_RGB, GL_UNSIGNED_BYTE, pixels);
            STBImageWrite.stbi_flip_vertically_on_write(true);
            if (!STBImageWrite.stbi_write_png_to_func(sink, 0, width, height, CHANNELS, pixels, 0)) {
                throw new IOException("there is not enough memory for the picture; choose a smaller -size");
            }
            return png.toByteArray();
        } finally {
            MemoryUtil.memFree(pixels);
        }
    }
}
