package verse.formats.call;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import verse.Internal;
import verse.cli.Terminal;
import verse.scene.Scene;
import verse.wire.Bytes;
import verse.wire.Codec;
import verse.wire.Command;
import verse.wire.ObjectCommand.MethodCall;
import verse.wire.Parameter;

/** A call as people write it: for each parameter, the text of each of its cells. */
@Internal
public record Call(Target target, List<List<String>> values) {
    /**
     * Spells out a call that was heard.
     *
     * @throws IllegalArgumentException if its bytes do not fit the method
     */
    public static Call decode(Target target, MethodCall heard, Scene scene) {
        List<Object> arguments = target.method().arguments(heard);
        List<List<String>> values = new ArrayList<>();
        for (int index = 0; index < arguments.size(); index++) {
            Parameter.Type type = target.method().parameters().get(index).type();
            Object argument = arguments.get(index);
            values.add(
                    switch (type) {
                        case STRING -> List.of((String) argument);
                        case NODE ->
                            List.of(spell(
                                    (Integer) argument, scene.node((Integer) argument).map(Names::entry).stream()));
                        case LAYER ->
                            List.of(spell(
                                    (Integer) argument,
                                    Names.layers(scene, holder(target, index, at -> (Integer) arguments.get(at)))
                                            .entries()
                                            .stream()));
                        default ->
                            (argument instanceof List<?> cells ? cells : List.of(argument))
                                    .stream()
                                            .map(cell -> Numbers.format(
                                                    Shape.of(type).cell(), (Number) cell))
                                            .toList();
                    });
        }
        return new Call(target, values);
    }

    /**
     * Takes one text for each parameter, as a command line has them.
     *
     * @throws IllegalArgumentException if their number, or that of a vector's cells, is wrong
     */
    public static Call of(Target target, List<String> texts) {
        List<Parameter> parameters = target.method().parameters();
        if (texts.size() != parameters.size()) {
            throw new IllegalArgumentException(target.signature() + " takes "
                    + Terminal.count(parameters.size(), "value") + ", not " + texts.size());
        }
        return new Call(
                target,
                IntStream.range(0, texts.size())
                        .mapToObj(index -> named(
                                parameters.get(index),
                                () -> Shape.of(parameters.get(index).type()).split(texts.get(index))))
                        .toList());
    }

    /**
     * Makes the command.
     *
     * @throws IllegalArgumentException if a value is bad, or all are too large for a packet
     */
    public MethodCall pack(Scene scene) {
        List<Parameter> parameters = target.method().parameters();
        Object[] arguments = IntStream.range(0, parameters.size())
                .mapToObj(index -> named(parameters.get(index), () -> {
                    List<Object> cells = IntStream.range(0, values.get(index).size())
                            .mapToObj(cell -> read(index, cell, scene))
                            .toList();
                    return cells.size() == 1 ? cells.get(0) : cells;
                }))
                .toArray();
        int most = Codec.MAX_COMMAND_BYTES - Codec.encode(new MethodCall(0, 0, 0, 0, Bytes.EMPTY)).length;
        int size = IntStream.range(0, arguments.length)
                .map(index -> bytes(parameters.get(index).type(), arguments[index]))
                .sum();
        if (size > most) {
            throw new IllegalArgumentException(
                    "the call is too large for a packet: its values take " + size + " bytes, and " + most + " fit");
        }
        return target.method().call(arguments);
    }

    /** Why a cell's text is no good, if it is not. */
    public Optional<String> problem(int index, int cell, Scene scene) {
        try {
            read(index, cell, scene);
            return Optional.empty();
        } catch (IllegalArgumentException wrong) {
            return Optional.of(String.valueOf(wrong.getMessage()));
        }
    }

    /** What a parameter for a node or a layer can be. */
    public Names choices(int index, Scene scene) {
        return target.method().parameters().get(index).type() == Parameter.Type.NODE
                ? Names.nodes(scene)
                : Names.layers(
                        scene,
                        holder(
                                target,
                                index,
                                at -> problem(at, 0, scene).isEmpty()
                                        ? ((Number) read(at, 0, scene)).intValue()
                                        : Command.NONE));
    }

    /** One text for each parameter. */
    public List<String> texts() {
        return values.stream().map(cells -> String.join(",", cells)).toList();
    }

    @Override
    public String toString() {
        return IntStream.range(0, values.size())
                .mapToObj(index -> {
                    Parameter parameter = target.method().parameters().get(index);
                    String text = String.join(", ", values.get(index));
                    return parameter.name() + "="
                            + (parameter.type() == Parameter.Type.STRING
                                    ? '"' + text + '"'
                                    : values.get(index).size() > 1 ? "(" + text + ")" : text);
                })
                .collect(Collectors.joining(", ", target.path() + "(", ")"));
    }

    private Object read(int index, int cell, Scene scene) {
        Parameter.Type type =
                Shape.of(target.method().parameters().get(index).type()).cell();
        String text = values.get(index).get(cell);
        return switch (type) {
            case STRING -> text;
            case NODE, LAYER -> choices(index, scene).find(text);
            default -> Numbers.parse(type, text);
        };
    }

    /** A layer belongs to the node parameter before it, or else the one after it, or else the method's own node. */
    private static int holder(Target target, int layer, IntUnaryOperator nodeAt) {
        List<Parameter> parameters = target.method().parameters();
        return IntStream.concat(
                        IntStream.range(0, layer).map(back -> layer - 1 - back),
                        IntStream.range(layer, parameters.size()))
                .filter(index -> parameters.get(index).type() == Parameter.Type.NODE)
                .map(nodeAt)
                .findFirst()
                .orElse(target.method().node());
    }

    private static String spell(int id, Stream<Names.Entry> known) {
        return id == Command.NONE
                ? Names.NONE
                : known.filter(entry -> (int) entry.id() == id)
                        .map(Names.Entry::text)
                        .findFirst()
                        .orElse("[" + Integer.toUnsignedString(id) + "]");
    }

    private static int bytes(Parameter.Type type, Object argument) {
        Shape shape = Shape.of(type);
        return shape.cells()
                * switch (shape.cell()) {
                    case STRING -> ((String) argument).getBytes(StandardCharsets.UTF_8).length + 1;
                    case INT8, UINT8 -> 1;
                    case INT16, UINT16, LAYER -> 2;
                    case REAL64 -> 8;
                    default -> 4;
                };
    }

    private static <T> T named(Parameter parameter, Supplier<T> reading) {
        try {
            return reading.get();
        } catch (IllegalArgumentException wrong) {
            throw new IllegalArgumentException(
                    Shape.title(parameter.type()) + " " + parameter.name() + ": " + wrong.getMessage(), wrong);
        }
    }
}
