package verse.wire;

/**
 * Moves one number of each element of a run between bytes and values. Each kind has small loops of its own on plain
 * arrays. Buffers and VarHandles are as fast only once Java has fully compiled them, and by then a first transfer is over.
 */
abstract class Column {
    /** The bytes of an element. */
    final int size;

    /** The values of an element. */
    final int width;

    private Column(int size, int width) {
        this.size = size;
        this.width = width;
    }

    /** The first element's number is at {@code at} in the bytes, and at {@code first} in the values. */
    abstract void read(byte[] bytes, int at, double[] values, int first);

    abstract void write(byte[] bytes, int at, double[] values, int first, int end);

    static Column of(Scalar scalar, int size, int width) {
        return switch (scalar) {
            case REAL32 -> new Floats(size, width);
            case REAL64 -> new Doubles(size, width);
            case UINT32 -> new Integers(size, width);
            case UINT8 -> new Octets(size, width);
            default -> throw new IllegalArgumentException("no layer holds " + scalar);
        };
    }

    static int word(byte[] bytes, int at) {
        return bytes[at] << 24 | (bytes[at + 1] & 0xff) << 16 | (bytes[at + 2] & 0xff) << 8 | (bytes[at + 3] & 0xff);
    }

    static void putWord(byte[] bytes, int at, int word) {
        bytes[at] = (byte) (word >> 24);
        bytes[at + 1] = (byte) (word >> 16);
        bytes[at + 2] = (byte) (word >> 8);
        bytes[at + 3] = (byte) word;
    }

    private static final class Floats extends Column {
        Floats(int size, int width) {
            super(size, width);
        }

        @Override
        void read(byte[] bytes, int at, double[] values, int first) {
            for (int i = first, from = at; i < values.length; i += width, from += size) {
                values[i] = Float.intBitsToFloat(word(bytes, from));
            }
        }

        @Override
        void write(byte[] bytes, int at, double[] values, int first, int end) {
            for (int i = first, to = at; i < end; i += width, to += size) {
                putWord(bytes, to, Float.floatToRawIntBits((float) values[i]));
            }
        }
    }

    private static final class Doubles extends Column {
        Doubles(int size, int width) {
            super(size, width);
        }

        @Override
        void read(byte[] bytes, int at, double[] values, int first) {
            for (int i = first, from = at; i < values.length; i += width, from += size) {
                // The low word travels first.
                values[i] = Double.longBitsToDouble(
                        (long) word(bytes, from + 4) << 32 | (word(bytes, from) & 0xffff_ffffL));
            }
        }

        @Override
        void write(byte[] bytes, int at, double[] values, int first, int end) {
            for (int i = first, to = at; i < end; i += width, to += size) {
                long bits = Double.doubleToRawLongBits(values[i]);
                putWord(bytes, to, (int) bits);
                putWord(bytes, to + 4, (int) (bits >> 32));
            }
        }
    }

    private static final class Integers extends Column {
        Integers(int size, int width) {
            super(size, width);
        }

        @Override
        void read(byte[] bytes, int at, double[] values, int first) {
            for (int i = first, from = at; i < values.length; i += width, from += size) {
                values[i] = (double) (word(bytes, from) & 0xffff_ffffL);
            }
        }

        @Override
        void write(byte[] bytes, int at, double[] values, int first, int end) {
            for (int i = first, to = at; i < end; i += width, to += size) {
                putWord(bytes, to, (int) (long) values[i]);
            }
        }
    }

    private static final class Octets extends Column {
        Octets(int size, int width) {
            super(size, width);
        }

        @Override
        void read(byte[] bytes, int at, double[] values, int first) {
            for (int i = first, from = at; i < values.length; i += width, from += size) {
                values[i] = bytes[from] & 0xff;
            }
        }

        @Override
        void write(byte[] bytes, int at, double[] values, int first, int end) {
            for (int i = first, to = at; i < end; i += width, to += size) {
                bytes[to] = (byte) (int) values[i];
            }
        }
    }
}
