package verse.link;

import java.nio.ByteBuffer;
import java.util.Arrays;
import verse.Internal;
import verse.wire.Bytes;

/** A user's name and password. The login holds 31 bytes of each. */
@Internal
public record Credentials(String user, String password) {
    private static final int FIELD_BYTES = RsaKey.BLOCK_BYTES / 2;

    /** Throws {@link IllegalArgumentException} if the login cannot carry these. */
    public Credentials checked() {
        check("user name", user);
        check("password", password);
        return this;
    }

    static Credentials fromBlock(byte[] block) {
        return new Credentials(field(block, 0), field(block, FIELD_BYTES));
    }

    byte[] toBlock() {
        ByteBuffer block = ByteBuffer.allocate(RsaKey.BLOCK_BYTES);
        block.put(0, Bytes.utf8(user).toArray())
                .put(FIELD_BYTES, Bytes.utf8(password).toArray());
        return block.array();
    }

    @Override
    public String toString() {
        return user;
    }

    private static void check(String what, String value) {
        if (Bytes.utf8(value).size() >= FIELD_BYTES || value.indexOf(0) >= 0) {
            throw new IllegalArgumentException("a Verse " + what + " holds at most 31 bytes, none of them zero");
        }
    }

    private static String field(byte[] block, int start) {
        int end = start;
        while (end < start + FIELD_BYTES - 1 && block[end] != 0) {
            end++;
        }
        return Bytes.copyOf(Arrays.copyOfRange(block, start, end)).asText();
    }
}
