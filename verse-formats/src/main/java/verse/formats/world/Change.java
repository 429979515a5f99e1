package verse.formats.world;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import verse.client.Session;
import verse.scene.Node;
import verse.scene.ObjectNode;
import verse.scene.Scene;
import verse.scene.TagName;
import verse.wire.Command;
import verse.wire.ObjectCommand.Link;
import verse.wire.ObjectCommand.LinkDestroy;
import verse.wire.TagValue;

/**
 * An edit as a value. Carrying it out gives the transaction its inverse. It changes only what is still as it expects, so
 * an undo leaves the later work of others alone.
 */
sealed interface Change {
    void apply(Transaction transaction) throws IOException;

    /** Names, transforms, lights, hiding, fragments and vertices. The two lists are about the same things. */
    record Values(List<Command> from, List<Command> to) implements Change {
        @Override
        public void apply(Transaction transaction) throws IOException {
            List<Command> before = new ArrayList<>();
            List<Command> after = new ArrayList<>();
            transaction.edit((scene, edit) -> {
                for (int index = 0; index < to.size(); index++) {
                    Command expected = transaction.renumbered(from.get(index));
                    Command wanted = transaction.renumbered(to.get(index));
                    Optional<Command> now = Readings.now(scene, wanted);
                    Optional<Command> untouched =
                            now.flatMap(present -> Readings.whereStill(present, expected, wanted));
                    transaction.spare(!untouched.equals(Optional.of(wanted)));
                    untouched.ifPresent(command -> {
                        before.add(Readings.now(scene, command).orElseThrow());
                        after.add(command);
                        edit.add(command);
                    });
                }
            });
            transaction.record(!after.isEmpty(), new Values(after, before));
        }
    }

    /** A tag that is not there has no value. */
    record Tagging(int node, TagName name, Optional<TagValue> from, Optional<TagValue> to) implements Change {
        @Override
        public void apply(Transaction transaction) throws IOException {
            boolean[] untouched = {false};
            transaction.edit((scene, edit) -> scene.node(transaction.present(node))
                    .filter(found -> name.of(found).equals(from))
                    .ifPresent(found -> {
                        untouched[0] = true;
                        to.ifPresentOrElse(value -> edit.setTag(found, name, value), () -> edit.removeTag(found, name));
                    }));
            transaction.spare(!untouched[0]);
            transaction.record(untouched[0], new Tagging(node, name, to, from));
        }
    }

    /** Makes links or takes them away. Their own ids do not count. */
    record Linking(List<Link> links, boolean wanted) implements Change {
        @Override
        public void apply(Transaction transaction) throws IOException {
            List<Link> changed = new ArrayList<>();
            transaction.edit((scene, edit) -> {
                for (Link given : links) {
                    Link link = new Link(
                            transaction.present(given.node()),
                            Command.ANY,
                            transaction.present(given.linked()),
                            given.label(),
                            given.target());
                    Optional<ObjectNode> object = scene.node(link.node(), ObjectNode.class);
                    Optional<Link> standing = object.flatMap(found -> found.links().stream()
                            .filter(each -> each.withId(Command.ANY).equals(link))
                            .findFirst());
                    boolean possible = object.isPresent()
                            && scene.node(link.linked()).isPresent()
                            && standing.isPresent() != wanted;
                    transaction.spare(!possible);
                    if (possible) {
                        edit.add(
                                wanted
                                        ? link
                                        : new LinkDestroy(
                                                link.node(),
                                                standing.orElseThrow().id()));
                        changed.add(link);
                    }
                }
            });
            transaction.record(!changed.isEmpty(), new Linking(changed, !wanted));
        }
    }

    /** Has an object's links to one node lead to another. They keep their order, which chooses the first material. */
    record Relinking(int object, int from, int to) implements Change {
        @Override
        public void apply(Transaction transaction) throws IOException {
            List<Link> links = new ArrayList<>();
            transaction.edit((scene, edit) -> {
                scene.node(transaction.present(object), ObjectNode.class)
                        .filter(any -> scene.node(transaction.present(to)).isPresent())
                        .ifPresent(found -> found.links().stream()
                                .filter(link -> link.linked() == transaction.present(from))
                                .forEach(links::add));
                links.forEach(link -> edit.add(
                        new Link(link.node(), link.id(), transaction.present(to), link.label(), link.target())));
            });
            transaction.spare(links.isEmpty());
            transaction.record(!links.isEmpty(), new Relinking(object, to, from));
        }
    }

    /** Brings back nodes that were destroyed. The host gives them new ids. */
    record Return(Scene nodes) implements Change {
        @Override
        public void apply(Transaction transaction) throws IOException {
            transaction.copy(nodes).forEach(transaction::renumber);
        }
    }

    /** Destroys nodes, apart from those that others have come to need. */
    record Destruction(Collection<Integer> nodes) implements Change {
        @Override
        public void apply(Transaction transaction) throws IOException {
            Session session = transaction.session;
            List<Integer> ids = nodes.stream().map(transaction::present).toList();
            transaction.fetch(ids);
            Set<Node> doomed = session.read(scene -> Removal.among(scene, ids));
            transaction.spare(doomed.size() < ids.size());
            new Linking(session.read(scene -> Removal.linksTo(scene, doomed)), false).apply(transaction);
            Scene kept = session.read(scene -> Transaction.copyOf(doomed));
            transaction.edit((scene, edit) -> doomed.forEach(node -> edit.destroy(node.id())));
            transaction.record(!doomed.isEmpty(), new Return(kept));
        }
    }
}
