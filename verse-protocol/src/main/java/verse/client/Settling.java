package verse.client;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import verse.link.CommandLink;
import verse.scene.Part;
import verse.wire.Command;
import verse.wire.NodeCommand.NodeName;
import verse.wire.NodeCommand.NodeSubscribe;
import verse.wire.PartCommand.PartContent;
import verse.wire.PartCommand.PartCreate;

/**
 * Finds out when the host has nothing more to tell, which Verse does not say. It subscribes to the avatar again, which
 * makes the host repeat the avatar's name after what it had queued, until several such rounds bring nothing new.
 */
final class Settling {
    private static final int SETTLED_SCORE = 12;
    private static final int CLEAN_ROUND_SCORE = 4;

    /** A round with a lost packet proves little; but under steady traffic and loss, no round is without one. */
    private static final int LOSSY_ROUND_SCORE = 1;

    /** The original lets others destroy an avatar, and then there is no echo. */
    private static final long ECHO_WAIT_NS = TimeUnit.SECONDS.toNanos(2);

    private static final class Waiter {
        private final Runnable action;
        private int score;

        Waiter(Runnable action) {
            this.action = action;
        }
    }

    private final int avatar;
    private final CommandLink connection;
    private final Backlog backlog;
    private final Mirror mirror;
    private final List<Waiter> waiters = new ArrayList<>();
    private @Nullable Round round;

    Settling(int avatar, CommandLink connection, Backlog backlog, Mirror mirror) {
        this.avatar = avatar;
        this.connection = connection;
        this.backlog = backlog;
        this.mirror = mirror;
    }

    void whenSettled(Runnable action) {
        waiters.add(new Waiter(action));
    }

    /** Whether a command only repeats what the mirror knows of the avatar, and so is no news. */
    boolean isEcho(Command command) {
        if (command.node() != avatar || command instanceof PartContent) {
            return false;
        }
        if (round != null && command instanceof NodeName) {
            round.echoed = true;
        }
        return mirror.scene()
                .node(avatar)
                .filter(node -> command instanceof PartCreate<?> create
                        ? node.part(create.kind(), create.id())
                                .flatMap(Part::declaration)
                                .equals(Optional.of(create))
                        : node.describe().contains(command))
                .isPresent();
    }

    /** Ends and starts rounds. Returns true if there may be more to send. */
    boolean advance(long nowNs) {
        if (round != null && round.isOver(nowNs)) {
            Round over = round;
            round = null;
            over.score();
            return true;
        }
        if (round == null && !waiters.isEmpty() && connection.endReason() == null) {
            Round begun = new Round(nowNs);
            round = begun;
            backlog.add(new NodeSubscribe(avatar, true));
            backlog.whenAcknowledged(() -> begun.acknowledged = true);
            return true;
        }
        return false;
    }

    private final class Round {
        private final List<Waiter> counted = List.copyOf(waiters);
        private final long additionsBefore = mirror.additions();
        private final long gapsBefore = connection.gaps();
        private final boolean repairWasOpen = connection.awaitsRepair();
        private long activeNs;
        private long additionsSeen = additionsBefore;
        private boolean acknowledged;
        private boolean echoed;

        Round(long nowNs) {
            activeNs = nowNs;
        }

        boolean isOver(long nowNs) {
            if (!acknowledged || additionsSeen != mirror.additions()) {
                additionsSeen = mirror.additions();
                activeNs = nowNs;
            }
            return acknowledged && (echoed || nowNs - activeNs > ECHO_WAIT_NS);
        }

        void score() {
            boolean lossy = repairWasOpen || connection.gaps() != gapsBefore;
            boolean grew = mirror.additions() != additionsBefore;
            for (Waiter waiter : counted) {
                waiter.score = grew ? 0 : waiter.score + (lossy ? LOSSY_ROUND_SCORE : CLEAN_ROUND_SCORE);
            }
            waiters.removeIf(waiter -> waiter.score >= SETTLED_SCORE);
            counted.stream().filter(waiter -> waiter.score >= SETTLED_SCORE).forEach(waiter -> waiter.action.run());
        }
    }
}
