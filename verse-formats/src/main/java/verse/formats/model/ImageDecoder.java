package verse.formats.model;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Iterator;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.lwjgl.stb.STBImage;
import org.lwjgl.system.MemoryUtil;
import verse.scene.Draft;
import verse.wire.BitmapCommand.BitmapSize;

/** Decodes images with stb_image, and WebP and TIFF with ImageIO. */
final class ImageDecoder {
    private static final String UNKNOWN = "it is not PNG, JPEG, WebP, TIFF, TGA, BMP or GIF, or is damaged";

    private final int maxSide;
    private final Losses losses;

    ImageDecoder(int maxSide, Losses losses) {
        this.maxSide = maxSide;
        this.losses = losses;
    }

    Image decode(String name, byte[] bytes) throws IOException {
        ByteBuffer encoded = MemoryUtil.memAlloc(bytes.length + 1).put(0, bytes);
        try {
            int[] width = {0};
            int[] height = {0};
            if (!STBImage.stbi_info_from_memory(encoded, width, height, new int[1])) {
                return withImageIo(name, bytes);
            }
            checkSize(width[0], height[0]);
            ByteBuffer rgba = STBImage.stbi_load_from_memory(encoded, width, height, new int[1], 4);
            if (rgba == null) {
                throw new IOException(UNKNOWN);
            }
            try {
                return fitted(
                        name,
                        width[0],
                        height[0],
                        (x, y, channel) -> rgba.get(4 * (y * width[0] + x) + channel) & 0xff);
            } finally {
                STBImage.stbi_image_free(rgba);
            }
        } finally {
            MemoryUtil.memFree(encoded);
        }
    }

    private Image withImageIo(String name, byte[] bytes) throws IOException {
        try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes))) {
            Iterator<ImageReader> readers = ImageIO.getImageReaders(in);
            if (!readers.hasNext()) {
                throw new IOException(UNKNOWN);
            }
            ImageReader reader = readers.next();
            reader.setInput(in);
            int width = reader.getWidth(0);
            int height = reader.getHeight(0);
            checkSize(width, height);
            int[] argb = reader.read(0).getRGB(0, 0, width, height, null, 0, width);
            int[] shifts = {16, 8, 0, 24};
            return fitted(name, width, height, (x, y, channel) -> argb[y * width + x] >> shifts[channel] & 0xff);
        } catch (RuntimeException damaged) {
            throw new IOException(UNKNOWN, damaged);
        }
    }

    private static void checkSize(int width, int height) throws IOException {
        if (width < 1 || height < 1 || (long) width * height > BitmapSize.MAX_PIXELS) {
            throw new IOException("it has no pixels, or over " + BitmapSize.MAX_PIXELS);
        }
    }

    /** The fourth channel is alpha. */
    private Image fitted(String name, int width, int height, Draft.Painter pixels) {
        boolean alpha =
                IntStream.range(0, width * height).anyMatch(at -> pixels.value(at % width, at / width, 3) < 0xff);
        int step = 1 + (Math.max(width, height) - 1) / maxSide;
        if (step == 1) {
            return new Image(name, width, height, alpha, pixels);
        }
        losses.leaveOut("the detail of textures beyond " + maxSide + " pixels a side");
        return new Image(name, (width + step - 1) / step, (height + step - 1) / step, alpha, (x, y, channel) -> {
            int sum = 0;
            for (int row = y * step; row < (y + 1) * step; row++) {
                for (int column = x * step; column < (x + 1) * step; column++) {
                    sum += pixels.value(Math.min(width - 1, column), Math.min(height - 1, row), channel);
                }
            }
            return sum / (step * step);
        });
    }
}
