package verse.script.sync;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import verse.client.Session;
import verse.scene.Node;
import verse.scene.Scene;
import verse.scene.TextBuffer;
import verse.scene.TextNode;
import verse.script.data.Block;
import verse.script.data.Kind;
import verse.script.data.TextMerge;
import verse.wire.Bytes;
import verse.wire.Command;
import verse.wire.TextCommand.TextBufferCreate;
import verse.wire.TextCommand.TextEdit;

/** A block's body as the first buffer of a text node. */
final class TextTranslator implements Translator {
    private final Session session;

    TextTranslator(Session session) {
        this.session = session;
    }

    @Override
    public void require(NodeBinding binding, Node node, int changes, Needs needs) {
        if (((TextNode) node).buffers().isEmpty()
                && (binding.block.kind == Kind.TEXT || !binding.block.body().isEmpty())) {
            needs.create(new TextBufferCreate(node.id(), Command.ANY, "text"));
        }
    }

    /** The edits leave while the mirror stands still, so that the host knows which text they are meant for. */
    @Override
    public void send(NodeBinding binding, Node node, int changes, List<Command> commands) {
        TextBuffer buffer = first(node).orElse(null);
        if (buffer == null || (changes & Block.CONTENT) == 0) {
            return;
        }
        String body = binding.block.body().replace('\0', ' ');
        String there = buffer.text();
        List<TextMerge.Edit> edits = TextMerge.rebase(binding.text, body, there);
        if (binding.block.kind != Kind.TEXT && removed(edits) != removed(TextMerge.diff(binding.text, body))) {
            // Two numbers for one key would run together, so here the later writer wins.
            edits = TextMerge.diff(there, body);
        }
        binding.text = body;
        if (!edits.isEmpty() && !Bytes.utf8(there).equals(buffer.bytes())) {
            // A text in Latin-1 becomes UTF-8 as a whole.
            session.send(new TextEdit(node.id(), buffer.id(), 0, buffer.size(), TextMerge.apply(there, edits)));
        } else {
            session.send(inBytes(edits, there, buffer).toArray(Command[]::new));
        }
    }

    @Override
    public void receive(NodeBinding binding, Node node, int changes, Scene scene) {
        if ((changes & Block.CONTENT) != 0) {
            first(node).ifPresent(buffer -> {
                binding.block.setBody(buffer.text());
                binding.text = binding.block.body();
            });
        }
    }

    /** The last edits before an outage count as arrived if the host's text is nearer to their result than to their start. */
    @Override
    public void rejoin(NodeBinding binding, NodeBinding.Sent before, Node node) {
        String there = first(node).map(TextBuffer::text).orElse("");
        if (TextMerge.distance(before.text(), there) < TextMerge.distance(binding.text, there)) {
            binding.text = before.text();
        }
        if (binding.block.body().startsWith(there) && there.startsWith(before.text())) {
            // A long addition may have arrived in part.
            binding.text = there;
        }
    }

    private static Optional<TextBuffer> first(Node node) {
        return ((TextNode) node).buffers().stream().findFirst();
    }

    private static int removed(List<TextMerge.Edit> edits) {
        return edits.stream().mapToInt(TextMerge.Edit::removed).sum();
    }

    private static List<Command> inBytes(List<TextMerge.Edit> edits, String text, TextBuffer buffer) {
        List<Command> commands = new ArrayList<>();
        int from = 0;
        int characters = 0;
        long bytes = 0;
        for (TextMerge.Edit edit : edits) {
            int start = from + edit.start() - characters;
            bytes += Bytes.utf8(text.substring(from, start)).size();
            from = start + edit.removed();
            Bytes inserted = Bytes.utf8(edit.text());
            commands.add(new TextEdit(
                    buffer.node(),
                    buffer.id(),
                    bytes,
                    Bytes.utf8(text.substring(start, from)).size(),
                    inserted));
            bytes += inserted.size();
            characters = edit.start() + edit.text().length();
        }
        return commands;
    }
}
