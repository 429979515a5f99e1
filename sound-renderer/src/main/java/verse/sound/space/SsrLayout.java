package verse.sound.space;

import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;
import verse.Decimals;

/** Reads a reproduction setup of the SoundScape Renderer, in which x is ahead and y is to the left. */
final class SsrLayout {
    private static final String MAX_DEPTH = "16";

    private final Layout layout = new Layout();

    private SsrLayout() {}

    static Layout read(String text) {
        SsrLayout reader = new SsrLayout();
        Element setup = needed(parse(text), "reproduction_setup");
        for (Element each : children(setup)) {
            try {
                reader.add(each);
            } catch (IllegalArgumentException wrong) {
                throw new IllegalArgumentException(
                        "the " + each.getTagName() + " at channel " + (reader.layout.channels + 1) + ": "
                                + wrong.getMessage(),
                        wrong);
            }
        }
        return reader.layout;
    }

    private void add(Element element) {
        switch (element.getTagName()) {
            case "loudspeaker" -> place(element, position(element));
            case "skip" ->
                IntStream.range(0, element.hasAttribute("number") ? count(element) : 1)
                        .forEach(any -> layout.take(layout.channels));
            case "linear_array" -> addLine(element);
            case "circular_array" -> addArc(element);
            default -> layout.notes.add("left out: <" + element.getTagName() + ">");
        }
        if (element.hasAttribute("delay")) {
            layout.notes.add(
                    "left out: the delay of channel " + layout.channels + "; delays follow from the distances");
        }
    }

    private void addLine(Element array) {
        Vector3d first = position(needed(array, "first"));
        Optional<Element> second = child(array, "second");
        int count = count(array);
        Vector3d step = position(second.orElseGet(() -> needed(array, "last")))
                .sub(first)
                .div(second.isPresent() ? 1 : Math.max(1, count - 1));
        for (int index = 0; index < count; index++) {
            place(array, first.fma(index, step, new Vector3d()));
        }
    }

    private void addArc(Element array) {
        Vector3d centre = child(array, "center").map(SsrLayout::position).orElseGet(Vector3d::new);
        Vector3d arm = position(needed(array, "first")).sub(centre);
        int count = count(array);
        double degrees = child(array, "second")
                .map(SsrLayout::angle)
                .or(() -> child(array, "last").map(last -> angle(last) / Math.max(1, count - 1)))
                .orElse(360.0 / count);
        for (int index = 0; index < count; index++) {
            place(
                    array,
                    arm.rotateZ(Math.toRadians(degrees * index), new Vector3d()).add(centre));
        }
    }

    private void place(Element element, Vector3dc point) {
        if (element.getAttribute("model").equals("subwoofer")) {
            layout.addSubwoofer(layout.channels);
        } else {
            layout.add(new Speaker(
                    layout.channels,
                    Directions.azimuth(point),
                    Directions.elevation(point),
                    // Rounding must not make one loudspeaker of a circle nearer than the others.
                    Layout.distance(Math.rint(point.length() * 1e6) / 1e6),
                    element.hasAttribute("weight") ? number(element, "weight") : 1));
        }
    }

    private static Vector3d position(Element parent) {
        Element position = needed(parent, "position");
        return new Vector3d(
                number(position, "x"), number(position, "y"), position.hasAttribute("z") ? number(position, "z") : 0);
    }

    private static double angle(Element parent) {
        return number(needed(parent, "angle"), "azimuth");
    }

    private static int count(Element element) {
        double count = number(element, "number");
        if (count < 1 || count != Math.rint(count)) {
            throw new IllegalArgumentException("its number is a whole one from 1");
        }
        return (int) count;
    }

    private static double number(Element element, String attribute) {
        if (!element.hasAttribute(attribute)) {
            throw new IllegalArgumentException("<" + element.getTagName() + "> has no " + attribute);
        }
        return Decimals.parse(element.getAttribute(attribute).strip());
    }

    private static Element needed(Element parent, String name) {
        return child(parent, name)
                .orElseThrow(() -> new IllegalArgumentException("<" + parent.getTagName() + "> has no <" + name + ">"));
    }

    private static Optional<Element> child(Element parent, String name) {
        return children(parent).stream()
                .filter(each -> each.getTagName().equals(name))
                .findFirst();
    }

    private static List<Element> children(Element parent) {
        return Stream.iterate(parent.getFirstChild(), Objects::nonNull, Node::getNextSibling)
                .filter(Element.class::isInstance)
                .map(Element.class::cast)
                .toList();
    }

    private static Element parse(String text) {
        try {
            DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            factory.setAttribute("jdk.xml.maxElementDepth", MAX_DEPTH);
            DocumentBuilder builder = factory.newDocumentBuilder();
            builder.setErrorHandler(new DefaultHandler());
            return builder.parse(new InputSource(new StringReader(text))).getDocumentElement();
        } catch (ParserConfigurationException | SAXException | IOException broken) {
            throw new IllegalArgumentException("it is not well-formed XML: " + broken.getMessage(), broken);
        }
    }
}
