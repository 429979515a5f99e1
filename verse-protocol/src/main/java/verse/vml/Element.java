package verse.vml;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import verse.wire.Bytes;
import verse.wire.Vec3;

/** An element of a file. Its readers refuse a bad value with the file and line. */
final class Element {
    private final XmlInput input;
    private final String name;
    private final Map<String, String> attributes;
    private final int line;
    private List<Element> children = List.of();
    private String text = "";

    Element(XmlInput input, String name, Map<String, String> attributes, int line) {
        this.input = input;
        this.name = name;
        this.attributes = attributes;
        this.line = line;
    }

    String name() {
        return name;
    }

    List<Element> children() {
        return children;
    }

    void add(Element child) {
        if (children.isEmpty()) {
            children = new ArrayList<>();
        }
        children.add(child);
    }

    void setText(String content) {
        text = content;
    }

    Optional<Element> optional(String childName) {
        return children.stream().filter(child -> child.name.equals(childName)).findFirst();
    }

    Element child(String childName) {
        return optional(childName).orElseThrow(() -> error("needs a <" + childName + ">"));
    }

    /** Reads each child that has this name, and warns of the others. */
    void each(String childName, Consumer<Element> reader) {
        children.forEach(child -> child.ifNamed(childName, reader));
    }

    void ifNamed(String wanted, Consumer<Element> reader) {
        if (name.equals(wanted)) {
            reader.accept(this);
        } else {
            passOver();
        }
    }

    /** Warns of children with other names, which would otherwise be lost without a word. */
    Element allowing(String... childNames) {
        children.stream()
                .filter(child -> !List.of(childNames).contains(child.name))
                .forEach(Element::passOver);
        return this;
    }

    /** An attribute, as an element of its own that holds the value. */
    Optional<Element> optionalAttribute(String key) {
        return Optional.ofNullable(attributes.get(key)).map(value -> {
            String hex = attributes.get(key + "-" + XmlInput.HEX);
            Element holder =
                    new Element(input, name + " " + key, hex == null ? Map.of() : Map.of(XmlInput.HEX, hex), line);
            holder.text = value;
            return holder;
        });
    }

    Element attribute(String key) {
        return optionalAttribute(key).orElseThrow(() -> error("needs the attribute " + key));
    }

    String attributeText(String key) {
        return optionalAttribute(key).map(Element::text).orElse("");
    }

    Bytes bytes() {
        String hex = attributes.get(XmlInput.HEX);
        return hex == null
                ? Bytes.utf8(text)
                : checked(() -> Bytes.copyOf(HexFormat.of().parseHex(hex)));
    }

    String text() {
        return attributes.containsKey(XmlInput.HEX) ? bytes().asText() : text;
    }

    /** The text without the white space around it. */
    String word() {
        return attributes.containsKey(XmlInput.HEX) ? text() : text.strip();
    }

    /** A child's word, or nothing if there is no such child. */
    String word(String childName) {
        return optional(childName).map(Element::word).orElse("");
    }

    double[] numbers() {
        children.forEach(Element::passOver);
        return Numbers.parseAll(text, (token, offset) -> {
            int lineOfToken = line
                    + (int) text.substring(0, offset)
                            .chars()
                            .filter(c -> c == '\n')
                            .count();
            throw input.error(lineOfToken, "<" + name + "> holds '" + shorten(token) + "', which is not a number");
        });
    }

    double[] numbers(int count) {
        double[] numbers = numbers();
        if (numbers.length != count) {
            throw error("needs " + count + (count == 1 ? " number" : " numbers") + ", and has " + numbers.length);
        }
        return numbers;
    }

    List<Double> list(int count) {
        return DoubleStream.of(numbers(count)).boxed().toList();
    }

    double real() {
        return numbers(1)[0];
    }

    Vec3 vec3() {
        double[] xyz = numbers(3);
        return new Vec3(xyz[0], xyz[1], xyz[2]);
    }

    long unsigned() {
        return whole(real(), 0xffff_ffffL);
    }

    long whole(double value, long max) {
        if (!(value >= 0 && value <= max && value == Math.rint(value))) {
            throw error("needs a whole number from 0 to " + max + ", not " + Numbers.format(value));
        }
        return (long) value;
    }

    boolean flag() {
        return switch (word().toLowerCase(Locale.ROOT)) {
            case "true", "1" -> true;
            case "false", "0" -> false;
            default -> throw error("needs true or false, not '" + shorten(word()) + "'");
        };
    }

    /** A constant, written as its name after a prefix. */
    <E extends Enum<E>> E choice(Class<E> type, String prefix) {
        List<E> constants = List.of(type.getEnumConstants());
        return constants.stream()
                .filter(constant -> word().equals(prefix + constant.name()))
                .findFirst()
                .orElseThrow(() ->
                        error("holds '" + shorten(word()) + "'; it needs " + prefix + " and one of " + constants));
    }

    /** Makes a value, and blames this element if the value is refused. */
    <T> T checked(Supplier<T> maker) {
        try {
            return maker.get();
        } catch (IllegalArgumentException refused) {
            throw input.error(line, "<" + name + ">: " + refused.getMessage());
        }
    }

    MalformedVml error(String problem) {
        return input.error(line, "<" + name + "> " + problem);
    }

    void warn(String problem) {
        input.warn(line, "<" + name + "> " + problem);
    }

    void passOver() {
        warn("is not known here, and is passed over");
    }

    private static String shorten(String token) {
        return token.length() > 40 ? token.substring(0, 40) + "..." : token;
    }
}
