package verse.store;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;
import verse.FileSupport;
import verse.Internal;
import verse.link.Credentials;

/** Who may log in: one line for each user, as {@code NAME:ACCESS:pbkdf2-sha256:ROUNDS:SALT:HASH}. */
@Internal
public final class UserFile {
    /** OWASP's figure for PBKDF2 with SHA-256. */
    private static final int ROUNDS = 600_000;

    private static final int SALT_BYTES = 16;
    private static final int HASH_BITS = 256;
    private static final String HEADING =
            "# Verse users, format 1. Add with `verse adduser`; remove a user by deleting the line.";
    private static final Pattern NAME = Pattern.compile("[^#:\\s\\p{Cntrl}]([^:\\p{Cntrl}]*[^:\\s\\p{Cntrl}])?");
    private static final Pattern LINE = Pattern.compile(
            "([^:]+):(read|write):pbkdf2-sha256:([1-9]\\d{0,6}):([A-Za-z0-9+/]{22}==):([A-Za-z0-9+/]{43}=)");

    /** One user's line. */
    public record User(String name, boolean mayWrite, int rounds, String salt, String hash) {
        /** Stands in for an unknown name, so that a refusal takes as long whichever part was wrong. */
        public static final User NOBODY = new User("", false, ROUNDS, "A".repeat(22) + "==", "");

        /** Takes a good part of a second, on purpose. */
        public boolean hasPassword(String password) {
            return MessageDigest.isEqual(
                    derive(password, salt, rounds).getBytes(StandardCharsets.US_ASCII),
                    hash.getBytes(StandardCharsets.US_ASCII));
        }
    }

    private UserFile() {}

    /** The users by their {@link #canonical} names. */
    public static Map<String, User> read(Path file) throws IOException {
        return parse(file, lines(file));
    }

    /**
     * Adds a user, or replaces the one with that name and then returns true.
     *
     * @throws IllegalArgumentException if the file or the login cannot hold the name or password
     */
    public static boolean add(Path file, Credentials login, boolean mayWrite) throws IOException {
        if (!NAME.matcher(login.checked().user()).matches()) {
            throw new IllegalArgumentException(
                    "a user name has no colon or control character, and no # or space at its start");
        }
        if (login.password().isEmpty()) {
            throw new IllegalArgumentException("the password is empty");
        }
        byte[] random = new byte[SALT_BYTES];
        new SecureRandom().nextBytes(random);
        String salt = Base64.getEncoder().encodeToString(random);
        String name = canonical(login.user());
        String hash = derive(login.password(), salt, ROUNDS);
        List<String> lines = new ArrayList<>(Files.exists(file) ? lines(file) : List.of(HEADING));
        boolean replaces = parse(file, lines).containsKey(name);
        lines.removeIf(line -> canonical(line).strip().startsWith(name + ":"));
        lines.add(String.join(
                ":", name, mayWrite ? "write" : "read", "pbkdf2-sha256", String.valueOf(ROUNDS), salt, hash));
        try {
            PrivateFiles.write(file, lines);
        } catch (IOException failed) {
            throw new IOException("cannot write " + file + ": " + FileSupport.reason(failed), failed);
        }
        return replaces;
    }

    /** Systems differ in how they compose accented letters. */
    public static String canonical(String text) {
        return Normalizer.normalize(text, Normalizer.Form.NFC);
    }

    private static List<String> lines(Path file) throws IOException {
        try {
            return PrivateFiles.readLines(file);
        } catch (IOException failed) {
            String hint = failed instanceof NoSuchFileException ? "; `verse adduser` creates it" : "";
            throw new IOException(
                    "cannot read the users in " + file + ": " + FileSupport.reason(failed) + hint, failed);
        }
    }

    private static Map<String, User> parse(Path file, List<String> lines) throws IOException {
        Map<String, User> users = new HashMap<>();
        for (int i = 0; i < lines.size(); i++) {
            String line = canonical(lines.get(i)).strip();
            if (line.isEmpty() || line.startsWith("#")) {
                continue;
            }
            Matcher parts = LINE.matcher(line);
            if (!parts.matches()) {
                throw new IOException(
                        file + ":" + (i + 1) + ": expected NAME:read|write:pbkdf2-sha256:ROUNDS:SALT:HASH");
            }
            String name = parts.group(1);
            User user = new User(
                    name,
                    parts.group(2).equals("write"),
                    Integer.parseInt(parts.group(3)),
                    parts.group(4),
                    parts.group(5));
            if (users.put(name, user) != null) {
                throw new IOException(file + ":" + (i + 1) + ": " + name + " is listed twice");
            }
        }
        return users;
    }

    private static String derive(String password, String salt, int rounds) {
        PBEKeySpec spec = new PBEKeySpec(
                canonical(password).toCharArray(), Base64.getDecoder().decode(salt), rounds, HASH_BITS);
        try {
            return Base64.getEncoder()
                    .encodeToString(SecretKeyFactory.getInstance("PBKDF2WithHmacSHA256")
                            .generateSecret(spec)
                            .getEncoded());
        } catch (GeneralSecurityException missing) {
            throw new IllegalStateException("this Java has no PBKDF2", missing);
        }
    }
}
