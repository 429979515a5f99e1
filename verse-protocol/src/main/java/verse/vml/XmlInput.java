package verse.vml;

import java.io.Reader;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import verse.scene.TextBuffer;

/** Walks an XML file element by element, so that a large mesh is never held as a tree. */
final class XmlInput {
    /** The attribute, or the ending of one, that gives in hexadecimal what XML cannot hold. */
    static final String HEX = "hex";

    private static final int MAX_DEPTH = 64;
    private static final int MAX_TEXT_CHARS = TextBuffer.MAX_BYTES;

    private final XMLStreamReader xml;
    private final String source;
    private final Consumer<String> warnings;
    private int depth;

    XmlInput(Reader text, String source, Consumer<String> warnings) {
        this.source = source;
        this.warnings = warnings;
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        factory.setProperty("http://java.sun.com/xml/stream/properties/report-cdata-event", true);
        // With no DTD, these would only limit how many &amp; and &lt; a text may have.
        factory.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
        factory.setProperty("jdk.xml.totalEntitySizeLimit", "0");
        try {
            xml = factory.createXMLStreamReader(text);
        } catch (XMLStreamException broken) {
            throw notXml(broken);
        }
    }

    /** Steps into the next child of the present element, or out of that element if it has no more. */
    @Nullable
    Element nextChild() {
        while (true) {
            int event = next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                return startTag();
            }
            if (event == XMLStreamConstants.END_ELEMENT || event == XMLStreamConstants.END_DOCUMENT) {
                return null;
            }
            if (isText(event) && !xml.getText().isBlank()) {
                warn(line(), "text outside a value is passed over");
            }
        }
    }

    /** Reads the rest of the element that was just entered into it. */
    Element finish(Element element) {
        StringBuilder text = new StringBuilder();
        int dataStart = -1;
        int dataEnd = -1;
        for (int event = next(); event != XMLStreamConstants.END_ELEMENT; event = next()) {
            if (event == XMLStreamConstants.START_ELEMENT) {
                element.add(finish(startTag()));
            } else if (isText(event)) {
                dataStart = event == XMLStreamConstants.CDATA && dataStart < 0 ? text.length() : dataStart;
                text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
                dataEnd = event == XMLStreamConstants.CDATA ? text.length() : dataEnd;
            }
            if (text.length() > MAX_TEXT_CHARS) {
                throw element.error("holds more than " + MAX_TEXT_CHARS + " characters");
            }
        }
        // White space around CDATA is layout, which the original saver adds.
        boolean padded = dataStart >= 0 && (text.substring(0, dataStart) + text.substring(dataEnd)).isBlank();
        element.setText(padded ? text.substring(dataStart, dataEnd) : text.toString());
        return element;
    }

    /** Reads each child in turn, whole. */
    void eachChild(Consumer<Element> reader) {
        for (Element child = nextChild(); child != null; child = nextChild()) {
            reader.accept(finish(child));
        }
    }

    /** Reads each child that has this name, and warns of the others. */
    void eachChild(String name, Consumer<Element> reader) {
        eachChild(child -> child.ifNamed(name, reader));
    }

    /** Reads each item inside the present element's container. */
    void eachInside(String container, String item, Consumer<Element> reader) {
        for (Element child = nextChild(); child != null; child = nextChild()) {
            if (child.name().equals(container)) {
                eachChild(item, reader);
            } else {
                skip(child);
            }
        }
    }

    void skip(Element unknown) {
        unknown.passOver();
        int outside = depth - 1;
        while (depth > outside) {
            next();
        }
    }

    MalformedVml error(int line, String problem) {
        return new MalformedVml(source + ":" + line + ": " + problem);
    }

    void warn(int line, String problem) {
        warnings.accept(source + ":" + line + ": " + problem);
    }

    private Element startTag() {
        Map<String, String> attributes = xml.getAttributeCount() == 0 ? Map.of() : new HashMap<>();
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
        }
        return new Element(this, xml.getLocalName(), attributes, line());
    }

    private int next() {
        int event;
        try {
            event = xml.next();
        } catch (XMLStreamException broken) {
            throw notXml(broken);
        } catch (java.util.MissingResourceException broken) {
            // The JDK's parser lacks the message for a bad character in a DTD.
            throw error(line(), "not well-formed XML: bad character in the document type");
        }
        depth += event == XMLStreamConstants.START_ELEMENT ? 1 : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
        if (depth > MAX_DEPTH) {
            throw error(line(), "elements are nested more than " + MAX_DEPTH + " deep");
        }
        if (event == XMLStreamConstants.ENTITY_REFERENCE) {
            throw error(line(), "the entity &" + xml.getLocalName() + "; is not resolved; write its text instead");
        }
        if (Thread.currentThread().isInterrupted()) {
            throw error(line(), "reading was interrupted");
        }
        return event;
    }

    private int line() {
        return xml.getLocation().getLineNumber();
    }

    private static boolean isText(int event) {
        return event == XMLStreamConstants.CHARACTERS
                || event == XMLStreamConstants.CDATA
                || event == XMLStreamConstants.SPACE;
    }

    private MalformedVml notXml(XMLStreamException broken) {
        int line = broken.getLocation() == null
                ? 1
                : Math.max(1, broken.getLocation().getLineNumber());
        String cause = String.valueOf(broken.getMessage()).replaceFirst("(?s).*?Message: ", "");
        return error(line, "not well-formed XML: " + cause.strip());
    }
}
