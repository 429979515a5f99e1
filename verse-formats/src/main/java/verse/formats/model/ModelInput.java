package verse.formats.model;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import verse.FileSupport;
import verse.Internal;

/** What a reader works with: the file, the files beside it, and the places to say what it drops. */
@Internal
public final class ModelInput {
    private static final int MAX_IMAGE_MEGABYTES = 256;

    public final Path file;
    public final Losses losses = new Losses();

    /** For what only the eye would miss. */
    public final Losses looks;

    private final FileFinder finder;
    private final Consumer<String> warnings;
    private final DoubleConsumer progress;
    private final Map<Object, Optional<Image>> images = new HashMap<>();
    private final Set<String> said = new HashSet<>();
    private final ModelMaterial defaultMaterial = new ModelMaterial(ModelMaterial.DEFAULT_NAME);
    private int maxImageSide;
    private long polygons;

    /** With a largest side of 0 the model is not for looking at, and no image is read. */
    public ModelInput(Path file, int maxImageSide, Consumer<String> warnings, DoubleConsumer progress) {
        this.file = file;
        this.maxImageSide = maxImageSide;
        this.warnings = warnings;
        this.progress = progress;
        finder = new FileFinder(file);
        looks = maxImageSide == 0 ? new Losses() : losses;
    }

    /** Reads a whole file, or refuses it by its size alone. */
    public static byte[] bytesOf(Path path) throws IOException {
        if (Files.size(path) > (long) Limits.MEGABYTES << 20) {
            throw new IOException(
                    "it is larger than " + Limits.MEGABYTES + " MB; simplify it, or split it into several files");
        }
        return Files.readAllBytes(path);
    }

    public Optional<Path> find(String name) {
        return finder.find(name);
    }

    /** Otherwise only surfaces count, where they are at the start. */
    public boolean isForLooking() {
        return maxImageSide > 0;
    }

    public ModelMaterial defaultMaterial() {
        return defaultMaterial;
    }

    public void warn(String warning) {
        if (said.add(warning)) {
            warnings.accept(warning);
        }
    }

    /** Takes the share that has been read. This is also where Ctrl-C ends a reader. */
    public void progress(double share) {
        if (Thread.currentThread().isInterrupted()) {
            throw new UncheckedIOException(new InterruptedIOException());
        }
        progress.accept(share);
    }

    public PolygonMesh newMesh(String name) {
        return new PolygonMesh(
                name, losses, isForLooking(), () -> Limits.check(++polygons, Limits.POLYGONS, "polygons"));
    }

    /** For images that were in a world before. */
    public void keepImagesWhole() {
        maxImageSide = maxImageSide == 0 ? 0 : Integer.MAX_VALUE;
    }

    /** The image in a file that the model names. One that cannot be had is a warning. */
    public Optional<Image> image(String name) {
        if (maxImageSide == 0) {
            return Optional.empty();
        }
        Optional<Path> found = find(name);
        if (found.isEmpty()) {
            warn("the texture " + name + " is left out: no such file; put it beside the model");
        }
        return found.flatMap(path -> image(path.normalize(), String.valueOf(path.getFileName()), () -> {
            try {
                return FileSupport.readAtMost(path, MAX_IMAGE_MEGABYTES);
            } catch (IOException unreadable) {
                throw new MalformedModel(FileSupport.reason(unreadable));
            }
        }));
    }

    /** An image inside the model. It is decoded once for each key. */
    public Optional<Image> image(Object key, String name, Supplier<byte[]> bytes) {
        return maxImageSide == 0
                ? Optional.empty()
                : images.computeIfAbsent(key, any -> {
                    try {
                        return Optional.of(new ImageDecoder(maxImageSide, looks).decode(name, bytes.get()));
                    } catch (IOException | MalformedModel unusable) {
                        warn("the texture " + name + " is left out: " + unusable.getMessage());
                        return Optional.empty();
                    }
                });
    }
}
