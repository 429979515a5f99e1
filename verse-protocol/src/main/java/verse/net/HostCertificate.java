package verse.net;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.InvalidKeyException;
import java.security.KeyFactory;
import java.security.KeyStore;
import java.security.MessageDigest;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.security.cert.X509Certificate;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import verse.AtomicFile;
import verse.FileSupport;
import verse.Internal;
import verse.PlainText;

/** What a host proves itself with: a chain of certificates, its own first, and that one's private key. */
@Internal
public record HostCertificate(List<X509Certificate> chain, PrivateKey key) {
    private static final int MAX_MEGABYTES = 1;
    private static final Pattern BLOCK = Pattern.compile("-----BEGIN ([A-Z0-9 ]{1,40})-----([^-]*+)");
    private static final Map<String, String> SIGNATURES =
            Map.of("RSA", "SHA256withRSA", "EC", "SHA256withECDSA", "EdDSA", "EdDSA");

    /** Reads PEM files, which may be one and the same. */
    public static HostCertificate read(Path certificates, Path privateKey) throws IOException {
        List<X509Certificate> chain = new ArrayList<>();
        try {
            for (byte[] block : blocks(text(certificates), "CERTIFICATE")) {
                chain.add((X509Certificate)
                        CertificateFactory.getInstance("X.509").generateCertificate(new ByteArrayInputStream(block)));
            }
        } catch (CertificateException | IllegalArgumentException damaged) {
            throw new IOException("a certificate in " + certificates + " is damaged", damaged);
        }
        if (chain.isEmpty()) {
            throw new IOException(
                    certificates + " has no certificate; it takes a PEM file, with a line BEGIN CERTIFICATE");
        }
        return new HostCertificate(
                List.copyOf(chain), readKey(privateKey, chain.get(0).getPublicKey()));
    }

    /** Reads the host's own certificate and key from one file, and makes that if it is missing. */
    public static HostCertificate readOrCreate(Path file) throws IOException {
        if (!Files.exists(file)) {
            try {
                Files.createDirectories(requireNonNull(file.toAbsolutePath().getParent()));
                String pem = selfSigned();
                AtomicFile.writePrivately(file, out -> out.write(pem.getBytes(StandardCharsets.US_ASCII)));
            } catch (IOException failed) {
                throw new IOException(
                        "cannot make the certificate " + file + ": " + FileSupport.reason(failed), failed);
            }
        }
        return read(file, file);
    }

    /** The SHA-256 of a certificate, in lower-case hexadecimal. */
    public static String fingerprint(X509Certificate certificate) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(certificate.getEncoded()));
        } catch (GeneralSecurityException missing) {
            throw new IllegalStateException("this Java cannot take a certificate's SHA-256", missing);
        }
    }

    public String fingerprint() {
        return fingerprint(chain.get(0));
    }

    /** Keeps the key out of logs. */
    @Override
    public String toString() {
        return fingerprint();
    }

    private static PrivateKey readKey(Path file, PublicKey expected) throws IOException {
        String text = text(file);
        try {
            List<byte[]> keys = blocks(text, "PRIVATE KEY");
            if (keys.isEmpty()) {
                throw new IOException(
                        text.contains("PRIVATE KEY-----")
                                ? "the key in " + file
                                        + " is encrypted or in an old form; `openssl pkey -in OLD -out NEW` converts it"
                                : file + " has no private key; -private-key=FILE names the PEM file that has it");
            }
            PrivateKey key = KeyFactory.getInstance(expected.getAlgorithm())
                    .generatePrivate(new PKCS8EncodedKeySpec(keys.get(0)));
            Signature test =
                    Signature.getInstance(SIGNATURES.getOrDefault(expected.getAlgorithm(), expected.getAlgorithm()));
            test.initSign(key);
            byte[] signed = test.sign();
            test.initVerify(expected);
            if (!test.verify(signed)) {
                throw new InvalidKeyException();
            }
            return key;
        } catch (GeneralSecurityException | IllegalArgumentException wrong) {
            throw new IOException("the key in " + file + " is damaged, or is not that of the first certificate", wrong);
        }
    }

    private static String text(Path file) throws IOException {
        try {
            return PlainText.decode(FileSupport.readAtMost(file, MAX_MEGABYTES));
        } catch (IOException failed) {
            throw new IOException("cannot read " + file + ": " + FileSupport.reason(failed), failed);
        }
    }

    private static List<byte[]> blocks(String text, String label) {
        return BLOCK.matcher(text)
                .results()
                .filter(block -> block.group(1).equals(label))
                .map(block -> Base64.getMimeDecoder().decode(block.group(2)))
                .toList();
    }

    /** Java has no API that signs a certificate, but every runtime has keytool. */
    private static String selfSigned() throws IOException {
        // Only its owner can enter the folder, which is what guards the key; keytool insists on some password.
        Path folder = Files.createTempDirectory("verse-certificate");
        Path store = folder.resolve("host.p12");
        String password = "unused";
        try {
            ProcessBuilder command = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "keytool")
                                    .toString(),
                            "-genkeypair",
                            "-alias",
                            "host",
                            "-keyalg",
                            "EC",
                            "-groupname",
                            "secp256r1",
                            "-validity",
                            "36500",
                            "-dname",
                            "CN=Verse host",
                            "-storetype",
                            "PKCS12",
                            "-storepass",
                            password,
                            "-keystore",
                            store.toString())
                    .redirectErrorStream(true);
            // They are meant for this process, and a debugger's port would be taken.
            command.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS"));
            Process keytool = command.start();
            String said = new String(keytool.getInputStream().readAllBytes(), Charset.defaultCharset());
            if (keytool.onExit().join().exitValue() != 0) {
                throw new IOException("keytool says " + said.strip());
            }
            KeyStore made = KeyStore.getInstance(store.toFile(), password.toCharArray());
            return pem("CERTIFICATE", made.getCertificate("host").getEncoded())
                    + pem(
                            "PRIVATE KEY",
                            made.getKey("host", password.toCharArray()).getEncoded());
        } catch (GeneralSecurityException unreadable) {
            throw new IOException(unreadable.getMessage(), unreadable);
        } finally {
            Files.deleteIfExists(store);
            Files.delete(folder);
        }
    }

    private static String pem(String label, byte[] der) {
        return "-----BEGIN " + label + "-----\n"
                + Base64.getMimeEncoder(64, new byte[] {'\n'}).encodeToString(der) + "\n-----END " + label + "-----\n";
    }
}
