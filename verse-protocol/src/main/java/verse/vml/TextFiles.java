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
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Opens XML by what its bytes are. The declaration often lies: the original saver says Latin-1 and writes UTF-8. */
final class TextFiles {
    private static final int HEAD_BYTES = 200;
    private static final Pattern DECLARED =
            Pattern.compile("<\\?xml[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)[\"']");
    private static final Charset WESTERN = Charset.forName("windows-1252");

    private TextFiles() {}

    static Reader open(Path file) throws IOException {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new FileSystemException(file.toString(), null, "it is not a regular file");
        }
        Charset charset = charset(file);
        BufferedReader text = new BufferedReader(new InputStreamReader(Files.newInputStream(file), charset), 1 << 16);
        text.mark(1);
        if (text.read() != '\ufeff') {
            text.reset();
        }
        return text;
    }

    private static Charset charset(Path file) throws IOException {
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
        return isUtf8(file) ? StandardCharsets.UTF_8 : declared(head);
    }

    private static Charset declared(String head) {
        Matcher declaration = DECLARED.matcher(head);
        if (!declaration.find() || !Charset.isSupported(declaration.group(1))) {
            return WESTERN;
        }
        Charset named = Charset.forName(declaration.group(1));
        boolean disproved = named.name().startsWith("UTF") || named.equals(StandardCharsets.US_ASCII);
        return disproved || named.equals(StandardCharsets.ISO_8859_1) ? WESTERN : named;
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
