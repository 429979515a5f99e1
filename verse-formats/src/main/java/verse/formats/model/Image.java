package verse.formats.model;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.joml.Vector3d;
import verse.Internal;
import verse.scene.Draft;
import verse.wire.Vec3;

/** RGB pixels, from the top row down. */
@Internal
public final class Image {
    public final String name;
    public final int width;
    public final int height;

    /** Whether the file had pixels that are not opaque. */
    public final boolean hadAlpha;

    private final byte[] rgb;
    private final Map<List<Integer>, Image> mirrors = new HashMap<>();

    public Image(String name, int width, int height, boolean hadAlpha, Draft.Painter painter) {
        this.name = name;
        this.width = width;
        this.height = height;
        this.hadAlpha = hadAlpha;
        rgb = new byte[3 * width * height];
        int at = 0;
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                for (int channel = 0; channel < 3; channel++) {
                    rgb[at++] = (byte) painter.value(x, y, channel);
                }
            }
        }
    }

    public int value(int x, int y, int channel) {
        return rgb[3 * (y * width + x) + channel] & 0xff;
    }

    public Image tinted(Vec3 tint) {
        Vector3d factors = Trs.vector(tint);
        return new Image(name, width, height, hadAlpha, (x, y, channel) ->
                (int) Math.round(value(x, y, channel) * factors.get(channel)));
    }

    public byte[] png() {
        BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_3BYTE_BGR);
        image.getRaster().setDataElements(0, 0, width, height, rgb);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", out);
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return bytes.toByteArray();
    }

    Image mirrored(int across, int down) {
        return across * down == 1
                ? this
                : mirrors.computeIfAbsent(
                        List.of(across, down),
                        any -> new Image(
                                name,
                                across * width,
                                down * height,
                                hadAlpha,
                                (x, y, channel) -> value(
                                        Math.min(x, 2 * width - 1 - x), Math.min(y, 2 * height - 1 - y), channel)));
    }
}
