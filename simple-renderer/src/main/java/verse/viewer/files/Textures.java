package verse.viewer.files;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.lwjgl.assimp.AIScene;
import org.lwjgl.assimp.AITexture;
import org.lwjgl.stb.STBImage;
import org.lwjgl.system.MemoryUtil;
import verse.FileSupport;
import verse.scene.Draft;
import verse.wire.BitmapCommand.BitmapSize;
import verse.wire.NodeType;

/** Makes a bitmap node of each image that a scene holds or names. */
final class Textures {
    /** A larger image is scaled down. */
    private static final int MAX_SIDE = 2048;

    private static final long MAX_PIXELS = 1 << 28;

    private final AIScene source;
    private final Path file;
    private final Draft draft;
    private final Consumer<String> warnings;
    private final Map<String, Optional<Integer>> made = new HashMap<>();

    Textures(AIScene source, Path file, Draft draft, Consumer<String> warnings) {
        this.source = source;
        this.file = file;
        this.draft = draft;
        this.warnings = warnings;
    }

    Optional<Integer> bitmap(String name) {
        return made.computeIfAbsent(name, any -> {
            try {
                return Optional.of(read(name));
            } catch (IOException unusable) {
                warnings.accept("the texture " + name + " is left out: " + FileSupport.reason(unusable));
                return Optional.empty();
            }
        });
    }

    /** An image inside the file is named by a star and its index. */
    private int read(String name) throws IOException {
        if (name.matches("\\*\\d{1,9}") && Integer.parseInt(name.substring(1)) < source.mNumTextures()) {
            AITexture inside =
                    AITexture.create(requireNonNull(source.mTextures()).get(Integer.parseInt(name.substring(1))));
            return decode("texture " + name.substring(1), inside.pcDataCompressed());
        }
        byte[] bytes = FileSupport.readAtMost(
                FileServer.beside(file, name).orElseThrow(() -> new NoSuchFileException(name)), 256);
        ByteBuffer encoded = MemoryUtil.memAlloc(bytes.length + 1).put(0, bytes);
        try {
            return decode(name.replaceFirst(".*[/\\\\]", ""), encoded);
        } finally {
            MemoryUtil.memFree(encoded);
        }
    }

    private int decode(String name, ByteBuffer encoded) throws IOException {
        int[] width = {0};
        int[] height = {0};
        if (STBImage.stbi_info_from_memory(encoded, width, height, new int[1])
                && (long) width[0] * height[0] > MAX_PIXELS) {
            throw new IOException("it has over " + MAX_PIXELS + " pixels");
        }
        ByteBuffer rgb = STBImage.stbi_load_from_memory(encoded, width, height, new int[1], 3);
        if (rgb == null) {
            throw new IOException("it is not PNG, JPEG, TGA, BMP or GIF, or is damaged");
        }
        try {
            int step = 1 + (Math.max(width[0], height[0]) - 1) / MAX_SIDE;
            int node = draft.node(NodeType.BITMAP, name);
            draft.paint(
                    new BitmapSize(node, (width[0] + step - 1) / step, (height[0] + step - 1) / step, 1),
                    (x, y, channel) -> {
                        int sum = 0;
                        for (int at = 0; at < step * step; at++) {
                            int row = Math.min(height[0] - 1, y * step + at / step);
                            sum += rgb.get(3 * (row * width[0] + Math.min(width[0] - 1, x * step + at % step))
                                            + channel)
                                    & 0xff;
                        }
                        return sum / (step * step);
                    });
            return node;
        } finally {
            STBImage.stbi_image_free(rgb);
        }
    }
}
