package verse.wire;

import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.RecordComponent;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The bytes of a record: one field for each component, in order, with markers and fillers between them. */
final class Struct<R extends Record> implements Field<R> {
    /** A component that has no bytes, because the command's code says what it is. */
    record Implied(Object value) implements Field<Object> {
        @Override
        public Object read(ByteBuffer in) {
            return value;
        }

        @Override
        public void write(ByteBuffer out, Object ignored) {}
    }

    /** Bytes that belong to no component. What is read must pass {@code test}, or the struct is another one. */
    record Constant<T>(Field<T> field, T written, Predicate<T> test) implements Field<Object> {
        @Override
        public Object read(ByteBuffer in) {
            if (!test.test(field.read(in))) {
                throw Signal.OTHER_LAYOUT;
            }
            return written;
        }

        @Override
        public void write(ByteBuffer out, Object ignored) {
            field.write(out, written);
        }
    }

    private final Class<R> type;
    private final Constructor<R> constructor;
    private final RecordComponent[] components;
    private final java.lang.reflect.Method[] accessors;
    private final List<Field<Object>> fields = new ArrayList<>();

    @SuppressWarnings("unchecked") // Reflection checks each value against its component.
    Struct(Class<R> type, Field<?>... layout) {
        this.type = type;
        this.components = type.getRecordComponents();
        this.accessors =
                Stream.of(components).map(RecordComponent::getAccessor).toArray(java.lang.reflect.Method[]::new);
        for (Field<?> field : layout) {
            fields.add((Field<Object>) field);
        }
        try {
            constructor = type.getDeclaredConstructor(
                    Stream.of(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
        } catch (NoSuchMethodException impossible) {
            throw new LinkageError(type + " has no canonical constructor", impossible);
        }
    }

    static Field<?> implied(Object value) {
        return new Implied(value);
    }

    static <T> Field<?> filler(Field<T> field, T written) {
        return new Constant<>(field, written, read -> true);
    }

    static <T> Field<?> marker(Field<T> field, T written) {
        return new Constant<>(field, written, written::equals);
    }

    /** A type byte that marks a removal by being {@code count} or more. */
    static Field<?> outOfRange(int count) {
        return new Constant<>(Fields.U8, 0xff, read -> read >= count);
    }

    Class<R> type() {
        return type;
    }

    /** Whether a value is of this record and agrees with its implied components. */
    boolean fits(Object value) {
        if (!type.isInstance(value)) {
            return false;
        }
        int next = 0;
        for (Field<Object> field : fields) {
            if (field instanceof Implied implied && !implied.value().equals(component(value, next))) {
                return false;
            }
            next += field instanceof Constant<?> ? 0 : 1;
        }
        return true;
    }

    @Override
    public R read(ByteBuffer in) {
        Object[] values = new Object[components.length];
        boolean known = true;
        int next = 0;
        for (Field<Object> field : fields) {
            try {
                Object value = field.read(in);
                if (!(field instanceof Constant<?>)) {
                    values[next++] = value;
                }
            } catch (Signal signal) {
                if (signal.isOtherLayout()) {
                    throw signal;
                }
                // Reading on finds the start of the next command.
                known = false;
            }
        }
        if (!known) {
            throw Signal.UNKNOWN_VALUE;
        }
        try {
            return constructor.newInstance(values);
        } catch (InvocationTargetException refused) {
            throw new IllegalArgumentException(refused.getCause());
        } catch (ReflectiveOperationException impossible) {
            throw new LinkageError("cannot make a " + type, impossible);
        }
    }

    @Override
    public void write(ByteBuffer out, R value) {
        int next = 0;
        for (Field<Object> field : fields) {
            if (field instanceof Constant<?>) {
                field.write(out, value);
                continue;
            }
            try {
                field.write(out, component(value, next));
            } catch (IllegalArgumentException wrong) {
                throw new IllegalArgumentException(components[next].getName() + " " + wrong.getMessage(), wrong);
            }
            next++;
        }
    }

    void writeAny(ByteBuffer out, Object value) {
        write(out, type.cast(value));
    }

    private Object component(Object value, int index) {
        try {
            return accessors[index].invoke(value);
        } catch (ReflectiveOperationException impossible) {
            throw new LinkageError("cannot read a " + type, impossible);
        }
    }
}
