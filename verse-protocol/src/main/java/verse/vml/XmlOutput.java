package verse.vml;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import verse.wire.Bytes;

/** Writes indented XML. Text that XML cannot hold goes in hexadecimal beside a readable stand-in. */
final class XmlOutput {
    private final Writer out;
    private final Deque<String> open = new ArrayDeque<>();

    XmlOutput(Writer out) {
        this.out = out;
        print("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    }

    /** Attributes come as name, value, name, value. */
    void start(String name, String... attributes) {
        print(startTag(name, attributes) + ">\n");
        open.push(name);
    }

    void end() {
        String name = open.pop();
        print(" ".repeat(open.size()) + "</" + name + ">\n");
    }

    /** Writes items inside an element, or nothing if there are none. */
    <T> void list(String name, Collection<T> items, Consumer<T> writer) {
        if (!items.isEmpty()) {
            start(name);
            items.forEach(writer);
            end();
        }
    }

    void empty(String name, String... attributes) {
        print(startTag(name, attributes) + "/>\n");
    }

    /** An element whose content needs no escaping, such as numbers. */
    void plain(String name, String content, String... attributes) {
        print(startTag(name, attributes) + ">" + content + "</" + name + ">\n");
    }

    /** An element whose reader drops the white space around it. */
    void word(String name, String content) {
        if (content.equals(content.strip())) {
            text(name, Bytes.utf8(content));
        } else {
            plain(
                    name,
                    escape(content, false),
                    XmlInput.HEX,
                    Bytes.utf8(content).toString());
        }
    }

    void text(String name, Bytes content, String... attributes) {
        String text = content.asText();
        List<String> all = new ArrayList<>(List.of(attributes));
        if (!isXml(text) || !Bytes.utf8(text).equals(content)) {
            all.addAll(List.of(XmlInput.HEX, content.toString()));
        }
        plain(name, escape(text, false), all.toArray(String[]::new));
    }

    private String startTag(String name, String... attributes) {
        StringBuilder tag =
                new StringBuilder(" ".repeat(open.size())).append('<').append(name);
        for (int i = 0; i < attributes.length; i += 2) {
            String value = attributes[i + 1];
            tag.append(' ')
                    .append(attributes[i])
                    .append("=\"")
                    .append(escape(value, true))
                    .append('"');
            if (!isXml(value)) {
                tag.append(" " + attributes[i] + "-" + XmlInput.HEX + "=\"" + Bytes.utf8(value) + "\"");
            }
        }
        return tag.toString();
    }

    private static boolean isXml(String text) {
        return text.chars().allMatch(XmlOutput::isXml);
    }

    private static boolean isXml(int c) {
        return (c >= ' ' && c < 0xfffe) || c == '\t' || c == '\n' || c == '\r';
    }

    private static String escape(String text, boolean inAttribute) {
        StringBuilder escaped = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            switch (c) {
                case '&' -> escaped.append("&amp;");
                case '<' -> escaped.append("&lt;");
                case '>' -> escaped.append("&gt;");
                case '"' -> escaped.append(inAttribute ? "&quot;" : "\"");
                case '\r' -> escaped.append("&#13;");
                case '\t', '\n' -> escaped.append(inAttribute ? "&#" + (int) c + ";" : String.valueOf(c));
                default -> escaped.append(isXml(c) ? c : '\ufffd');
            }
        }
        return escaped.toString();
    }

    private void print(String text) {
        try {
            out.write(text);
        } catch (IOException failed) {
            throw new UncheckedIOException(failed);
        }
    }
}
