package verse.wire;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;

/** The plain fields that commands are made of. Writing refuses a value that the field cannot hold. */
final class Fields {
    static final int SHORT_NAME_BYTES = 15;
    static final int LONG_NAME_BYTES = 511;

    static final Field<Double> REAL = real(Scalar.REAL64);
    static final Field<Integer> U8 = real(Scalar.UINT8).map(Double::intValue, Integer::doubleValue);
    static final Field<Integer> U16 = real(Scalar.UINT16).map(Double::intValue, Integer::doubleValue);
    static final Field<Long> U32 = real(Scalar.UINT32).map(Double::longValue, Long::doubleValue);
    static final Field<Integer> ID32 = Field.of(ByteBuffer::getInt, ByteBuffer::putInt);
    static final Field<Integer> ID16 =
            U16.map(id -> id == 0xffff ? Command.NONE : id, id -> id == Command.NONE ? 0xffff : id);
    static final Field<Boolean> BOOL = U8.map(value -> value != 0, value -> value ? 1 : 0);
    static final Field<Timestamp> TIME = new Struct<>(Timestamp.class, U32, U32);
    static final Field<Vec3> VEC3 = vec3(Scalar.REAL64);
    static final Field<String> LABEL = text(SHORT_NAME_BYTES);
    static final Field<String> NAME = nonEmpty(LABEL);
    static final Field<String> LONG_TEXT = text(LONG_NAME_BYTES);

    private Fields() {}

    static Field<Double> real(Scalar scalar) {
        return Field.of(scalar::read, (out, value) -> scalar.write(out, scalar.checked(value)));
    }

    static Field<List<Double>> reals(Scalar scalar, int count) {
        return list(real(scalar), count);
    }

    static Field<Vec3> vec3(Scalar scalar) {
        return Field.of(in -> new Vec3(scalar.read(in), scalar.read(in), scalar.read(in)), (out, value) -> {
            scalar.write(out, value.x());
            scalar.write(out, value.y());
            scalar.write(out, value.z());
        });
    }

    static Field<Quat> quat(Scalar scalar) {
        Field<Double> real = real(scalar);
        return new Struct<>(Quat.class, real, real, real, real);
    }

    static <T> Field<List<T>> list(Field<T> item, int count) {
        return Field.of(in -> readItems(in, item, count), (out, items) -> {
            if (items.size() != count) {
                throw new IllegalArgumentException("must have " + count + " values, not " + items.size());
            }
            items.forEach(each -> item.write(out, each));
        });
    }

    /** A list after a byte that counts it. */
    static <T> Field<List<T>> counted(Field<T> item) {
        return Field.of(in -> readItems(in, item, U8.read(in)), (out, items) -> {
            if (items.size() >= 0xff) {
                throw new IllegalArgumentException("must have fewer than 255 entries, not " + items.size());
            }
            U8.write(out, items.size());
            items.forEach(each -> item.write(out, each));
        });
    }

    static <E extends Enum<E>> Field<E> choice(Class<E> type) {
        return choice(type, Enum::ordinal);
    }

    static <E extends Enum<E>> Field<E> choice(Class<E> type, ToIntFunction<E> code) {
        List<E> constants = List.of(type.getEnumConstants());
        return U8.map(
                read -> constants.stream()
                        .filter(constant -> code.applyAsInt(constant) == read)
                        .findFirst()
                        .orElseThrow(() -> Signal.UNKNOWN_VALUE),
                code::applyAsInt);
    }

    /** Reads an unknown value as the first constant: the original loader leaves these unset in its stand-in fragments. */
    static <E extends Enum<E>> Field<E> lenientChoice(Class<E> type) {
        E[] constants = type.getEnumConstants();
        return U8.map(read -> constants[read < constants.length ? read : 0], Enum::ordinal);
    }

    /** One of several records, after a byte that gives its index. */
    static Field<Object> union(Struct<?>... cases) {
        return Field.of(in -> at(cases, U8.read(in)).read(in), (out, value) -> {
            int index = 0;
            while (!cases[index].type().isInstance(value)) {
                index++;
            }
            U8.write(out, index);
            cases[index].writeAny(out, value);
        });
    }

    /** Looks up a type byte that decides the command's length, so that nothing after a wrong one can be read. */
    static <T> T at(T[] types, int index) {
        if (index >= types.length) {
            throw new IllegalArgumentException("unknown type " + index);
        }
        return types[index];
    }

    static Bytes readBytes(ByteBuffer in, int count) {
        if (count < 0 || count > in.remaining()) {
            throw new BufferUnderflowException();
        }
        byte[] bytes = new byte[count];
        in.get(bytes);
        return new Bytes(bytes);
    }

    /** Bytes after a 16-bit size, which counts {@code extra} bytes more than follow. */
    static Field<Bytes> sized(int extra, int maxBytes) {
        return Field.of(in -> readBytes(in, U16.read(in) - extra), (out, bytes) -> {
            requireAtMost(maxBytes, bytes);
            U16.write(out, bytes.size() + extra);
            out.put(bytes.array);
        });
    }

    /** Bytes up to a zero. */
    static Field<Bytes> terminated(int maxBytes) {
        return Field.of(Fields::readTerminated, (out, bytes) -> {
            requireAtMost(maxBytes, bytes);
            requireNoZero(bytes);
            out.put(bytes.array).put((byte) 0);
        });
    }

    /** A string. One that arrives too long is cut, as the original cuts it, so whatever was read can be sent on. */
    static Field<String> text(int maxBytes) {
        return terminated(maxBytes)
                .map(
                        read -> {
                            Bytes utf8 = Bytes.utf8(read.asText());
                            return utf8.slice(0, utf8.cut(0, maxBytes)).asText();
                        },
                        Bytes::utf8);
    }

    /** An empty name marks a removal, so a new thing cannot have one. */
    static Field<String> nonEmpty(Field<String> text) {
        return text.map(read -> read, name -> {
            if (name.isEmpty()) {
                throw new IllegalArgumentException("must not be empty");
            }
            return name;
        });
    }

    private static Bytes readTerminated(ByteBuffer in) {
        int end = in.position();
        while (end < in.limit() && in.get(end) != 0) {
            end++;
        }
        Bytes bytes = readBytes(in, end - in.position());
        in.get();
        return bytes;
    }

    private static void requireNoZero(Bytes bytes) {
        for (byte each : bytes.array) {
            if (each == 0) {
                throw new IllegalArgumentException("must not contain a zero byte");
            }
        }
    }

    private static void requireAtMost(int maxBytes, Bytes bytes) {
        if (bytes.size() > maxBytes) {
            throw new IllegalArgumentException("has " + bytes.size() + " bytes; Verse allows " + maxBytes);
        }
    }

    private static <T> List<T> readItems(ByteBuffer in, Field<T> item, int count) {
        List<T> items = new ArrayList<>(count);
        try {
            for (int i = 0; i < count; i++) {
                items.add(item.read(in));
            }
        } catch (Signal unknown) {
            throw new IllegalArgumentException("unknown value in a list", unknown);
        }
        return List.copyOf(items);
    }
}
