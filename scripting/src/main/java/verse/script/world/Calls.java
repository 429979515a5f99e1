package verse.script.world;

import java.io.IOException;
import java.util.List;
import verse.Internal;
import verse.client.Futures;
import verse.client.Session;
import verse.formats.call.Call;
import verse.formats.call.Names;
import verse.formats.call.Target;
import verse.scene.Node;
import verse.scene.ObjectNode;
import verse.script.data.Block;
import verse.script.sync.Sync;
import verse.wire.ObjectCommand.MethodCall;

/** Finds and calls the world's methods as vcall does. */
@Internal
public final class Calls {
    private final Sync sync;

    public Calls(Sync sync) {
        this.sync = sync;
    }

    /** The host has all changes so far by then, so whoever is called sees them. */
    public List<Target> all() throws IOException {
        Session session = sync.caughtUp();
        session.read(scene -> scene.nodes(ObjectNode.class).stream()
                        .filter(node -> !node.methodGroups().isEmpty())
                        .map(Node::id)
                        .toList())
                .forEach(session::follow);
        Futures.get(session.settled());
        return session.read(scene -> Target.all(scene).toList());
    }

    public Target find(String path) throws IOException {
        List<Target> all = all();
        try {
            return Target.find(all, path);
        } catch (IOException unknown) {
            throw new IllegalArgumentException(unknown.getMessage(), unknown);
        }
    }

    /** A block as the value of a parameter. */
    public String spell(Block block) throws IOException {
        int id = sync.nodeOf(block);
        String name =
                sync.session().read(scene -> scene.node(id).map(Node::name).orElse(""));
        return new Names.Entry(Integer.toUnsignedLong(id), name, "").text();
    }

    /** Each value is the texts of its cells. Returns when the host has the call. */
    public void send(Target target, List<List<String>> values) throws IOException {
        Session session = sync.caughtUp();
        if (session.read(target::now)
                .filter(now -> now.method().equals(target.method()))
                .isEmpty()) {
            throw new IOException("the method " + target.path() + " is gone, or has changed");
        }
        session.send(session.<MethodCall>read(new Call(target, values)::pack));
        Futures.get(session.flush());
    }
}
