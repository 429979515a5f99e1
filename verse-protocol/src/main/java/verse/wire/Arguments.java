package verse.wire;

import java.nio.BufferOverflowException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Packs the arguments of a method call, which carry no types of their own. */
final class Arguments {
    private static final Field<String> STRING = Fields.text(Codec.MAX_COMMAND_BYTES);

    private Arguments() {}

    static Bytes pack(List<Parameter> parameters, List<Object> arguments) {
        if (parameters.size() != arguments.size()) {
            throw new IllegalArgumentException(
                    "the method takes " + parameters.size() + " arguments, not " + arguments.size());
        }
        ByteBuffer out = ByteBuffer.allocate(Codec.MAX_COMMAND_BYTES);
        for (int i = 0; i < parameters.size(); i++) {
            Parameter parameter = parameters.get(i);
            try {
                write(out, parameter.type(), arguments.get(i));
            } catch (IllegalArgumentException wrong) {
                throw new IllegalArgumentException("argument " + parameter.name() + " " + wrong.getMessage(), wrong);
            } catch (BufferOverflowException full) {
                throw new IllegalArgumentException("the arguments do not fit in one datagram", full);
            }
        }
        return new Bytes(Arrays.copyOf(out.array(), out.position()));
    }

    static List<Object> unpack(List<Parameter> parameters, Bytes packed) {
        ByteBuffer in = ByteBuffer.wrap(packed.array);
        List<Object> arguments = new ArrayList<>();
        try {
            for (Parameter parameter : parameters) {
                arguments.add(read(in, parameter.type()));
            }
        } catch (BufferUnderflowException cutShort) {
            throw new IllegalArgumentException("the call has too few bytes for the method's parameters", cutShort);
        }
        return List.copyOf(arguments);
    }

    private static Object read(ByteBuffer in, Parameter.Type type) {
        return switch (type) {
            case STRING -> STRING.read(in);
            case NODE -> Fields.ID32.read(in);
            case LAYER -> Fields.ID16.read(in);
            case REAL32, REAL64 -> scalar(type).read(in);
            case INT8, INT16, INT32, UINT8, UINT16, UINT32 ->
                Long.valueOf((long) scalar(type).read(in));
            default -> Fields.reals(scalar(type), cells(type)).read(in);
        };
    }

    private static void write(ByteBuffer out, Parameter.Type type, Object value) {
        switch (type) {
            case STRING -> STRING.write(out, as(String.class, value));
            case NODE -> Fields.ID32.write(out, id(value));
            case LAYER -> Fields.ID16.write(out, id(value));
            default -> {
                List<?> numbers = cells(type) == 1 ? List.of(value) : as(List.class, value);
                Fields.reals(scalar(type), cells(type))
                        .write(out, numbers.stream().map(Arguments::number).toList());
            }
        }
    }

    private static int id(Object value) {
        double number = number(value);
        return number == Command.NONE ? Command.NONE : (int) (long) Scalar.UINT32.checked(number);
    }

    private static double number(Object value) {
        return as(Number.class, value).doubleValue();
    }

    private static <T> T as(Class<T> wanted, Object value) {
        if (!wanted.isInstance(value)) {
            throw new IllegalArgumentException("must be a " + wanted.getSimpleName() + ", not " + value);
        }
        return wanted.cast(value);
    }

    /** A type's name starts with its scalar and ends with its number of cells. */
    private static Scalar scalar(Parameter.Type type) {
        return Scalar.valueOf(type.name().replaceFirst("_.*", ""));
    }

    private static int cells(Parameter.Type type) {
        int shape = type.name().indexOf('_');
        return shape < 0 ? 1 : Integer.parseInt(type.name().substring(shape + "_VEC".length()));
    }
}
