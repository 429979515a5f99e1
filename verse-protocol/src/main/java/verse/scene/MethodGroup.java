package verse.scene;

import java.util.Collection;
import java.util.Optional;
import java.util.stream.Stream;
import verse.wire.ObjectCommand.Method;
import verse.wire.ObjectCommand.MethodCall;
import verse.wire.ObjectCommand.MethodDestroy;
import verse.wire.PartCommand.PartContent;
import verse.wire.PartCommand.PartCreate;

/** A group of methods. Its subscribers hear every call. */
public final class MethodGroup extends Part {
    private final Table<Method> methods = new Table<>();

    MethodGroup(PartCreate<?> declaration) {
        super(declaration);
    }

    /** The methods in the order of their ids; none unless the group's content is mirrored. */
    public Collection<Method> methods() {
        return methods.values();
    }

    /** The method with this id, such as the one that a {@link MethodCall} names. */
    public Optional<Method> method(int id) {
        return Optional.ofNullable(methods.get(id));
    }

    /** The method with exactly this name, which is unique in the group. */
    public Optional<Method> method(String name) {
        return methods().stream().filter(method -> method.name().equals(name)).findFirst();
    }

    @Override
    public Stream<Method> content() {
        return methods.live();
    }

    @Override
    Outcome change(PartContent command) {
        if (command instanceof MethodCall call) {
            return methods.get(call.method()) == null ? Outcome.EARLY : Outcome.CHANGED;
        }
        return command instanceof Method method
                ? methods.put(method.id(), method)
                : methods.remove(((MethodDestroy) command).id());
    }

    @Override
    Table<?> members() {
        return methods;
    }
}
