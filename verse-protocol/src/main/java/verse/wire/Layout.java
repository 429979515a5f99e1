package verse.wire;

import java.util.function.Predicate;

/**
 * The bytes of one command after its code.
 *
 * @param addressBytes the length of the prefix that event compression compares, the code included; 0 for none
 */
record Layout(int code, int addressBytes, Class<?> type, Predicate<Command> fits, Field<Command> body) {
    static <R extends Record & Command> Layout of(int code, int addressBytes, Class<R> type, Field<?>... fields) {
        Struct<R> struct = new Struct<>(type, fields);
        return new Layout(code, addressBytes, type, struct::fits, struct.map(read -> read, type::cast));
    }
}
