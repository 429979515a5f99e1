package verse.sound.space;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import verse.FileSupport;
import verse.Internal;
import verse.PlainText;

/** The loudspeaker layouts that are built in, and those in files. */
@Internal
public final class Layouts {
    public static final List<String> NAMES = List.of("stereo", "5.1", "7.1", "7.1.4", "vbap8", "vbap24");

    private Layouts() {}

    /** Takes one of the names, or that of a file. A file in the current folder comes before a format of its name. */
    public static Loudspeakers named(String name) throws IOException {
        Layout layout = new Layout();
        Integer mask = Surround.MASKS.get(name);
        if (name.equals("vbap8")) {
            addRing(layout, 8, 0);
        } else if (name.equals("vbap24")) {
            addRing(layout, 12, 0);
            addRing(layout, 6, 40);
            addRing(layout, 1, 90);
            addRing(layout, 5, -35);
        } else if (mask != null && !Files.isRegularFile(Path.of(name))) {
            addSurround(layout, mask);
        } else {
            try {
                return parse(name, PlainText.decode(FileSupport.readAtMost(FileSupport.path(name), 1)));
            } catch (IOException | InvalidPathException unusable) {
                String reason =
                        unusable instanceof IOException failed ? FileSupport.reason(failed) : unusable.getMessage();
                throw new IOException(
                        "cannot use the layout " + name + ": " + reason + "; a setup is hrtf, "
                                + String.join(", ", NAMES)
                                + ", ambix1 to ambix3, or a file with AZIMUTH ELEVATION on each line",
                        unusable);
            }
        }
        return new Loudspeakers(name, layout);
    }

    static Loudspeakers parse(String name, String text) throws IOException {
        Layout layout;
        try {
            String start = text.stripLeading();
            layout = start.startsWith("{")
                    ? IemLayout.read(start)
                    : start.startsWith("<") ? SsrLayout.read(start) : LayoutTable.read(text);
        } catch (IllegalArgumentException wrong) {
            throw new IOException(wrong.getMessage(), wrong);
        }
        if (layout.speakers.isEmpty()) {
            throw new IOException("it names no loudspeaker");
        }
        layout.notes.addAll(layout.describe());
        return new Loudspeakers(name, layout);
    }

    private static void addSurround(Layout layout, int mask) {
        layout.mask = mask;
        for (Surround.Place place : Surround.places(mask)) {
            if (place.equals(Surround.LFE)) {
                layout.addSubwoofer(layout.channels);
            } else {
                layout.add(place.azimuth(), place.elevation(), 0);
            }
        }
        layout.notes.addAll(layout.describe());
    }

    private static void addRing(Layout layout, int count, double elevation) {
        for (int place = 0; place < count; place++) {
            layout.add(360.0 * place / count, elevation, 0);
        }
    }
}
