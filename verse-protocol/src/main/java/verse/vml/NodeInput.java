package verse.vml;

import static java.util.Objects.requireNonNull;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import verse.scene.Node;
import verse.scene.Scene;
import verse.wire.Codec;
import verse.wire.Command;
import verse.wire.Creation;

/** The node that is being read, and the way into the scene. */
record NodeInput(XmlInput xml, Scene scene, Ids nodeIds, int id) {
    /** Applies a command, or refuses the element that it came from. */
    void add(Element origin, Command command) {
        origin.checked(() -> {
            Codec.check(command);
            return command;
        });
        if (!scene.apply(command).tookEffect()) {
            throw origin.error("does not fit in its node, or is beyond the limits");
        }
    }

    /** Adds a thing under the next free id, and returns that id. */
    int create(Element origin, Creation<?> thing) {
        Node node = scene.node(id).orElseThrow();
        if (node.namesake(thing).isPresent()) {
            throw origin.error("has a name that is already in use here");
        }
        int freeId = requireNonNull(node.tableFor(thing)).freeId();
        add(origin, thing.withId(freeId));
        return freeId;
    }

    /** The constant whose name follows a prefix in an element's name, as in {@code layer-uint8}. */
    static <E extends Enum<E>> Optional<E> suffix(Element element, String prefix, Class<E> type) {
        return Stream.of(type.getEnumConstants())
                .filter(constant -> element.name().equals(elementName(prefix, constant)))
                .findFirst();
    }

    static String elementName(String prefix, Enum<?> constant) {
        return prefix + constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
