package verse.sound.control;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.joml.Vector3d;
import verse.cli.Terminal;
import verse.sound.dsp.Audio;
import verse.sound.uvsrp.AddressPattern;
import verse.sound.uvsrp.Message;
import verse.sound.uvsrp.SoundPath;

/** ADM-OSC 1.0. Object n is source n, and its position moves that source's direct path. Values out of range are clamped. */
final class AdmObjects {
    static final String PREFIX = "/adm/";

    /** A source without a direct path gets one with its own id, and this added. */
    private static final int FIRST_PATH = 1_000_000;

    /** A pattern that spells its numbers out also reaches objects up to this one that have not been mentioned. */
    private static final int USUAL_OBJECTS = 128;

    /** The test client of ADM-OSC gives the listener and the environment a number too. */
    private static final Pattern NUMBERED = Pattern.compile("^(lis|env)/(\\d+|\\*)/");

    private static final int MAX_TEXT = 128;
    private static final List<String> POLAR = List.of("azim", "elev", "dist");
    private static final List<String> ANGLES = List.of("yaw", "pitch", "roll");
    private static final double[] POLAR_LIMITS = {180, 90, 1};
    private static final double[] CARTESIAN_LIMITS = {1, 1, 1};
    private static final double[] ANGLE_LIMITS = {180, 180, 180};
    private static final Map<String, List<String>> PARAMETERS = Map.of(
            "obj",
                    List.of(
                            "azim", "elev", "dist", "aed", "x", "y", "z", "xy", "xyz", "w", "gain", "dref", "dmax",
                            "mute", "name"),
            "lis", List.of("x", "y", "z", "xyz", "yaw", "pitch", "roll", "ypr"),
            "env", List.of("change"));

    /** One address that a message reaches. Only an object has a number. */
    private record Target(String group, int id, String parameter) {
        String address() {
            return PREFIX + group + "/" + (group.equals("obj") ? id + "/" : "") + parameter;
        }
    }

    private final Tracks tracks;
    private final Head head;
    private final Consumer<String> problems;
    private final Map<Integer, AdmObject> objects = new TreeMap<>();
    private final double[] listener = new double[3];
    private String programme = "";
    private boolean toldOfWidth;

    AdmObjects(Tracks tracks, Head head, Consumer<String> problems) {
        this.tracks = tracks;
        this.head = head;
        this.problems = problems;
    }

    void clear() {
        objects.clear();
        Arrays.fill(listener, 0);
        programme = "";
    }

    void forget(int source) {
        objects.remove(source);
    }

    void apply(Message message, double seconds) {
        if (message.count() == 0) {
            throw new IllegalArgumentException("queries are answered only over the network");
        }
        for (Target target : targets(message.address())) {
            switch (target.group()) {
                case "obj" -> set(tracks.mentioned(target.id()), target.parameter(), message, seconds);
                case "lis" -> setListener(target.parameter(), message, seconds);
                default -> programme = text(message);
            }
        }
    }

    /** The present value at each address that a query reaches. */
    List<Message> answer(Message query) {
        return targets(query.address()).stream()
                .map(target -> new Message(
                        target.address(),
                        switch (target.group()) {
                            case "obj" -> value(target.id(), target.parameter());
                            case "lis" ->
                                target.parameter().matches("[xyz]+")
                                        ? part(listener, target.parameter(), List.of())
                                        : part(head.angles(), target.parameter(), ANGLES);
                            default -> List.of(programme);
                        }))
                .toList();
    }

    /** The messages that set what the sources' own do not. */
    List<Message> describe() {
        return objects.entrySet().stream()
                .filter(entry -> entry.getValue().reference != null || entry.getValue().metresAtEdge != 1)
                .flatMap(entry -> (entry.getValue().reference == null ? Stream.of("dmax") : Stream.of("dmax", "dref"))
                        .map(parameter -> new Message(
                                new Target("obj", entry.getKey(), parameter).address(),
                                value(entry.getKey(), parameter))))
                .toList();
    }

    private List<Target> targets(String address) {
        List<AddressPattern> parts = Stream.of(NUMBERED.matcher(address.substring(PREFIX.length()))
                        .replaceFirst("$1/")
                        .split("/", -1))
                .map(AddressPattern::new)
                .toList();
        List<Target> targets = new ArrayList<>();
        boolean known = false;
        for (String group :
                parts.size() == 3 ? List.of("obj") : parts.size() == 2 ? List.of("lis", "env") : List.<String>of()) {
            List<String> named = matching(parts.get(0), List.of(group)).isEmpty()
                    ? List.of()
                    : matching(parts.get(parts.size() - 1), requireNonNull(PARAMETERS.get(group)));
            known |= !named.isEmpty();
            for (int id : parts.size() == 3 ? ids(parts.get(1)) : List.of(0)) {
                named.forEach(parameter -> targets.add(new Target(group, id, parameter)));
            }
        }
        if (!known) {
            throw new IllegalArgumentException("there is no such address");
        }
        return targets;
    }

    private static List<String> matching(AddressPattern pattern, List<String> names) {
        return names.stream()
                .filter(pattern.isLiteral() ? pattern.text()::equals : pattern::matches)
                .toList();
    }

    private List<Integer> ids(AddressPattern pattern) {
        if (pattern.isLiteral()) {
            if (!pattern.text().matches("\\d{1,6}")) {
                throw new IllegalArgumentException("there is no such address");
            }
            return List.of(Integer.valueOf(pattern.text()));
        }
        return Stream.concat(
                        tracks.all().stream().map(track -> track.id),
                        IntStream.rangeClosed(1, pattern.isExplicit() ? USUAL_OBJECTS : 0)
                                .boxed())
                .distinct()
                .sorted()
                .filter(id -> pattern.matches(String.valueOf(id)))
                .toList();
    }

    private void set(Track track, String parameter, Message message, double seconds) {
        AdmObject object = objects.computeIfAbsent(track.id, id -> new AdmObject());
        switch (parameter) {
            case "gain" -> track.setGain(single(message, Controller.MAX_GAIN));
            case "mute" -> track.setMuted(single(message, 1) != 0);
            case "name" -> object.name = text(message);
            case "w" -> setWidth(object, single(message, 1));
            case "dref" -> object.reference = single(message, 1);
            case "dmax" -> object.metresAtEdge = single(message, Audio.MAX_METRES);
            case "azim", "elev", "dist", "aed" -> {
                read(message, parameter, POLAR, object.polar, POLAR_LIMITS);
                object.polar[2] = Math.max(0, object.polar[2]);
                object.takePolar();
            }
            default -> {
                read(message, parameter, List.of(), object.cartesian, CARTESIAN_LIMITS);
                object.takeCartesian();
            }
        }
        track.source.setReference(object.reference == null ? 1 : object.reference * object.metresAtEdge);
        if (!List.of("gain", "mute", "w", "dref", "name").contains(parameter)) {
            move(track, object, seconds);
        }
    }

    private List<Object> value(int id, String parameter) {
        AdmObject object = objects.getOrDefault(id, new AdmObject());
        Optional<Track> track = tracks.find(id);
        return switch (parameter) {
            case "gain" -> List.of(track.map(each -> each.gain).orElse(1.0));
            case "mute" -> List.of(track.filter(Track::isMuted).isPresent() ? 1 : 0);
            case "name" -> List.of(object.name);
            case "w" -> List.of(object.width);
            case "dref" -> List.of(Objects.requireNonNullElse(object.reference, 1 / Math.max(1, object.metresAtEdge)));
            case "dmax" -> List.of(object.metresAtEdge);
            case "azim", "elev", "dist", "aed" ->
                part(new double[] {object.polar[0], object.polar[1], Math.min(1, object.polar[2])}, parameter, POLAR);
            default -> part(object.cartesian, parameter, List.of());
        };
    }

    private void setWidth(AdmObject object, double width) {
        object.width = width;
        if (width > 0 && !toldOfWidth) {
            toldOfWidth = true;
            problems.accept("the width of an ADM object is kept, but it sounds from a point");
        }
    }

    private void setListener(String parameter, Message message, double seconds) {
        if (parameter.matches("[xyz]+")) {
            read(message, parameter, List.of(), listener, CARTESIAN_LIMITS);
            objects.forEach((id, object) -> move(tracks.mentioned(id), object, seconds));
        } else {
            double[] angles = head.angles();
            read(message, parameter, ANGLES, angles, ANGLE_LIMITS);
            head.turn(angles[0], angles[1], angles[2], seconds);
        }
    }

    private void move(Track track, AdmObject object, double seconds) {
        if (object.placed) {
            int id = track.directPath().map(SoundPath::id).orElse(FIRST_PATH + track.id);
            Vector3d offset = object.point().sub(listener[1], -listener[0], listener[2]);
            tracks.setPath(SoundPath.direct(id, track.id, offset.mul(object.metresAtEdge)), seconds);
        }
    }

    /** Which of three values a parameter starts at. It is one of their names, or has a letter for each that it packs. */
    private static int first(String parameter, List<String> names) {
        return names.isEmpty() ? parameter.charAt(0) - 'x' : Math.max(0, names.indexOf(parameter));
    }

    private static int count(String parameter, List<String> names) {
        return names.contains(parameter) ? 1 : parameter.length();
    }

    private static List<Object> part(double[] values, String parameter, List<String> names) {
        return Arrays.stream(values)
                .skip(first(parameter, names))
                .limit(count(parameter, names))
                .<Object>mapToObj(Double::valueOf)
                .toList();
    }

    private static void read(Message message, String parameter, List<String> names, double[] values, double[] limits) {
        int first = first(parameter, names);
        int count = count(parameter, names);
        message.expect(count, Terminal.count(count, "number"));
        double[] read = IntStream.range(0, count)
                .mapToDouble(index -> message.number(index, "position"))
                .toArray();
        for (int at = first; at < first + count; at++) {
            values[at] = Audio.clamp(read[at - first], -limits[at], limits[at]);
        }
    }

    private static double single(Message message, double most) {
        message.expect(1, "one number");
        return Audio.clamp(message.number(0, "value"), 0, most);
    }

    /** Pure Data sends a label such as 1.03 as a number. */
    private static String text(Message message) {
        String text = message.arguments().stream().map(String::valueOf).collect(Collectors.joining(" "));
        return text.substring(0, Math.min(MAX_TEXT, text.length()));
    }
}
