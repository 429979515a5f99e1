package verse.viewer.files;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.lwjgl.assimp.AIFile;
import org.lwjgl.assimp.AIFileIO;
import org.lwjgl.assimp.Assimp;
import org.lwjgl.system.Callback;
import org.lwjgl.system.MemoryUtil;
import verse.FileSupport;
import verse.PlainText;

/** Gives Assimp the files that it asks for. Text reaches it as plain UTF-8, however it was saved. */
final class FileServer implements AutoCloseable {
    static final int MAX_MEGABYTES = 1000;

    private static final Pattern DECIMAL_COMMA = Pattern.compile("(?<=\\d),(?=\\d)");
    private static final Pattern NUMBERS =
            Pattern.compile("(?im)^[ \\t]*+(v[tn]?|K[ades]|d|Tr|vertex|facet normal|(?=[-\\d]))[ \\t]*+[-\\d].*+");

    private final Path main;
    private final Consumer<String> warnings;
    private final Map<Long, ByteBuffer> open = new HashMap<>();
    private final Map<Path, Optional<ByteBuffer>> contents = new HashMap<>();
    private final List<AIFile> handles = new ArrayList<>();
    private final AIFileIO callbacks =
            AIFileIO.calloc().OpenProc((io, name, mode) -> open(name)).CloseProc((io, handle) -> open.remove(handle));
    private final AIFile pattern = AIFile.calloc()
            .ReadProc(this::read)
            .SeekProc(this::seek)
            .TellProc(handle -> buffer(handle).position())
            .FileSizeProc(handle -> buffer(handle).limit());
    private @Nullable String failure;

    FileServer(Path main, Consumer<String> warnings) {
        this.main = main.toAbsolutePath();
        this.warnings = warnings;
    }

    /** Finds a file that another names, also with Windows' separators, escaped as in a URL, or moved beside it. */
    static Optional<Path> beside(Path file, String name) {
        String plain = name.strip().replace('\\', '/');
        return Stream.of(plain, plain.replace("%20", " "), plain.substring(plain.lastIndexOf('/') + 1))
                .filter(each -> !each.startsWith("//"))
                .flatMap(each -> {
                    try {
                        return Stream.of(file.resolveSibling(each));
                    } catch (InvalidPathException unusable) {
                        return Stream.empty();
                    }
                })
                .filter(Files::isRegularFile)
                .findFirst();
    }

    String mainName() {
        return String.valueOf(main.getFileName());
    }

    AIFileIO callbacks() {
        return callbacks;
    }

    /** Why a file could not be given. */
    Optional<String> failure() {
        return Optional.ofNullable(failure);
    }

    @Override
    public void close() {
        Stream.of(
                        callbacks.OpenProc(),
                        callbacks.CloseProc(),
                        pattern.ReadProc(),
                        pattern.SeekProc(),
                        pattern.TellProc(),
                        pattern.FileSizeProc())
                .forEach(Callback::free);
        handles.forEach(AIFile::free);
        pattern.free();
        callbacks.free();
        contents.values().forEach(content -> content.ifPresent(MemoryUtil::memFree));
    }

    private long open(long namePointer) {
        String name = MemoryUtil.memUTF8(namePointer);
        Optional<Path> file = name.equals(mainName()) ? Optional.of(main) : beside(main, name);
        if (file.isEmpty()
                && name.matches("(?i).*\\.mtl")
                && contents.putIfAbsent(Path.of("mtl"), Optional.empty()) == null) {
            warnings.accept("its materials, " + name + ", are missing");
        }
        return file.flatMap(found -> contents.computeIfAbsent(found, this::load))
                .map(content -> {
                    AIFile handle = AIFile.calloc().set(pattern);
                    handles.add(handle);
                    open.put(handle.address(), content.duplicate());
                    return handle.address();
                })
                .orElse(0L);
    }

    private Optional<ByteBuffer> load(Path file) {
        try {
            if (Files.size(file) > (long) MAX_MEGABYTES << 20) {
                throw new IOException("it is larger than " + MAX_MEGABYTES + " MB");
            }
            byte[] bytes = Files.readAllBytes(file);
            bytes = isText(SceneFiles.kind(file), bytes)
                    ? tidy(PlainText.decode(bytes), SceneFiles.kind(file)).getBytes(StandardCharsets.UTF_8)
                    : bytes;
            return Optional.of(
                    MemoryUtil.memAlloc(bytes.length + 1).put(0, bytes).limit(bytes.length));
        } catch (IOException unusable) {
            failure = FileSupport.reason(unusable);
        } catch (OutOfMemoryError tooLarge) {
            // It must not be thrown through Assimp.
            failure = "it needs more memory than Java has";
        }
        return Optional.empty();
    }

    /** A binary STL file may also start with "solid", but its size gives it away. */
    private static boolean isText(String kind, byte[] bytes) {
        String start = PlainText.decode(Arrays.copyOf(bytes, Math.min(bytes.length, 200)));
        return switch (kind) {
            case "obj", "mtl", "gltf" -> true;
            case "ply" -> start.contains("format ascii");
            case "stl" ->
                start.contains("solid")
                        && (bytes.length < 84
                                || bytes.length
                                        != 84
                                                + 50L
                                                        * ByteBuffer.wrap(bytes)
                                                                .order(ByteOrder.LITTLE_ENDIAN)
                                                                .getInt(80));
            default -> false;
        };
    }

    private static String tidy(String text, String kind) {
        String lines = text.replace("\r\n", "\n").replace('\r', '\n').strip() + "\n";
        return kind.equals("gltf") || !DECIMAL_COMMA.matcher(lines).find()
                ? lines
                : NUMBERS.matcher(lines)
                        .replaceAll(line -> Matcher.quoteReplacement(
                                DECIMAL_COMMA.matcher(line.group()).replaceAll(".")));
    }

    private long read(long handle, long dest, long size, long count) {
        ByteBuffer buffer = buffer(handle);
        long items = size <= 0 || count < 0 ? 0 : Math.min(count, buffer.remaining() / size);
        MemoryUtil.memCopy(MemoryUtil.memAddress(buffer), dest, items * size);
        buffer.position(buffer.position() + (int) (items * size));
        return items;
    }

    private int seek(long handle, long offset, int origin) {
        ByteBuffer buffer = buffer(handle);
        long position = offset
                + (origin == Assimp.aiOrigin_CUR
                        ? buffer.position()
                        : origin == Assimp.aiOrigin_END ? buffer.limit() : 0);
        if (position < 0 || position > buffer.limit()) {
            return Assimp.aiReturn_FAILURE;
        }
        buffer.position((int) position);
        return Assimp.aiReturn_SUCCESS;
    }

    private ByteBuffer buffer(long handle) {
        return requireNonNull(open.get(handle));
    }
}
