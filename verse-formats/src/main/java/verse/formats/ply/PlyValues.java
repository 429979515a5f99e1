package verse.formats.ply;

import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import verse.formats.model.MalformedModel;
import verse.formats.model.TextScanner;

/** The values after a PLY file's header, as text or as bytes. */
final class PlyValues {
    /** The types of values, under both of their names. */
    enum Type {
        INT8("char", 1, 0x7f),
        UINT8("uchar", 1, 0xff),
        INT16("short", 2, 0x7fff),
        UINT16("ushort", 2, 0xffff),
        INT32("int", 4, 0xff),
        UINT32("uint", 4, 0xff),
        FLOAT32("float", 4, 1),
        FLOAT64("double", 8, 1);

        final int bytes;

        /** The value of a full colour. */
        final double white;

        private final String oldName;

        Type(String oldName, int bytes, double white) {
            this.oldName = oldName;
            this.bytes = bytes;
            this.white = white;
        }

        static Optional<Type> named(String name) {
            return Stream.of(values())
                    .filter(type -> type.oldName.equals(name) || type.name().equalsIgnoreCase(name))
                    .findFirst();
        }
    }

    private final TextScanner text;
    private final @Nullable ByteBuffer binary;

    PlyValues(TextScanner text, @Nullable ByteBuffer binary) {
        this.text = text;
        this.binary = binary;
    }

    /** The fewest bytes that a value takes. */
    int leastBytes(Type type) {
        return binary == null ? 1 : type.bytes;
    }

    double next(Type type) {
        if (binary == null ? !text.hasMoreAnywhere() : binary.remaining() < type.bytes) {
            throw cutShort();
        }
        if (binary == null) {
            return text.number();
        }
        return switch (type) {
            case INT8 -> binary.get();
            case UINT8 -> binary.get() & 0xff;
            case INT16 -> binary.getShort();
            case UINT16 -> binary.getShort() & 0xffff;
            case INT32 -> binary.getInt();
            case UINT32 -> (double) Integer.toUnsignedLong(binary.getInt());
            case FLOAT32 -> binary.getFloat();
            case FLOAT64 -> binary.getDouble();
        };
    }

    /** Whether text is left that the header did not announce. */
    boolean hasMoreText() {
        return binary == null && text.hasMoreAnywhere();
    }

    static MalformedModel cutShort() {
        return new MalformedModel("it ends before all that its header announces; it may be cut short");
    }
}
