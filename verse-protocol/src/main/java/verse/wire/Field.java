package verse.wire;

import java.nio.ByteBuffer;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** How one value is read from and written to the wire. */
interface Field<T> {
    T read(ByteBuffer in);

    void write(ByteBuffer out, T value);

    static <T> Field<T> of(Function<ByteBuffer, T> reader, BiConsumer<ByteBuffer, T> writer) {
        return new Field<>() {
            @Override
            public T read(ByteBuffer in) {
                return reader.apply(in);
            }

            @Override
            public void write(ByteBuffer out, T value) {
                writer.accept(out, value);
            }
        };
    }

    default <U> Field<U> map(Function<T, U> afterReading, Function<U, T> beforeWriting) {
        return of(in -> afterReading.apply(read(in)), (out, value) -> write(out, beforeWriting.apply(value)));
    }
}
