package verse.call.window;

import java.time.LocalTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import verse.cli.Tool;
import verse.client.Session;
import verse.client.SessionListener;
import verse.formats.call.Call;
import verse.formats.call.Target;
import verse.scene.Scene;
import verse.wire.Command;
import verse.wire.ObjectCommand.MethodCall;

/** Collects, on a session's thread, what the window has yet to show. */
final class Changes implements SessionListener {
    /** A call that was heard, with its bytes and the session in which its ids hold. */
    record Heard(LocalTime time, String sender, Call call, MethodCall command, Session session) {}

    static final int MAX_CALLS = 1000;

    final Session session;
    private final Set<Integer> nodes = ConcurrentHashMap.newKeySet();
    private final BlockingQueue<Heard> calls = new ArrayBlockingQueue<>(MAX_CALLS);

    Changes(Session session) {
        this.session = session;
        session.addListener(this);
        nodes.addAll(session.read(
                scene -> scene.nodes().stream().map(verse.scene.Node::id).toList()));
    }

    @Override
    public void changed(Command command) {
        if (command instanceof MethodCall call) {
            session.read(scene -> hear(call, scene)).ifPresent(heard -> {
                while (!calls.offer(heard)) {
                    calls.poll();
                }
            });
        } else {
            nodes.add(command.node());
        }
    }

    /** Takes some of the nodes that have changed, so that a large world arrives between frames. */
    List<Integer> takeNodes(int most) {
        List<Integer> taken = nodes.stream().limit(most).toList();
        taken.forEach(nodes::remove);
        return taken;
    }

    List<Heard> takeCalls() {
        List<Heard> taken = new ArrayList<>();
        calls.drainTo(taken);
        return taken;
    }

    private Optional<Heard> hear(MethodCall call, Scene scene) {
        String sender = call.sender() == session.avatar()
                ? "this window"
                : scene.node(call.sender()).map(node -> node.name() + " ").orElse("") + "["
                        + Integer.toUnsignedString(call.sender()) + "]";
        return Target.at(scene, call.node(), call.part(), call.method()).map(target -> {
            try {
                return new Heard(
                        LocalTime.now(ZoneId.systemDefault()), sender, Call.decode(target, call, scene), call, session);
            } catch (IllegalArgumentException unreadable) {
                Tool.say(
                        "a call of " + target.path() + " by " + sender + " cannot be read: " + unreadable.getMessage());
                return null;
            }
        });
    }
}
