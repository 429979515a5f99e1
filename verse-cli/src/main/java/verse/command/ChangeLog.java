package verse.command;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import verse.cli.Terminal;
import verse.client.Session;
import verse.client.SessionListener;
import verse.scene.MethodGroup;
import verse.scene.Node;
import verse.scene.Part;
import verse.scene.Scene;
import verse.wire.AudioCommand.AudioBlock;
import verse.wire.AudioCommand.StreamBlock;
import verse.wire.BitmapCommand.TileSet;
import verse.wire.Command;
import verse.wire.Elements;
import verse.wire.NodeCommand.NodeCreate;
import verse.wire.NodeCommand.NodeName;
import verse.wire.ObjectCommand.Method;
import verse.wire.ObjectCommand.MethodCall;
import verse.wire.ObjectCommand.Position;
import verse.wire.ObjectCommand.Rotation;
import verse.wire.ObjectCommand.Scale;
import verse.wire.PartCommand;
import verse.wire.PartCommand.PartCreate;
import verse.wire.TextCommand.TextEdit;

/** Collects a session's changes as lines to read. Bulk data is counted, not listed. */
final class ChangeLog implements SessionListener {
    private static final int MAX_LINES = 100_000;
    private static final int MAX_TEXT_SHOWN = 60;

    private record Bulk(String subject, String unit, String part) {}

    private final Session session;
    private final Map<Integer, String> subjects = new HashMap<>();
    private final List<String> lines = new ArrayList<>();
    private final Map<Bulk, Long> bulk = new LinkedHashMap<>();
    private long dropped;

    ChangeLog(Session session) {
        this.session = session;
        session.read(Scene::nodes).forEach(node -> subjects.put(node.id(), node.toString()));
    }

    @Override
    public synchronized void changed(Command command) {
        Node node = session.read(scene -> scene.node(command.node()).orElse(null));
        if (node == null) {
            add(subjects.remove(command.node()) + ": destroyed");
            return;
        }
        String subject = node.toString().strip();
        subjects.put(node.id(), subject);
        Part part = command instanceof PartCommand about
                ? node.part(about.kind(), about.part()).orElse(null)
                : null;
        String unit = bulkUnit(command);
        if (unit != null && part != null) {
            long count = command instanceof Elements run ? run.count() : 1;
            bulk.merge(new Bulk(subject, unit, part.name()), count, Long::sum);
        } else {
            add(subject + ": " + describe(command, part));
        }
    }

    synchronized List<String> take() {
        List<String> taken = new ArrayList<>(lines);
        bulk.forEach((what, count) ->
                taken.add(what.subject() + ": " + Terminal.count(count, what.unit()) + " in " + what.part()));
        if (dropped > 0) {
            taken.add(Terminal.count(dropped, "change") + " not shown, because the output is read too slowly");
        }
        lines.clear();
        bulk.clear();
        dropped = 0;
        return taken;
    }

    private void add(String line) {
        if (lines.size() < MAX_LINES) {
            lines.add(line);
        } else {
            dropped++;
        }
    }

    private static @Nullable String bulkUnit(Command command) {
        if (command instanceof Elements elements) {
            return elements.type().isPerVertex() ? "vertex" : "polygon";
        }
        if (command instanceof AudioBlock || command instanceof StreamBlock) {
            return "block";
        }
        return command instanceof TileSet ? "tile" : null;
    }

    private static String describe(Command command, @Nullable Part part) {
        if (command instanceof NodeCreate) {
            return "created";
        }
        if (command instanceof NodeName) {
            return "named";
        }
        if (command instanceof Position moved) {
            return "position " + values(moved.motion().value());
        }
        if (command instanceof Rotation turned) {
            return "rotation " + values(turned.motion().value());
        }
        if (command instanceof Scale scaled) {
            return "scale " + values(scaled.scale());
        }
        if (command instanceof PartCreate<?> create) {
            return Contents.lowerCase(create.kind()) + " " + create.name();
        }
        if (command instanceof MethodCall call && part instanceof MethodGroup group) {
            return describeCall(call, group);
        }
        if (command instanceof TextEdit edit && part != null) {
            String text = edit.text().asText();
            String shown = text.length() > MAX_TEXT_SHOWN ? text.substring(0, MAX_TEXT_SHOWN) + "..." : text;
            return part.name() + " at " + edit.position() + ": " + Terminal.count(edit.length(), "byte")
                    + " replaced by '" + shown + "'";
        }
        return command.toString().replaceFirst("node=-?\\d+(, )?", "");
    }

    private static String describeCall(MethodCall call, MethodGroup group) {
        Method method = group.method(call.method()).orElseThrow();
        String arguments;
        try {
            arguments = method.arguments(call).stream().map(String::valueOf).collect(Collectors.joining(", "));
        } catch (IllegalArgumentException malformed) {
            arguments = "bytes " + call.packed();
        }
        return "call " + group.name() + "." + method.name() + "(" + arguments + ") from avatar " + call.sender();
    }

    private static String values(Record value) {
        return value.toString().replaceAll("^\\w+\\[|\\w=|[,\\]]", "");
    }
}
