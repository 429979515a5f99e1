package verse.viewer.gl;

import static org.lwjgl.opengl.GL33C.GL_BLEND;
import static org.lwjgl.opengl.GL33C.GL_DEPTH_TEST;
import static org.lwjgl.opengl.GL33C.GL_NEAREST;
import static org.lwjgl.opengl.GL33C.GL_ONE;
import static org.lwjgl.opengl.GL33C.GL_ONE_MINUS_SRC_ALPHA;
import static org.lwjgl.opengl.GL33C.GL_R8;
import static org.lwjgl.opengl.GL33C.GL_RED;
import static org.lwjgl.opengl.GL33C.GL_SCISSOR_TEST;
import static org.lwjgl.opengl.GL33C.GL_SRC_ALPHA;
import static org.lwjgl.opengl.GL33C.GL_TEXTURE_2D;
import static org.lwjgl.opengl.GL33C.GL_TEXTURE_MIN_FILTER;
import static org.lwjgl.opengl.GL33C.GL_TRIANGLES;
import static org.lwjgl.opengl.GL33C.GL_UNPACK_ALIGNMENT;
import static org.lwjgl.opengl.GL33C.GL_UNSIGNED_BYTE;
import static org.lwjgl.opengl.GL33C.GL_ZERO;
import static org.lwjgl.opengl.GL33C.glBindTexture;
import static org.lwjgl.opengl.GL33C.glBlendFuncSeparate;
import static org.lwjgl.opengl.GL33C.glDisable;
import static org.lwjgl.opengl.GL33C.glEnable;
import static org.lwjgl.opengl.GL33C.glGenTextures;
import static org.lwjgl.opengl.GL33C.glPixelStorei;
import static org.lwjgl.opengl.GL33C.glScissor;
import static org.lwjgl.opengl.GL33C.glTexImage2D;
import static org.lwjgl.opengl.GL33C.glTexParameteri;
import static org.lwjgl.opengl.GL33C.glTexSubImage2D;

import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import org.joml.Vector2d;
import org.joml.Vector2dc;
import org.joml.Vector4d;
import org.jspecify.annotations.Nullable;
import org.lwjgl.system.MemoryUtil;
import verse.Internal;
import verse.cli.Terminal;

/** Text and shapes over the picture, in pixels from the top left. Each line of text is kept on a sheet once it is set. */
@Internal
public final class Overlay {
    private static final int SHEET = 2048;
    private static final float TEXT_PIXELS = 13;
    private static final int MAX_CHARACTERS = 200;

    /** Where a text is on the sheet, and how far it moves the pen. */
    public record Slot(int x, int y, int width, int advance) {}

    private final Sprites sprites = new Sprites(GL_TRIANGLES);
    private final int sheet = glGenTextures();
    private final Map<String, Slot> slots = new HashMap<>();
    private final Map<Integer, Slot> glyphs = new HashMap<>();
    private final Vector4d corner = new Vector4d();
    private Lettering lettering = new Lettering(TEXT_PIXELS, SHEET);
    private float scale = 1;
    private int width;
    private int height;
    private int nextX;
    private int nextY;

    public Overlay() {
        glBindTexture(GL_TEXTURE_2D, sheet);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_R8, SHEET, SHEET, 0, GL_RED, GL_UNSIGNED_BYTE, (ByteBuffer) null);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    }

    public void resize(int newWidth, int newHeight, float newScale) {
        width = newWidth;
        height = newHeight;
        if (newScale != scale) {
            scale = newScale;
            lettering = new Lettering(TEXT_PIXELS * scale, SHEET);
            clearSheet();
        }
    }

    public void begin() {
        glDisable(GL_DEPTH_TEST);
        glEnable(GL_BLEND);
        glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);
        glBindTexture(GL_TEXTURE_2D, sheet);
    }

    public void end() {
        sprites.flush();
        glDisable(GL_BLEND);
        glDisable(GL_SCISSOR_TEST);
    }

    public int width() {
        return width;
    }

    public int height() {
        return height;
    }

    public int lineHeight() {
        return lettering.height();
    }

    public int widthOf(String text) {
        return slot(text).width;
    }

    public void text(String text, int x, int y, int argb) {
        Slot slot = slot(text);
        quad(x, y, slot.width, lineHeight(), argb, slot);
    }

    public void box(int x, int y, int across, int down, int argb) {
        quad(x, y, across, down, argb, null);
    }

    /** A line so many pixels wide. */
    public void line(Vector2dc from, Vector2dc to, double thickness, int argb) {
        Vector2d side = new Vector2d(to).sub(from).perpendicular().normalize(thickness / 2);
        for (int step = 0; step < 6; step++) {
            int index = step < 3 ? step : step - 2;
            Vector2d at = new Vector2d((index & 1) == 0 ? from : to).fma(index < 2 ? 1 : -1, side);
            corner(at.x, at.y, -1, 0, argb);
        }
    }

    /** One of a triangle's three corners. Its texel's x is negative for a plain colour. */
    public void corner(double x, double y, float texelX, float texelY, int argb) {
        sprites.add(corner.set(2 * x / width - 1, 1 - 2 * y / height, 0, 1), texelX, texelY, argb);
    }

    /** What follows is drawn only in this rectangle. */
    public void clip(int x, int y, int across, int down) {
        sprites.flush();
        glEnable(GL_SCISSOR_TEST);
        glScissor(x, height - y - down, Math.max(0, across), Math.max(0, down));
    }

    public Slot glyph(int character) {
        Slot slot = glyphs.get(character);
        if (slot == null) {
            slot = slot(Character.toString(Character.isValidCodePoint(character) ? character : '?'));
            glyphs.put(character, slot);
        }
        return slot;
    }

    private void quad(int x, int y, int across, int down, int argb, @Nullable Slot slot) {
        for (int step = 0; step < 6; step++) {
            int index = step < 3 ? step : step - 2;
            int right = (index & 1) * across;
            int below = (index >> 1) * down;
            corner(x + right, y + below, slot == null ? -1 : slot.x + right, slot == null ? 0 : slot.y + below, argb);
        }
    }

    private Slot slot(String text) {
        Slot slot = slots.get(text);
        if (slot != null) {
            return slot;
        }
        Lettering.Strip strip =
                lettering.set(Terminal.safe(text.length() > MAX_CHARACTERS ? text.substring(0, MAX_CHARACTERS) : text));
        if (nextX + strip.width > SHEET) {
            nextX = 0;
            nextY += strip.height;
        }
        if (nextY + strip.height > SHEET) {
            sprites.flush();
            clearSheet();
        }
        ByteBuffer pixels = MemoryUtil.memAlloc(strip.coverage.length).put(0, strip.coverage);
        glBindTexture(GL_TEXTURE_2D, sheet);
        glPixelStorei(GL_UNPACK_ALIGNMENT, 1);
        glTexSubImage2D(GL_TEXTURE_2D, 0, nextX, nextY, strip.width, strip.height, GL_RED, GL_UNSIGNED_BYTE, pixels);
        MemoryUtil.memFree(pixels);
        slot = new Slot(nextX, nextY, strip.width, strip.advance);
        slots.put(text, slot);
        nextX += strip.width;
        return slot;
    }

    private void clearSheet() {
        slots.clear();
        glyphs.clear();
        nextX = 0;
        nextY = 0;
    }
}
