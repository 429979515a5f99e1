package verse.sound.control;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.joml.Vector3d;
import verse.cli.Terminal;
import verse.sound.dsp.Audio;
import verse.sound.space.Directions;
import verse.sound.uvsrp.Message;
import verse.sound.uvsrp.SoundPath;

/** ADM-OSC 1.0. Object n is source n, and its position moves that source's direct path. Values out of range are clamped. */
final class AdmObjects {
    static final String PREFIX = "/adm/";

    /** A source without a direct path gets one with its own id, and this added. */
    private static final int FIRST_PATH = 1_000_000;

    private static final Pattern OBJECT = Pattern.compile("/adm/obj/(\\d{1,6}|\\*)/(\\w+)");

    /** A position in both of ADM's forms, so that an angle outlives a distance of 0. Its x is to the right and y ahead. */
    private static final class Place {
        final double[] polar = {0, 0, 1};
        final double[] cartesian = {0, 0, 0};
        double metresAtEdge = 1;
        boolean placed;
    }

    private final Tracks tracks;
    private final Map<Integer, Place> places = new HashMap<>();
    private final Vector3d listener = new Vector3d();

    AdmObjects(Tracks tracks) {
        this.tracks = tracks;
    }

    void clear() {
        places.clear();
        listener.zero();
    }

    void forget(int source) {
        places.remove(source);
    }

    void apply(Message message, double seconds) {
        Matcher object = OBJECT.matcher(message.address());
        if (message.count() == 0) {
            throw new IllegalArgumentException("queries are not answered");
        } else if (message.address().equals("/adm/lis/xyz")) {
            double[] at = new double[3];
            read(message, at, 0, 3, false);
            listener.set(at[1], -at[0], at[2]);
            places.forEach((id, place) -> move(tracks.mentioned(id), place, seconds));
        } else if (object.matches() && object.group(1).equals("*")) {
            tracks.all().forEach(track -> set(track, object.group(2), message, seconds));
        } else if (object.matches()) {
            set(tracks.mentioned(Integer.parseInt(object.group(1))), object.group(2), message, seconds);
        } else if (!message.address().equals("/adm/env/change")) {
            throw new IllegalArgumentException("there is no such address");
        }
    }

    private void set(Track track, String parameter, Message message, double seconds) {
        Place place = places.computeIfAbsent(track.id, id -> new Place());
        switch (parameter) {
            case "azim", "elev", "dist", "aed" -> {
                read(
                        message,
                        place.polar,
                        Math.max(0, List.of("azim", "elev", "dist").indexOf(parameter)),
                        parameter.equals("aed") ? 3 : 1,
                        true);
                Vector3d point = Directions.of(place.polar[0], place.polar[1]).mul(place.polar[2]);
                System.arraycopy(new double[] {-point.y, point.x, point.z}, 0, place.cartesian, 0, 3);
                place.placed = true;
            }
            case "x", "y", "z", "xy", "xyz" -> {
                read(message, place.cartesian, parameter.charAt(0) - 'x', parameter.length(), false);
                Vector3d point = point(place);
                System.arraycopy(
                        new double[] {Directions.azimuth(point), Directions.elevation(point), point.length()},
                        0,
                        place.polar,
                        0,
                        3);
                place.placed = true;
            }
            case "dmax" -> place.metresAtEdge = single(message, Audio.MAX_METRES);
            case "gain" -> track.setGain(single(message, Controller.MAX_GAIN));
            case "mute" -> track.setMuted(single(message, 1) != 0);
            case "w", "dref", "name" -> {}
            default -> throw new IllegalArgumentException("there is no such address");
        }
        if (!List.of("gain", "mute", "w", "dref", "name").contains(parameter)) {
            move(track, place, seconds);
        }
    }

    private void move(Track track, Place place, double seconds) {
        if (place.placed) {
            int id = track.directPath().map(SoundPath::id).orElse(FIRST_PATH + track.id);
            tracks.setPath(
                    SoundPath.direct(id, track.id, point(place).sub(listener).mul(place.metresAtEdge)), seconds);
        }
    }

    private static Vector3d point(Place place) {
        return new Vector3d(place.cartesian[1], -place.cartesian[0], place.cartesian[2]);
    }

    private static double single(Message message, double most) {
        message.expect(1, "one number");
        return Audio.clamp(message.number(0, "value"), 0, most);
    }

    private static void read(Message message, double[] values, int first, int count, boolean polar) {
        message.expect(count, Terminal.count(count, "number"));
        double[] read = IntStream.range(0, count)
                .mapToDouble(index -> message.number(index, "position"))
                .toArray();
        for (int at = first; at < first + count; at++) {
            double most = polar && at < 2 ? (at == 0 ? 360 : 90) : 1;
            values[at] = Audio.clamp(read[at - first], polar && at == 2 ? 0 : -most, most);
        }
    }
}
