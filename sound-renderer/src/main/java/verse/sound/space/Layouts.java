package verse.sound.space;

import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import verse.Decimals;
import verse.FileSupport;
import verse.Internal;
import verse.PlainText;

/** The loudspeaker layouts that are built in, and those in files. */
@Internal
public final class Layouts {
    static final int MAX_CHANNELS = 64;

    private static final double MAX_METRES = 100;

    private Layouts() {}

    /** Takes {@code vbap8}, {@code vbap24} or the name of a file. */
    public static Loudspeakers named(String name) throws IOException {
        List<Speaker> speakers = new ArrayList<>();
        if (name.equals("vbap8")) {
            addRing(speakers, 8, 0);
        } else if (name.equals("vbap24")) {
            addRing(speakers, 12, 0);
            addRing(speakers, 6, 40);
            addRing(speakers, 1, 90);
            addRing(speakers, 5, -35);
        } else {
            try {
                return parse(name, PlainText.decode(FileSupport.readAtMost(FileSupport.path(name), 1)));
            } catch (IOException | InvalidPathException unusable) {
                String reason =
                        unusable instanceof IOException failed ? FileSupport.reason(failed) : "it is no file name";
                throw new IOException(
                        "cannot use the layout " + name + ": " + reason
                                + "; a setup is hrtf, vbap8, vbap24, or a file with AZIMUTH ELEVATION on each line",
                        unusable);
            }
        }
        return new Loudspeakers(name, speakers, speakers.size());
    }

    /** One channel that takes all directions alike, as a measuring microphone does. */
    public static Loudspeakers microphone() {
        return new Loudspeakers("microphone", List.of(new Speaker(0, 0, 0, 0)), 1);
    }

    static Loudspeakers parse(String name, String text) throws IOException {
        List<Speaker> speakers = new ArrayList<>();
        int channels = 0;
        int number = 0;
        for (String whole : text.lines().toList()) {
            number++;
            String line = whole.replaceFirst("(?s)#.*", "")
                    .replace("°", "")
                    .replaceAll("\\h+", " ")
                    .strip();
            if (line.isEmpty()) {
                continue;
            }
            try {
                if (channels == MAX_CHANNELS) {
                    throw new IllegalArgumentException("there can be " + MAX_CHANNELS + " channels at most");
                }
                if (!line.equals("-")) {
                    speakers.add(speaker(channels, line, speakers));
                }
            } catch (IllegalArgumentException wrong) {
                throw new IOException("line " + number + ": " + wrong.getMessage(), wrong);
            }
            channels++;
        }
        if (speakers.isEmpty()) {
            throw new IOException("it names no loudspeaker");
        }
        return new Loudspeakers(name, speakers, channels);
    }

    private static Speaker speaker(int channel, String line, List<Speaker> earlier) {
        double[] numbers = Decimals.parseAll(line);
        if (numbers.length < 1 || numbers.length > 3) {
            throw new IllegalArgumentException(
                    "expected azimuth, elevation and distance, not " + numbers.length + " numbers");
        }
        double[] all = Arrays.copyOf(numbers, 3);
        if (Math.abs(all[0]) > 360 || Math.abs(all[1]) > 90) {
            throw new IllegalArgumentException("an azimuth is from -360 to 360, and an elevation from -90 to 90");
        }
        if (numbers.length == 3 && !(all[2] > 0 && all[2] <= MAX_METRES)) {
            throw new IllegalArgumentException("a distance is above 0 and at most 100 metres");
        }
        Speaker speaker = new Speaker(channel, all[0], all[1], all[2]);
        for (Speaker other : earlier) {
            if (other.direction().dot(speaker.direction()) > SphereMesh.SAME) {
                throw new IllegalArgumentException("channel " + (other.channel() + 1) + " has the same direction");
            }
            if ((other.metres() == 0) != (speaker.metres() == 0)) {
                throw new IllegalArgumentException("give a distance for every loudspeaker or for none");
            }
        }
        return speaker;
    }

    private static void addRing(List<Speaker> speakers, int count, double elevation) {
        for (int place = 0; place < count; place++) {
            speakers.add(new Speaker(speakers.size(), 360.0 * place / count, elevation, 0));
        }
    }
}
