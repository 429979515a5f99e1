package verse.scene;

import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import verse.wire.Command;

/** Streams that read nothing ahead, so that they stay true while their source changes. */
final class Cursors {
    private Cursors() {}

    /** Asks for one item at a time, until the answer is null. */
    static <T> Stream<T> until(Supplier<@Nullable T> next) {
        return StreamSupport.stream(
                new Spliterators.AbstractSpliterator<T>(Long.MAX_VALUE, Spliterator.ORDERED) {
                    @Override
                    public boolean tryAdvance(Consumer<? super T> action) {
                        T item = next.get();
                        if (item != null) {
                            action.accept(item);
                        }
                        return item != null;
                    }
                },
                false);
    }

    /** One source after another, until the next is null. A nested flatMap would hold each in memory whole. */
    static <T> Stream<T> chain(Spliterator<? extends T> first, Supplier<@Nullable Spliterator<? extends T>> next) {
        return StreamSupport.stream(
                new Spliterators.AbstractSpliterator<T>(Long.MAX_VALUE, Spliterator.ORDERED) {
                    private @Nullable Spliterator<? extends T> source = first;

                    @Override
                    public boolean tryAdvance(Consumer<? super T> action) {
                        while (source != null && !source.tryAdvance(action)) {
                            source = next.get();
                        }
                        return source != null;
                    }
                },
                false);
    }

    /** Walks ids upwards; {@code firstFrom} gives the least id that is not below its argument, or none. */
    static <T> Stream<T> ids(IntUnaryOperator firstFrom, IntFunction<@Nullable T> item) {
        int[] from = {0};
        return until(() -> {
            int id = firstFrom.applyAsInt(from[0]);
            if (id == Command.NONE) {
                return null;
            }
            from[0] = id + 1;
            return item.apply(id);
        });
    }
}
