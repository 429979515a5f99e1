package verse.link;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;
import verse.Internal;

/** The bare 512-bit RSA of the login. It is here to be compatible, and protects nothing. */
@Internal
public final class RsaKey {
    static final int BLOCK_BYTES = 64;

    private static final BigInteger EXPONENT = BigInteger.valueOf(65_537);
    private static final int PRIME_BITS = 256;
    private static final int SIEVE_LENGTH = 1024;

    private final BigInteger publicExponent;
    private final BigInteger privateExponent;
    private final BigInteger modulus;

    public RsaKey(BigInteger publicExponent, BigInteger privateExponent, BigInteger modulus) {
        this.publicExponent = publicExponent;
        this.privateExponent = privateExponent;
        this.modulus = modulus;
    }

    public static RsaKey generate(Random random) {
        BigInteger p = prime(random);
        BigInteger q = prime(random);
        BigInteger totient = p.subtract(BigInteger.ONE).multiply(q.subtract(BigInteger.ONE));
        return new RsaKey(EXPONENT, EXPONENT.modInverse(totient), p.multiply(q));
    }

    /** Reads a peer's key, which can only encrypt. Returns null for a modulus too small to carry a block. */
    static @Nullable RsaKey readPublic(ByteBuffer in) {
        BigInteger exponent = readNumber(in);
        BigInteger modulus = readNumber(in);
        return modulus.bitLength() <= (BLOCK_BYTES - 1) * Byte.SIZE
                ? null
                : new RsaKey(exponent, BigInteger.ONE, modulus);
    }

    /** The arguments of the constructor, for keeping the key. */
    public List<BigInteger> numbers() {
        return List.of(publicExponent, privateExponent, modulus);
    }

    /** Whether the key is of full size, and decrypts what it encrypts. */
    public boolean works() {
        return modulus.bitLength() == BLOCK_BYTES * Byte.SIZE
                && BigInteger.TEN
                        .modPow(publicExponent, modulus)
                        .modPow(privateExponent, modulus)
                        .equals(BigInteger.TEN);
    }

    void writePublic(ByteBuffer out) {
        out.put(block(publicExponent)).put(block(modulus));
    }

    boolean isSamePublicKey(RsaKey other) {
        return modulus.equals(other.modulus) && publicExponent.equals(other.publicExponent);
    }

    byte[] encrypt(byte[] plain) {
        return block(new BigInteger(1, plain).modPow(publicExponent, modulus));
    }

    byte[] decrypt(ByteBuffer in) {
        return block(readNumber(in).modPow(privateExponent, modulus));
    }

    /** Six leading ones in both primes put the modulus above any block that starts with UTF-8. */
    private static BigInteger prime(Random random) {
        BigInteger leadingOnes = BigInteger.valueOf(0x3f).shiftLeft(PRIME_BITS - 6);
        while (true) {
            BigInteger first = new BigInteger(PRIME_BITS - 7, random).or(leadingOnes);
            boolean[] composite = sieve(first);
            for (int offset = 0; offset < composite.length; offset++) {
                if (!composite[offset] && suits(first.add(BigInteger.valueOf(offset)))) {
                    return first.add(BigInteger.valueOf(offset));
                }
            }
        }
    }

    /** Which of the numbers from {@code first} on have a small factor. */
    private static boolean[] sieve(BigInteger first) {
        boolean[] composite = new boolean[SIEVE_LENGTH];
        boolean[] isMultiple = new boolean[SIEVE_LENGTH];
        for (int factor = 2; factor < SIEVE_LENGTH; factor++) {
            if (!isMultiple[factor]) {
                int remainder = first.mod(BigInteger.valueOf(factor)).intValue();
                strike(isMultiple, factor, factor);
                strike(composite, (factor - remainder) % factor, factor);
            }
        }
        return composite;
    }

    private static void strike(boolean[] numbers, int from, int step) {
        for (int at = from; at < numbers.length; at += step) {
            numbers[at] = true;
        }
    }

    /**
     * Fermat's test is enough for a number that is drawn at random (Rivest, "Finding four million large random primes",
     * 1990). BigInteger's own tests are for numbers that an opponent chose, and take most of a first login.
     */
    private static boolean suits(BigInteger candidate) {
        BigInteger less = candidate.subtract(BigInteger.ONE);
        return BigInteger.TWO.modPow(less, candidate).equals(BigInteger.ONE)
                && BigInteger.valueOf(3).modPow(less, candidate).equals(BigInteger.ONE)
                && less.mod(EXPONENT).signum() != 0;
    }

    private static BigInteger readNumber(ByteBuffer in) {
        byte[] bytes = new byte[BLOCK_BYTES];
        in.get(bytes);
        return new BigInteger(1, bytes);
    }

    private static byte[] block(BigInteger number) {
        byte[] bytes = number.toByteArray();
        byte[] block = new byte[BLOCK_BYTES];
        int length = Math.min(bytes.length, BLOCK_BYTES);
        System.arraycopy(bytes, bytes.length - length, block, BLOCK_BYTES - length, length);
        return block;
    }
}
