package verse.host;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import verse.scene.Splice;
import verse.scene.TextBuffer;
import verse.wire.Bytes;
import verse.wire.Command;
import verse.wire.TextCommand.TextEdit;

/**
 * What one client knows of one text. Its edits are transformed past those that it had not seen, as on the server's side
 * of Jupiter (Nichols et al., "High-Latency, Low-Bandwidth Windowing in the Jupiter Collaboration System", 1995). A long
 * text is sent as the link has room; meanwhile the client has a beginning of it.
 */
final class TextView {
    static final int MAX_UNSEEN = 8192;

    private static final int FEED_BYTES = 1 << 14;
    private static final int COMPLETE = -1;

    /** Another client's edit. This one has seen it once it has had more than {@code index} pieces. */
    private static final class Unseen {
        private final long index;
        private List<Splice> splices;

        Unseen(long index, Splice splice) {
            this.index = index;
            splices = List.of(splice);
        }
    }

    /** An edit for the host's text, and its shape there. */
    record Placed(TextEdit edit, Splice splice) {}

    private final TextBuffer text;
    private final Consumer<Command> client;
    private final Deque<Unseen> unseen = new ArrayDeque<>();
    private long piecesSent;
    private long basis;
    private long forgottenBelow;
    private long continuesAt = -1;
    private int fedBytes;

    TextView(TextBuffer text, Consumer<Command> client) {
        this.text = text;
        this.client = client;
    }

    /** An edit that is taken as it stands. */
    static Placed place(TextEdit edit, int size, int rank) {
        int start = (int) Math.min(edit.position(), size);
        return new Placed(
                edit,
                new Splice(
                        start,
                        (int) Math.min(edit.length(), size - start),
                        edit.text().size(),
                        rank));
    }

    /** The client's next edits are of the text as it was after so many pieces. */
    void setBasis(long pieces) {
        basis = Math.max(basis, pieces);
        while (!unseen.isEmpty() && unseen.element().index < basis) {
            unseen.remove();
        }
    }

    /** The edits that do what the client meant; none if the text has changed too much to tell. */
    List<Placed> rebase(TextEdit edit, int avatar) {
        int knownSize = text.size()
                - unseen.stream()
                        .flatMap(each -> each.splices.stream())
                        .mapToInt(Splice::growth)
                        .sum();
        boolean appends = edit.position() > text.size() && edit.position() > knownSize;
        if (basis < forgottenBelow && !appends) {
            return List.of();
        }
        int rank = edit.position() == continuesAt && edit.length() == 0
                ? Splice.CONTINUATION
                : appends ? Integer.MAX_VALUE : avatar;
        continuesAt = edit.isFull() ? edit.position() + edit.text().size() : -1;
        if (unseen.isEmpty()) {
            return List.of(place(edit, text.size(), rank));
        }
        List<Splice> mine = List.of(place(edit, knownSize, rank).splice);
        for (Unseen other : unseen) {
            Splice.Rebased both = Splice.rebase(mine, other.splices);
            mine = both.mine();
            other.splices = both.theirs();
        }
        List<Placed> placed = new ArrayList<>();
        for (Splice splice : mine) {
            Bytes inserted = placed.isEmpty() ? edit.text() : Bytes.EMPTY;
            placed.add(new Placed(
                    new TextEdit(edit.node(), edit.part(), splice.start(), splice.removed(), inserted), splice));
        }
        return placed;
    }

    /** Notes another client's edit, before it is passed on. */
    void remember(Splice splice) {
        unseen.add(new Unseen(piecesSent, splice));
        if (unseen.size() > MAX_UNSEEN) {
            forgottenBelow = unseen.remove().index + 1;
        }
    }

    /**
     * Passes on an edit that has been applied.
     *
     * @param cutShort whether the client is to get the text from there on later, in place of the edit now
     * @return whether {@link #advance} has more to send
     */
    boolean tell(Placed placed, boolean cutShort) {
        Splice splice = placed.splice;
        if (fedBytes == COMPLETE && !cutShort) {
            send(placed.edit);
            return false;
        }
        int known = fedBytes == COMPLETE ? text.size() - splice.growth() : fedBytes;
        if (splice.start() >= known) {
            fedBytes = known;
        } else if (splice.end() <= known && !cutShort) {
            send(placed.edit);
            fedBytes = known + splice.growth();
        } else {
            send(new TextEdit(text.node(), text.id(), splice.start(), known - splice.start(), Bytes.EMPTY));
            fedBytes = splice.start();
        }
        return true;
    }

    /** Sends a little, or returns false when the client has all. */
    boolean advance() {
        if (fedBytes != COMPLETE && fedBytes < text.size()) {
            Bytes next = text.slice(fedBytes, FEED_BYTES);
            // As with the original, the first piece replaces what a client may have from an earlier subscription.
            send(new TextEdit(text.node(), text.id(), fedBytes, piecesSent == 0 ? text.size() : 0, next));
            fedBytes += next.size();
        }
        fedBytes = fedBytes == text.size() ? COMPLETE : fedBytes;
        return fedBytes != COMPLETE;
    }

    private void send(TextEdit edit) {
        for (TextEdit piece : edit.pieces()) {
            piecesSent++;
            client.accept(piece);
        }
    }
}
