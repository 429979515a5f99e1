package verse.wire;

import static java.util.Objects.requireNonNull;

import java.nio.BufferOverflowException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.wire.GeometryCommand.PolygonDelete;
import verse.wire.GeometryCommand.VertexDelete;
import verse.wire.ObjectCommand.TransformValue;
import verse.wire.TextCommand.TextEdit;

/** Turns commands into bytes and back. */
@Internal
public final class Codec {
    /** The largest datagram, less its packet id. */
    public static final int MAX_COMMAND_BYTES = 1496;

    /** Where a text edit holds its 16-bit place in the session's order. The link fills it in. */
    public static final int TEXT_ORDER_OFFSET = 15;

    /** The length of the address of a vertex or polygon: code, node, layer and id. */
    public static final int ELEMENT_ADDRESS_BYTES = 11;

    private static final List<Layout> LAYOUTS = CommandLayouts.all();
    private static final Map<Class<?>, List<Layout>> BY_TYPE =
            LAYOUTS.stream().collect(Collectors.groupingBy(Layout::type));
    private static final List<List<Layout>> BY_CODE = IntStream.range(0, 256)
            .mapToObj(code ->
                    LAYOUTS.stream().filter(layout -> layout.code() == code).toList())
            .toList();
    private static final int[] ADDRESS_BYTES =
            IntStream.range(0, 256).map(Codec::addressBytesOf).toArray();
    private static final int[] MERGE_CODES =
            IntStream.range(0, 256).map(Codec::mergeCodeOf).toArray();
    private static final Field<String> STRING = Fields.text(MAX_COMMAND_BYTES - 2);
    private static final ThreadLocal<ByteBuffer> SCRATCH =
            ThreadLocal.withInitial(() -> ByteBuffer.allocate(MAX_COMMAND_BYTES));

    private Codec() {}

    /**
     * Appends a command.
     *
     * @throws IllegalArgumentException naming the value that the wire cannot hold
     */
    public static void write(Command command, ByteBuffer out) {
        if (command instanceof Elements elements) {
            writeElements(elements, 0, elements.count(), out);
        } else if (command instanceof VertexDelete delete) {
            ElementLayout.of(LayerType.VERTEX_XYZ, delete.precision())
                    .writeDelete(out, delete.node(), delete.part(), delete.id());
        } else if (command instanceof PolygonDelete delete) {
            ElementLayout.CORNER_UINT32.writeDelete(out, delete.node(), delete.part(), delete.id());
        } else {
            Layout layout = layoutOf(command);
            layout.body().write(out.put((byte) layout.code()), command);
        }
    }

    /** The bytes of a command that fits a datagram. */
    public static byte[] encode(Command command) {
        ByteBuffer out = SCRATCH.get().clear();
        write(command, out);
        byte[] bytes = new byte[out.position()];
        out.get(0, bytes);
        return bytes;
    }

    /** Appends the elements at indices {@code start} up to but not including {@code end}. */
    public static void writeElements(Elements elements, int start, int end, ByteBuffer out) {
        elements.layout.write(out, elements, start, end);
    }

    /** The same as an array of their own. */
    public static byte[] encodeElements(Elements elements, int start, int end) {
        byte[] bytes = new byte[(end - start) * elements.layout.size()];
        elements.layout.write(bytes, 0, elements, start, end);
        return bytes;
    }

    public static int elementBytes(Elements elements) {
        return elements.layout.size();
    }

    /**
     * Checks that a command can be sent.
     *
     * @throws IllegalArgumentException naming the value that the wire cannot hold
     */
    public static void check(Command command) {
        if (command instanceof Elements elements) {
            Fields.ID16.write(SCRATCH.get().clear(), elements.part());
            return;
        }
        try {
            for (Command piece : command instanceof TextEdit edit ? edit.pieces() : List.of(command)) {
                write(piece, SCRATCH.get().clear());
            }
        } catch (BufferOverflowException full) {
            throw new IllegalArgumentException("the command does not fit in one datagram", full);
        }
    }

    /**
     * Reads the next command, or passes over it and returns null if it holds a value that R6 does not define.
     *
     * @throws IllegalArgumentException if the bytes are no command, so that what follows cannot be read either
     */
    public static @Nullable Command read(ByteBuffer in) {
        int start = in.position();
        int code = in.get(start) & 0xff;
        try {
            ElementLayout element = ElementLayout.forCode(code);
            if (element != null) {
                return element.read(in);
            }
            for (Layout layout : BY_CODE.get(code)) {
                try {
                    return layout.body().read(in.position(start + 1));
                } catch (Signal signal) {
                    if (!signal.isOtherLayout()) {
                        return null;
                    }
                }
            }
        } catch (BufferUnderflowException cutShort) {
            throw new IllegalArgumentException("command " + code + " is cut short", cutShort);
        }
        throw new IllegalArgumentException("unknown command " + code);
    }

    /** The same command for another node and, if it names one, another part. */
    public static Command moved(Command command, int node, int part) {
        if (command instanceof Elements elements) {
            return elements.movedTo(node, part);
        }
        if (command instanceof TextEdit edit) {
            return new TextEdit(node, part, edit.position(), edit.length(), edit.text());
        }
        // Every command has its node, and then its part, right after the code.
        ByteBuffer bytes = SCRATCH.get().clear();
        write(command, bytes);
        bytes.putInt(1, node);
        if (command instanceof PartCommand about && about.kind() != PartKind.TRANSFORM) {
            bytes.putShort(5, (short) part);
        }
        return requireNonNull(read(bytes.flip()));
    }

    /** The length of an encoded command's address, or 0 if no newer command may replace it. */
    public static int addressBytes(ByteBuffer encoded) {
        int length = ADDRESS_BYTES[encoded.get(0) & 0xff];
        // An id of all ones asks for a new thing, and two such requests are two things.
        boolean asksForId = (length >= 5 && encoded.getInt(1) == -1)
                || (length >= 7 && encoded.getShort(5) == -1)
                || (length == 9 && encoded.getShort(7) == -1)
                || (length == 11 && encoded.getInt(7) == -1);
        return asksForId ? 0 : length;
    }

    /** The code under which a command is merged. The 32-bit and 64-bit forms of a value share one. */
    public static int mergeCode(byte code) {
        return MERGE_CODES[code & 0xff];
    }

    public static String readString(ByteBuffer in) {
        return STRING.read(in);
    }

    public static void writeString(ByteBuffer out, String text) {
        STRING.write(out, text);
    }

    public static boolean isCode(byte code) {
        return !BY_CODE.get(code & 0xff).isEmpty() || ElementLayout.forCode(code) != null;
    }

    private static Layout layoutOf(Command command) {
        for (Layout layout : BY_TYPE.getOrDefault(command.getClass(), List.of())) {
            if (layout.fits().test(command)) {
                return layout;
            }
        }
        throw new IllegalArgumentException("Verse has no command for " + command);
    }

    private static int addressBytesOf(int code) {
        if (ElementLayout.forCode(code) != null) {
            return ELEMENT_ADDRESS_BYTES;
        }
        return BY_CODE.get(code).isEmpty() ? 0 : BY_CODE.get(code).get(0).addressBytes();
    }

    private static int mergeCodeOf(int code) {
        ElementLayout element = ElementLayout.forCode(code);
        if (element != null) {
            return element.mergeCode();
        }
        List<Layout> sharing = BY_CODE.get(code);
        if (sharing.isEmpty()
                || !TransformValue.class.isAssignableFrom(sharing.get(0).type())) {
            return code;
        }
        return requireNonNull(BY_TYPE.get(sharing.get(0).type())).get(0).code();
    }
}
