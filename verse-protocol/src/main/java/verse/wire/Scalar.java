package verse.wire;

import java.nio.ByteBuffer;

/** The kinds of number on the wire. A double holds each of them exactly. */
enum Scalar {
    INT8(1, -0x80, 0x7f),
    INT16(2, -0x8000, 0x7fff),
    INT24(3, -0x80_0000, 0x7f_ffff),
    INT32(4, Integer.MIN_VALUE, Integer.MAX_VALUE),
    UINT8(1, 0, 0xff),
    UINT16(2, 0, 0xffff),
    UINT32(4, 0, 0xffff_ffffL),
    REAL32(4, 0, 0),
    REAL64(8, 0, 0);

    final int bytes;
    private final long min;
    private final long max;

    Scalar(int bytes, long min, long max) {
        this.bytes = bytes;
        this.min = min;
        this.max = max;
    }

    double read(ByteBuffer in) {
        return switch (this) {
            case INT8 -> in.get();
            case INT16 -> in.getShort();
            case INT24 -> in.getShort() << 8 | (in.get() & 0xff);
            case INT32 -> in.getInt();
            case UINT8 -> in.get() & 0xff;
            case UINT16 -> in.getChar();
            case UINT32 -> (double) Integer.toUnsignedLong(in.getInt());
            case REAL32 -> in.getFloat();
            // The low word travels first.
            case REAL64 -> Double.longBitsToDouble(Long.rotateLeft(in.getLong(), 32));
        };
    }

    void write(ByteBuffer out, double value) {
        switch (this) {
            case INT8, UINT8 -> out.put((byte) (int) value);
            case INT16, UINT16 -> out.putShort((short) (int) value);
            case INT24 -> out.putShort((short) ((int) value >> 8)).put((byte) (int) value);
            case INT32, UINT32 -> out.putInt((int) (long) value);
            case REAL32 -> out.putFloat((float) value);
            case REAL64 -> out.putLong(Long.rotateLeft(Double.doubleToRawLongBits(value), 32));
        }
    }

    /** Returns the value if this kind can hold it. */
    double checked(double value) {
        if (min != max && !(value >= min && value <= max && value == Math.rint(value))) {
            String shown = value == (long) value ? Long.toString((long) value) : Double.toString(value);
            throw new IllegalArgumentException("must be a whole number from " + min + " to " + max + ", not " + shown);
        }
        return value;
    }

    Bytes pack(double[] values) {
        ByteBuffer out = ByteBuffer.allocate(values.length * bytes);
        for (double value : values) {
            write(out, checked(value));
        }
        return new Bytes(out.array());
    }

    double[] unpack(Bytes packed) {
        ByteBuffer in = ByteBuffer.wrap(packed.array);
        double[] values = new double[packed.size() / bytes];
        for (int i = 0; i < values.length; i++) {
            values[i] = read(in);
        }
        return values;
    }
}
