package verse.script.sync;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import verse.scene.Node;
import verse.scene.Scene;
import verse.scene.TextBuffer;
import verse.scene.TextNode;
import verse.script.data.Block;
import verse.script.data.Kind;
import verse.wire.Bytes;
import verse.wire.Command;
import verse.wire.Creation;
import verse.wire.TextCommand.TextBufferCreate;
import verse.wire.TextCommand.TextEdit;

/** A block's body as the first buffer of a text node. */
final class TextTranslator implements Translator {
    @Override
    public void require(Twin twin, Node node, int changes, List<Creation<?>> missing) {
        if (((TextNode) node).buffers().isEmpty()
                && (twin.block.kind == Kind.TEXT || !twin.block.body().isEmpty())) {
            missing.add(new TextBufferCreate(node.id(), Command.ANY, "text"));
        }
    }

    /** Only the stretch between the common start and the common end is sent. */
    @Override
    public void send(Twin twin, Node node, int changes, List<Command> commands) {
        TextBuffer buffer = ((TextNode) node).buffers().stream().findFirst().orElse(null);
        if (buffer == null || (changes & Block.CONTENT) == 0) {
            return;
        }
        byte[] was = buffer.bytes().toArray();
        byte[] now = twin.block.body().replace('\0', ' ').getBytes(StandardCharsets.UTF_8);
        int start = Arrays.mismatch(was, now);
        int same = 0;
        while (start >= 0
                && same < Math.min(was.length, now.length) - start
                && was[was.length - 1 - same] == now[now.length - 1 - same]) {
            same++;
        }
        if (start >= 0) {
            commands.add(new TextEdit(
                    node.id(),
                    buffer.id(),
                    start,
                    (long) was.length - start - same,
                    Bytes.copyOf(Arrays.copyOfRange(now, start, now.length - same))));
        }
    }

    @Override
    public void receive(Twin twin, Node node, int changes, Scene scene) {
        if ((changes & Block.CONTENT) != 0) {
            ((TextNode) node).buffers().stream().findFirst().ifPresent(buffer -> twin.block.setBody(buffer.text()));
        }
    }
}
