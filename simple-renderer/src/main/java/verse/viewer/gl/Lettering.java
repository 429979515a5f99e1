package verse.viewer.gl;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.GraphicsEnvironment;
import java.awt.font.FontRenderContext;
import java.awt.font.TextAttribute;
import java.awt.font.TextLayout;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferByte;
import java.nio.ByteBuffer;
import java.text.AttributedString;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.lwjgl.BufferUtils;
import org.lwjgl.stb.STBEasyFont;

/** Sets a line of text with the system's fonts. Where Java finds none, it has ASCII in a plain font of its own. */
final class Lettering {
    /** One byte of coverage for each pixel. */
    static final class Strip {
        final int width;
        final int height;
        final int advance;
        final byte[] coverage;

        Strip(int width, int height, int advance, byte[] coverage) {
            this.advance = advance;
            this.width = width;
            this.height = height;
            this.coverage = coverage;
        }
    }

    private final float size;
    private final int height;
    private final int maxWidth;
    private final Map<Integer, Optional<Font>> fontOfCharacter = new HashMap<>();
    private boolean hasFonts = true;

    Lettering(float size, int maxWidth) {
        this.size = size;
        this.maxWidth = maxWidth;
        height = Math.round(1.4f * size);
    }

    int height() {
        return height;
    }

    Strip set(String text) {
        try {
            if (hasFonts) {
                return withSystemFonts(text);
            }
        } catch (LinkageError | InternalError | RuntimeException noFonts) {
            hasFonts = false;
        }
        return plain(text.replaceAll("[^ -~]", "?"));
    }

    private Strip withSystemFonts(String text) {
        Font usual = new Font(Font.SANS_SERIF, Font.PLAIN, 1).deriveFont(size);
        AttributedString line = new AttributedString(text + " ", Map.of(TextAttribute.FONT, usual));
        for (int at = 0; at < text.length(); at = text.offsetByCodePoints(at, 1)) {
            int character = text.codePointAt(at);
            Font other = usual.canDisplay(character)
                    ? null
                    : fontOfCharacter.computeIfAbsent(character, this::findFont).orElse(null);
            if (other != null) {
                line.addAttribute(TextAttribute.FONT, other, at, at + Character.charCount(character));
            }
        }
        TextLayout layout = new TextLayout(line.getIterator(), new FontRenderContext(null, true, false));
        int width = Math.min(maxWidth, (int) Math.ceil(layout.getAdvance()) + 1);
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_BYTE_GRAY);
        Graphics2D pen = image.createGraphics();
        pen.setColor(Color.WHITE);
        layout.draw(pen, 0, Math.round(1.05f * size));
        pen.dispose();
        int advance = Math.round(text.isBlank() ? layout.getAdvance() / 2 : layout.getVisibleAdvance());
        return new Strip(
                width, height, advance, ((DataBufferByte) image.getRaster().getDataBuffer()).getData());
    }

    private Optional<Font> findFont(int character) {
        return Stream.of(GraphicsEnvironment.getLocalGraphicsEnvironment().getAllFonts())
                .filter(font -> font.canDisplay(character))
                .min(Comparator.comparingInt(font -> font.getName().length()))
                .map(font -> font.deriveFont(size));
    }

    /** That font is made of rectangles, each four corners of sixteen bytes. */
    private Strip plain(String text) {
        int zoom = Math.max(1, Math.round(size / 12));
        int width = Math.min(maxWidth, zoom * (STBEasyFont.stb_easy_font_width(text) + 3));
        byte[] coverage = new byte[width * height];
        ByteBuffer corners = BufferUtils.createByteBuffer(1024 * (text.length() + 1));
        int rectangles = STBEasyFont.stb_easy_font_print(0, 3, text, null, corners);
        for (int at = 0; at < 64 * rectangles; at += 64) {
            int left = Math.min(width, zoom * (int) corners.getFloat(at));
            int right = Math.min(width, zoom * (int) corners.getFloat(at + 32));
            for (int y = zoom * (int) corners.getFloat(at + 4);
                    y < Math.min(height, zoom * corners.getFloat(at + 36));
                    y++) {
                Arrays.fill(coverage, y * width + left, y * width + right, (byte) -1);
            }
        }
        return new Strip(width, height, zoom * STBEasyFont.stb_easy_font_width(text), coverage);
    }
}
