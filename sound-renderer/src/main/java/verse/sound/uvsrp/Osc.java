package verse.sound.uvsrp;

import java.io.ByteArrayOutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import verse.Internal;
import verse.PlainText;

/** Open Sound Control 1.0. */
@Internal
public final class Osc {
    private static final int MAX_NESTING = 8;
    private static final String BUNDLE = "#bundle";
    private static final long AT_ONCE = 1;
    private static final double SECONDS_FROM_1900_TO_1970 = 2_208_988_800.0;

    private Osc() {}

    /**
     * Reads a packet. Each message comes with its bundle's time in seconds since 1970, or 0 for at once. A malformed
     * element is reported, and the rest of its bundle is read.
     */
    public static void decode(ByteBuffer packet, Consumer<Timed> messages, Consumer<String> problems) {
        decode(packet.slice(), 0, 0, messages, problems);
    }

    public static byte[] encode(Message message) {
        StringBuilder types = new StringBuilder(",");
        ByteArrayOutputStream values = new ByteArrayOutputStream();
        for (Object argument : message.arguments()) {
            types.append(argument instanceof Integer ? 'i' : argument instanceof Number ? 'f' : 's');
            values.writeBytes(
                    argument instanceof Number number
                            ? ByteBuffer.allocate(4)
                                    .putInt(
                                            argument instanceof Integer
                                                    ? number.intValue()
                                                    : Float.floatToIntBits(number.floatValue()))
                                    .array()
                            : padded(argument.toString()));
        }
        ByteArrayOutputStream packet = new ByteArrayOutputStream();
        Stream.of(padded(message.address()), padded(types.toString()), values.toByteArray())
                .forEach(packet::writeBytes);
        return packet.toByteArray();
    }

    /** With its length before it, as TCP needs. */
    public static byte[] encodeForStream(Message message) {
        return Framing.LENGTH.frame(encode(message));
    }

    private static void decode(
            ByteBuffer packet, double seconds, int depth, Consumer<Timed> messages, Consumer<String> problems) {
        String address = "a packet";
        Message message;
        try {
            String first = string(packet);
            if (first.equals(BUNDLE)) {
                address = "a bundle";
                decodeBundle(packet, seconds, depth, messages, problems);
                return;
            }
            if (!first.startsWith("/")) {
                throw new IllegalArgumentException("it is not OSC, which starts with / or #bundle");
            }
            address = new Message(first, List.of()).toString();
            message = new Message(first, arguments(packet));
        } catch (BufferUnderflowException early) {
            problems.accept(address + " is malformed: it is cut short, or is not OSC");
            return;
        } catch (IllegalArgumentException wrong) {
            problems.accept(address + " is malformed: " + wrong.getMessage());
            return;
        }
        messages.accept(new Timed(seconds, message));
    }

    private static void decodeBundle(
            ByteBuffer packet, double outerSeconds, int depth, Consumer<Timed> messages, Consumer<String> problems) {
        if (depth == MAX_NESTING) {
            throw new IllegalArgumentException("bundles nest " + MAX_NESTING + " deep at most");
        }
        long tag = packet.getLong();
        double seconds = tag == AT_ONCE ? 0 : (tag >>> 11) * 0x1p-21 - SECONDS_FROM_1900_TO_1970;
        while (packet.hasRemaining()) {
            decode(sized(packet), Math.max(seconds, outerSeconds), depth + 1, messages, problems);
        }
    }

    private static List<Object> arguments(ByteBuffer packet) {
        // Early senders leave the types out when there are no arguments.
        String types = packet.hasRemaining() ? string(packet) : ",";
        if (!types.startsWith(",")) {
            throw new IllegalArgumentException("it has no type tags");
        }
        List<Object> arguments = new ArrayList<>();
        for (int at = 1; at < types.length(); at++) {
            char type = types.charAt(at);
            switch (type) {
                case 'i' -> arguments.add(packet.getInt());
                case 'f' -> arguments.add(packet.getFloat());
                case 'h' -> arguments.add(packet.getLong());
                case 'd' -> arguments.add(packet.getDouble());
                case 's', 'S' -> arguments.add(string(packet));
                case 'T', 'F' -> arguments.add(type == 'T' ? 1 : 0);
                case '[', ']' -> {}
                default ->
                    throw new IllegalArgumentException("no message takes an argument of the type '" + type + "'");
            }
        }
        return List.copyOf(arguments);
    }

    private static ByteBuffer sized(ByteBuffer packet) {
        int size = packet.getInt();
        if (size < 0 || size > packet.remaining()) {
            throw new BufferUnderflowException();
        }
        packet.position(packet.position() + size);
        return packet.slice(packet.position() - size, size);
    }

    private static String string(ByteBuffer packet) {
        int start = packet.position();
        int length = 0;
        while (packet.get() != 0) {
            length++;
        }
        byte[] bytes = new byte[length];
        packet.get(start, bytes);
        packet.position(Math.min(packet.limit(), start + (length / 4 + 1) * 4));
        return PlainText.utf8OrLatin1(bytes);
    }

    private static byte[] padded(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        return Arrays.copyOf(bytes, (bytes.length / 4 + 1) * 4);
    }
}
