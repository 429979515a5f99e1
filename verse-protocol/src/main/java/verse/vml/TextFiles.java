package verse.vml;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Opens XML by what its bytes are. The declaration often lies: the original saver says Latin-1 and writes UTF-8. */
final class TextFiles {
    private static final int HEAD_BYTES = 200;
    private static final Pattern DECLARED =
            Pattern.compile("<\\?xml[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)[\"']");
    private static final Charset WESTERN = Charset.forName("windows-1252");

    private TextFiles() {}

    static Reader open(Path file, Consumer<String> warnings) throws IOException {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new FileSystemException(file.toString(), null, "it is not a regular file");
        }
        Charset charset = charset(file, warnings);
        BufferedReader text = new BufferedReader(new InputStreamReader(Files.newInputStream(file), charset), 1 << 16);
        text.mark(1);
        if (text.read() != '\ufeff') {
            text.reset();
        }
        return text;
    }

    private static Charset charset(Path file, Consumer<String> warnings) throws IOException {
        String head;
        try (InputStream in = Files.newInputStream(file)) {
            head = new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1);
        }
        if (head.startsWith("\u00ff\u00fe\0\0") || head.startsWith("<\0\0\0")) {
            return Charset.forName("UTF-32LE");
        }
        if (head.startsWith("\0\0")) {
            return Charset.forName("UTF-32BE");
        }
        if (head.startsWith("\u00ff\u00fe") || head.indexOf(0) == 1) {
            return StandardCharsets.UTF_16LE;
        }
        if (head.startsWith("\u00fe\u00ff") || head.indexOf(0) == 0) {
            return StandardCharsets.UTF_16BE;
        }
        if (isUtf8(file)) {
            return StandardCharsets.UTF_8;
        }
        return declared(head).orElseGet(() -> {
            warnings.accept(
                    file + ":1: the file is not UTF-8 and declares nothing else, so it is read as Windows-1252");
            return WESTERN;
        });
    }

    private static Optional<Charset> declared(String head) {
        return DECLARED.matcher(head)
                .results()
                .findFirst()
                .map(found -> found.group(1))
                .filter(Charset::isSupported)
                .map(Charset::forName)
                .filter(named -> !named.name().startsWith("UTF") && !named.equals(StandardCharsets.US_ASCII))
                .map(named -> named.equals(StandardCharsets.ISO_8859_1) ? WESTERN : named);
    }

    private static boolean isUtf8(Path file) throws IOException {
        try (Reader strict = Files.newBufferedReader(file)) {
            strict.transferTo(java.io.Writer.nullWriter());
            return true;
        } catch (CharacterCodingException notUtf8) {
            return false;
        }
    }
}
