package verse.viewer.edit;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import verse.Internal;
import verse.cli.Terminal;
import verse.formats.world.Transaction;
import verse.scene.Clip;
import verse.scene.Conventions;
import verse.scene.CurveNode;
import verse.scene.Placement;
import verse.wire.TagValue;

/** Pausing the world's clips and going to the next. That is kept in the world, so that all see the same. */
@Internal
public final class ClipEdits {
    private record State(int player, int index, int count, double seconds, boolean playing, String nextName) {}

    private ClipEdits() {}

    /** Returns what has happened. */
    public static String togglePause(Transaction transaction, int selected) throws IOException {
        Instant now = transaction.session.hostTime();
        List<State> states = states(transaction, selected, now);
        boolean pause = states.stream().anyMatch(State::playing);
        for (State state : states) {
            if (!pause) {
                transaction.tag(state.player, Conventions.CLIP_START, real(Clip.secondsOf(now) - state.seconds));
            }
            transaction.tag(
                    state.player, Conventions.CLIP_PAUSED, real(state.seconds).filter(any -> pause));
        }
        return pause ? "paused" : "playing";
    }

    /** Returns the names of the clips that now play. */
    public static String next(Transaction transaction, int selected) throws IOException {
        Instant now = transaction.session.hostTime();
        List<State> states = states(transaction, selected, now);
        for (State state : states) {
            transaction.tag(state.player, Conventions.CLIP_START, real(Clip.secondsOf(now)));
            transaction.tag(
                    state.player,
                    Conventions.CLIP,
                    Optional.of(new TagValue.Unsigned((state.index + 1) % state.count)));
            transaction.tag(state.player, Conventions.CLIP_PAUSED, Optional.empty());
        }
        return "playing " + Terminal.some(states.stream().map(State::nextName).toList());
    }

    /** Those of the selection's model if that has any, and else all. */
    private static List<State> states(Transaction transaction, int selected, Instant now) throws IOException {
        List<State> states = transaction.session.read(scene -> {
            List<Placement> animated = Placement.at(scene, now).stream()
                    .filter(each -> each.clip() != null)
                    .toList();
            boolean own = animated.stream().anyMatch(each -> each.object().id() == selected);
            return animated.stream()
                    .filter(each -> !own || each.object().id() == selected)
                    .map(each -> requireNonNull(each.clip()))
                    .distinct()
                    .map(clip -> {
                        List<CurveNode> all = Clip.all(scene, clip.player());
                        return new State(
                                clip.player().id(),
                                clip.index(),
                                all.size(),
                                clip.seconds(),
                                clip.playing(),
                                all.get((clip.index() + 1) % all.size()).name());
                    })
                    .toList();
        });
        if (states.isEmpty()) {
            throw new IOException("the world has no animation clip");
        }
        return states;
    }

    private static Optional<TagValue> real(double value) {
        return Optional.of(new TagValue.Real(value));
    }
}
