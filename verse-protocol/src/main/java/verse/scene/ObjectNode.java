package verse.scene;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import verse.Internal;
import verse.wire.Command;
import verse.wire.Creation;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.ObjectCommand.AnimationRun;
import verse.wire.ObjectCommand.Hide;
import verse.wire.ObjectCommand.Light;
import verse.wire.ObjectCommand.Link;
import verse.wire.ObjectCommand.LinkDestroy;
import verse.wire.ObjectCommand.Method;
import verse.wire.PartKind;
import verse.wire.Vec3;

/** A thing in the world: a place, links to what it looks like, and methods. */
public final class ObjectNode extends Node {
    private final Transform transform;
    private final Table<Link> links = new Table<>();
    private final Table<AnimationRun> animations = new Table<>();
    private Vec3 light = Vec3.ZERO;
    private boolean hidden;

    ObjectNode(NodeCreate creation) {
        super(creation, PartKind.TRANSFORM, PartKind.METHOD_GROUP);
        transform = builtIn(new Transform(creation.node()));
    }

    /** Its place in its parent's space. That is the identity until the transform has been mirrored. */
    public Transform transform() {
        return transform;
    }

    /** The colour and strength of the light that the object gives; black for none. */
    public Vec3 light() {
        return light;
    }

    /** Whether a {@link Hide} command has hidden it. */
    public boolean isHidden() {
        return hidden;
    }

    /** All links. One may lead to a node that is gone, or has not arrived. */
    public Collection<Link> links() {
        return links.values();
    }

    @Internal
    public Optional<Link> link(int id) {
        return Optional.ofNullable(links.get(id));
    }

    /** The links with this label, such as {@code geometry} or {@code child}, in the order of their ids. */
    public List<Link> links(String label) {
        return links().stream().filter(link -> link.label().equals(label)).toList();
    }

    /** The latest run for each link that has had one. */
    public Collection<AnimationRun> animations() {
        return animations.values();
    }

    /** All method groups, in the order of their ids. */
    public List<MethodGroup> methodGroups() {
        return partsOf(MethodGroup.class);
    }

    /** The method group with exactly this name, if there is one. */
    public Optional<MethodGroup> methodGroup(String name) {
        return partNamed(PartKind.METHOD_GROUP, name).map(MethodGroup.class::cast);
    }

    /** A method, or nothing if it or its group is missing or not mirrored. It is immutable, and may be kept. */
    public Optional<Method> method(String groupName, String methodName) {
        return methodGroup(groupName).flatMap(group -> group.method(methodName));
    }

    @Override
    Outcome applyOwn(Command command) {
        if (command instanceof Light lit) {
            light = lit.color();
            return Outcome.CHANGED;
        }
        if (command instanceof Hide hide) {
            hidden = hide.hidden();
            return Outcome.CHANGED;
        }
        if (command instanceof Link link) {
            return links.put(link.id(), link);
        }
        if (command instanceof LinkDestroy destroy) {
            animations.remove(destroy.id());
            return links.remove(destroy.id());
        }
        if (command instanceof AnimationRun run) {
            return links.get(run.link()) == null ? Outcome.EARLY : animations.put(run.link(), run);
        }
        return Outcome.REFUSED;
    }

    @Override
    void describeOwn(List<Command> commands) {
        if (!light.equals(Vec3.ZERO)) {
            commands.add(new Light(id(), light));
        }
        if (hidden) {
            commands.add(new Hide(id(), true));
        }
        commands.addAll(links());
        commands.addAll(animations());
    }

    @Override
    @Nullable
    Table<?> ownTableFor(Creation<?> thing) {
        return thing instanceof Link ? links : null;
    }

    @Override
    boolean isBuiltIn(Part part) {
        return part == transform;
    }
}
