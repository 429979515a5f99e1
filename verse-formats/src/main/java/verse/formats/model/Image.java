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
import org.joml.Vector4d;
import verse.Internal;
import verse.scene.Draft;
import verse.wire.Vec3;

/** Pixels of red, green, blue and perhaps alpha, from the top row down. */
@Internal
public final class Image {
    public static final int ALPHA = 3;

    public final String name;
    public final int width;
    public final int height;
    public final boolean hasAlpha;
    private final int channels;
    private final byte[] levels;
    private final Map<List<Integer>, Image> mirrors = new HashMap<>();

    public Image(String name, int width, int height, boolean hasAlpha, Draft.Painter painter) {
        this.name = name;
        this.width = width;
        this.height = height;
        this.hasAlpha = hasAlpha;
        channels = hasAlpha ? 4 : 3;
        levels = new byte[channels * width * height];
        int at = 0;
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                for (int channel = 0; channel < channels; channel++) {
                    levels[at++] = (byte) painter.value(x, y, channel);
                }
            }
        }
    }

    public int value(int x, int y, int channel) {
        return channel < channels ? levels[channels * (y * width + x) + channel] & 0xff : 0xff;
    }

    /** Its pixels as if it were stretched to another size. */
    public Draft.Painter stretched(int across, int down) {
        return (x, y, channel) -> value((int) ((x + 0.5) * width / across), (int) ((y + 0.5) * height / down), channel);
    }

    public Image tinted(Vec3 tint) {
        Vector4d factors = new Vector4d(Trs.vector(tint).min(new Vector3d(1)), 1);
        return new Image(name, width, height, hasAlpha, (x, y, channel) ->
                (int) Math.round(value(x, y, channel) * factors.get(channel)));
    }

    public byte[] png() {
        BufferedImage image = new BufferedImage(
                width, height, hasAlpha ? BufferedImage.TYPE_4BYTE_ABGR : BufferedImage.TYPE_3BYTE_BGR);
        image.getRaster().setDataElements(0, 0, width, height, levels);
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
                                hasAlpha,
                                (x, y, channel) -> value(
                                        Math.min(x, 2 * width - 1 - x), Math.min(y, 2 * height - 1 - y), channel)));
    }
}
