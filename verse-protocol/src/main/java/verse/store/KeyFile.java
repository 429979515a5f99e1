package verse.store;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import verse.FileSupport;
import verse.Internal;
import verse.link.RsaKey;

/** Keeps a host's RSA key between runs, because original clients can be told to expect it. */
@Internal
public final class KeyFile {
    private static final String HEADING = "# Verse host key, format 1: public exponent, private exponent, modulus";

    private KeyFile() {}

    public static RsaKey loadOrCreate(Path file, Random random) throws IOException {
        try {
            if (!Files.exists(file)) {
                Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
                Stream<String> numbers =
                        RsaKey.generate(random).numbers().stream().map(number -> number.toString(16));
                PrivateFiles.write(
                        file, Stream.concat(Stream.of(HEADING), numbers).toList());
            }
            List<BigInteger> numbers = PrivateFiles.readLines(file).stream()
                    .map(String::strip)
                    .filter(line -> line.matches("\\p{XDigit}{1,128}"))
                    .map(line -> new BigInteger(line, 16))
                    .toList();
            RsaKey key = numbers.size() == 3 ? new RsaKey(numbers.get(0), numbers.get(1), numbers.get(2)) : null;
            if (key == null || !key.works()) {
                throw new IOException("it holds no whole key; remove it to get a new one");
            }
            return key;
        } catch (IOException failed) {
            throw new IOException("cannot use the key " + file + ": " + FileSupport.reason(failed), failed);
        }
    }
}
