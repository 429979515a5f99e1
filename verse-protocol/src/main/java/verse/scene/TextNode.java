package verse.scene;

import java.util.List;
import java.util.Optional;
import verse.wire.Command;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.PartKind;
import verse.wire.TextCommand.Language;

/** Texts in one language. */
public final class TextNode extends Node {
    private String language = "";

    TextNode(NodeCreate creation) {
        super(creation, PartKind.TEXT_BUFFER);
    }

    /** What the texts are written in, such as {@code text/python}; empty until it is set. */
    public String language() {
        return language;
    }

    /** All texts, in the order of their ids. */
    public List<TextBuffer> buffers() {
        return partsOf(TextBuffer.class);
    }

    /** The text with exactly this name; of several, the one with the least id. */
    public Optional<TextBuffer> buffer(String name) {
        return partNamed(PartKind.TEXT_BUFFER, name).map(TextBuffer.class::cast);
    }

    @Override
    Outcome applyOwn(Command command) {
        if (command instanceof Language set) {
            language = set.language();
            return Outcome.CHANGED;
        }
        return Outcome.REFUSED;
    }

    @Override
    void describeOwn(List<Command> commands) {
        commands.add(new Language(id(), language));
    }
}
