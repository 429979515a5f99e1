package verse.script.data;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import javax.imageio.ImageIO;
import org.jspecify.annotations.Nullable;
import verse.FileSupport;
import verse.Internal;

/** An image's pixels, with y counted from the bottom. Those of a bitmap in the world are fetched when they are first read. */
@Internal
public final class Pixels {
    public static final int MAX_SIDE = 8192;

    private final Block block;
    private final AtomicReference<@Nullable Supplier<BufferedImage>> fetcher = new AtomicReference<>();
    private volatile BufferedImage image = blank(1, 1);

    Pixels(Block block) {
        this.block = block;
    }

    public static BufferedImage blank(int width, int height) {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB);
        Arrays.fill(((DataBufferInt) image.getRaster().getDataBuffer()).getData(), 0xff000000);
        return image;
    }

    public BufferedImage image() {
        Supplier<BufferedImage> pending = fetcher.getAndSet(null);
        if (pending != null) {
            image = pending.get();
        }
        return image;
    }

    public void fetchWith(Supplier<BufferedImage> later) {
        fetcher.set(later);
    }

    public void replace(BufferedImage next) {
        fetcher.set(null);
        image = next;
        block.touch(Block.CONTENT);
    }

    public int get(int x, int y) {
        return image().getRGB(x, image().getHeight() - 1 - y);
    }

    public void set(int x, int y, int argb) {
        image().setRGB(x, image().getHeight() - 1 - y, argb);
        block.touch(Block.CONTENT);
    }

    public void load(String file) throws IOException {
        BufferedImage read =
                ImageIO.read(new ByteArrayInputStream(FileSupport.readAtMost(FileSupport.path(file), 256)));
        if (read == null || Math.max(read.getWidth(), read.getHeight()) > MAX_SIDE) {
            throw new IOException("it is not PNG, JPEG, GIF, BMP or TIFF of up to " + MAX_SIDE + " pixels a side");
        }
        BufferedImage next = blank(read.getWidth(), read.getHeight());
        next.setRGB(
                0,
                0,
                next.getWidth(),
                next.getHeight(),
                read.getRGB(0, 0, next.getWidth(), next.getHeight(), null, 0, next.getWidth()),
                0,
                next.getWidth());
        block.set("depth", read.getColorModel().hasAlpha() ? 32 : 24);
        replace(next);
    }

    public void save(String file) throws IOException {
        String format = file.replaceFirst("(?s).*\\.", "").toLowerCase(Locale.ROOT);
        BufferedImage source = image();
        BufferedImage plain = new BufferedImage(source.getWidth(), source.getHeight(), BufferedImage.TYPE_INT_RGB);
        plain.setRGB(
                0,
                0,
                plain.getWidth(),
                plain.getHeight(),
                source.getRGB(0, 0, plain.getWidth(), plain.getHeight(), null, 0, plain.getWidth()),
                0,
                plain.getWidth());
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        if (!ImageIO.write(format.equals("png") ? source : plain, format, bytes)) {
            throw new IOException("its name has to end in .png, .jpg, .gif, .bmp or .tif");
        }
        FileSupport.write(FileSupport.path(file), bytes.toByteArray());
    }
}
