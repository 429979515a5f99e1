package verse.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RsaKeyTest {
    @Test
    void everyKeyIsOfFullSizeAndDecryptsWhatItEncrypts() {
        Random random = new Random(3);
        for (int i = 0; i < 30; i++) {
            RsaKey key = RsaKey.generate(random);
            byte[] plain = new byte[RsaKey.BLOCK_BYTES];
            random.nextBytes(plain);
            // The highest byte with which UTF-8 can start.
            plain[0] = (byte) 0xf4;
            BigInteger modulus = key.numbers().get(2);
            assertThat(modulus.bitLength()).isEqualTo(512);
            assertThat(key.decrypt(ByteBuffer.wrap(key.encrypt(plain)))).isEqualTo(plain);
        }
    }
}
