package verse.call.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import verse.Internal;
import verse.formats.call.Call;
import verse.formats.call.Shape;
import verse.formats.call.Target;
import verse.scene.Scene;
import verse.wire.Parameter;

/** The values last given to each method. They outlast a change of its signature, and a change of host. */
@Internal
public final class Memory {
    private final Map<String, Call> calls = new HashMap<>();

    public void keep(Call call) {
        calls.put(call.target().heading(), call);
        calls.put(call.target().path(), call);
        calls.put(call.target().address() + call.target().method().name(), call);
    }

    public Call recall(Target target, Scene scene) {
        Call before = Stream.of(
                        target.heading(), target.address() + target.method().name(), target.path())
                .map(calls::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        List<Parameter> parameters = target.method().parameters();
        if (before != null && before.target().method().parameters().equals(parameters)) {
            return new Call(target, before.values());
        }
        List<List<String>> values = new ArrayList<>(
                parameters.stream().map(each -> Shape.of(each.type()).usual()).toList());
        Call call = new Call(target, values);
        for (int next = 0; before != null && next < parameters.size(); next++) {
            int index = next;
            List<String> usual = values.get(index);
            values.set(
                    index,
                    earlier(before, parameters, index)
                            .filter(cells -> cells.size() == usual.size())
                            .orElse(usual));
            if (IntStream.range(0, usual.size())
                    .anyMatch(cell -> call.problem(index, cell, scene).isPresent())) {
                values.set(index, usual);
            }
        }
        return call;
    }

    /** A parameter is known by its name, or if it was renamed by its place and type. */
    private static Optional<List<String>> earlier(Call before, List<Parameter> now, int index) {
        List<Parameter> old = before.target().method().parameters();
        IntStream namesakes = IntStream.range(0, old.size())
                .filter(at -> old.get(at).name().equals(now.get(index).name()));
        IntStream renamed = IntStream.of(index)
                .filter(at -> at < old.size()
                        && old.get(at).type() == now.get(at).type()
                        && now.stream()
                                .noneMatch(
                                        each -> each.name().equals(old.get(at).name())));
        return IntStream.concat(namesakes, renamed)
                .mapToObj(before.values()::get)
                .findFirst();
    }
}
