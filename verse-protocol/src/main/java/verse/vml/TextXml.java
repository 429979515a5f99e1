package verse.vml;

import verse.scene.TextNode;
import verse.wire.Command;
import verse.wire.TextCommand.Language;
import verse.wire.TextCommand.TextBufferCreate;
import verse.wire.TextCommand.TextEdit;

/** Text nodes. */
final class TextXml {
    private TextXml() {}

    static boolean read(Element element, NodeInput node) {
        if (element.name().equals("language")) {
            node.add(element, new Language(node.id(), node.xml().finish(element).word()));
        } else if (element.name().equals("buffers")) {
            node.xml().eachChild("buffer", buffer -> {
                int id = node.create(
                        buffer,
                        new TextBufferCreate(
                                node.id(), Command.ANY, buffer.attribute("name").text()));
                node.add(
                        buffer,
                        new TextEdit(node.id(), id, 0, 0, buffer.allowing().bytes()));
            });
        } else {
            return false;
        }
        return true;
    }

    static void write(TextNode text, XmlOutput out) {
        if (!text.language().isEmpty()) {
            out.word("language", text.language());
        }
        out.list("buffers", text.buffers(), buffer -> out.text("buffer", buffer.bytes(), "name", buffer.name()));
    }
}
