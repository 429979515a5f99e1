package verse.clock;

import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import verse.FileSupport;

/** Reads a strip of the digits 0 to 9. Only the red of each pixel counts, and what is transparent is dark. */
final class FontFile {
    private static final int MAX_DIGIT_PIXELS = 512;
    private static final int MAX_FILE_MEGABYTES = 32;

    private FontFile() {}

    static GreyImage read(Path file) throws IOException {
        try {
            byte[] bytes = FileSupport.readAtMost(file, MAX_FILE_MEGABYTES);
            boolean isPng = bytes.length > 4 && new String(bytes, 1, 3, StandardCharsets.US_ASCII).equals("PNG");
            return isPng ? readPng(bytes) : Xpm.read(bytes);
        } catch (IOException unreadable) {
            throw new IOException("cannot read the font " + file + ": " + FileSupport.reason(unreadable), unreadable);
        }
    }

    /** An empty strip of a size that is fit for a font. */
    static GreyImage blank(int width, int height) throws IOException {
        if (width < 1 || height < 1 || width > SegmentFont.DIGITS * MAX_DIGIT_PIXELS || height > MAX_DIGIT_PIXELS) {
            throw new IOException("it is " + width + "x" + height + ", and a digit may be 1 to " + MAX_DIGIT_PIXELS
                    + " pixels each way");
        }
        if (width % SegmentFont.DIGITS != 0) {
            throw new IOException("it is " + width + " pixels wide, which does not divide into ten digits");
        }
        return new GreyImage(width, height);
    }

    private static GreyImage readPng(byte[] bytes) throws IOException {
        ImageReader reader = ImageIO.getImageReadersByFormatName("png").next();
        try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes))) {
            reader.setInput(in);
            GreyImage strip = blank(reader.getWidth(0), reader.getHeight(0));
            BufferedImage image = reader.read(0);
            for (int y = 0; y < strip.height(); y++) {
                for (int x = 0; x < strip.width(); x++) {
                    strip.set(x, y, red(image, x, y) * (image.getRGB(x, y) >>> 24) / 255);
                }
            }
            return strip;
        } finally {
            reader.dispose();
        }
    }

    /** Takes the stored sample, because getRGB brightens grey images. */
    private static int red(BufferedImage image, int x, int y) {
        ColorModel model = image.getColorModel();
        int sample = image.getRaster().getSample(x, y, 0);
        return model instanceof IndexColorModel palette
                ? palette.getRed(sample)
                : sample * 255 / ((1 << model.getComponentSize(0)) - 1);
    }
}
