package verse.formats.world;

import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import verse.scene.GeometryNode;
import verse.scene.MaterialNode;
import verse.scene.ObjectNode;
import verse.scene.Scene;
import verse.wire.Command;
import verse.wire.Elements;
import verse.wire.MaterialCommand.FragmentSet;
import verse.wire.NodeCommand.NodeName;
import verse.wire.ObjectCommand.Hide;
import verse.wire.ObjectCommand.Light;
import verse.wire.ObjectCommand.Position;
import verse.wire.ObjectCommand.Rotation;

/** What a scene has now in the place of a value that a command sets. */
final class Readings {
    private Readings() {}

    /** The command that would set the present value; nothing if that place is gone. */
    static Optional<Command> now(Scene scene, Command like) {
        return scene.node(like.node()).flatMap(node -> {
            if (like instanceof NodeName) {
                return Optional.of(new NodeName(node.id(), node.name()));
            }
            if (node instanceof ObjectNode object) {
                return Stream.<Command>concat(
                                object.transform().content(),
                                Stream.of(new Hide(node.id(), object.isHidden()), new Light(node.id(), object.light())))
                        .filter(like.getClass()::isInstance)
                        .findFirst();
            }
            if (node instanceof MaterialNode material && like instanceof FragmentSet set) {
                return material.fragment(set.id()).map(fragment -> new FragmentSet(node.id(), set.id(), fragment));
            }
            return node instanceof GeometryNode mesh
                            && like instanceof Elements run
                            && run.part() == Elements.VERTEX_LAYER
                    ? Optional.of(some(
                            run,
                            IntStream.range(0, run.count()).toArray(),
                            (index, axis) -> mesh.vertices().has(run.id(index))
                                    ? mesh.vertices().value(run.id(index), axis)
                                    : Double.NaN))
                    : Optional.empty();
        });
    }

    /** The part of {@code wanted} for which the present value is the expected one. */
    static Optional<Command> whereStill(Command present, Command expected, Command wanted) {
        if (present instanceof Elements now && expected instanceof Elements then && wanted instanceof Elements run) {
            int[] still = IntStream.range(0, run.count())
                    .filter(index ->
                            IntStream.range(0, 3).allMatch(axis -> now.value(index, axis) == then.value(index, axis)))
                    .toArray();
            return Optional.<Command>of(some(run, still, run::value)).filter(any -> still.length > 0);
        }
        return Optional.of(wanted).filter(any -> essence(present).equals(essence(expected)));
    }

    /** The original host stamps transforms with its own time. */
    private static Object essence(Command command) {
        return command instanceof Position position
                ? position.motion().value()
                : command instanceof Rotation rotation ? rotation.motion().value() : command;
    }

    private static Elements some(Elements run, int[] indexes, ToDoubleBiFunction<Integer, Integer> values) {
        return Elements.of(
                run.node(),
                run.part(),
                run.type(),
                IntStream.of(indexes).map(run::id).toArray(),
                IntStream.range(0, 3 * indexes.length)
                        .mapToDouble(at -> values.applyAsDouble(indexes[at / 3], at % 3))
                        .toArray());
    }
}
