package verse.clock;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import verse.PlainText;

/** Reads the red of an XPM picture, which is C source with the picture in its strings. */
final class Xpm {
    private static final Pattern HEADER = Pattern.compile("\\s*(\\d{1,9})\\s+(\\d{1,9})\\s+(\\d{1,9})\\s+([1-8])\\b.*");
    private static final Pattern COLOR = Pattern.compile("(?:^|\\s)(c|g4?|m)\\s+(.+?)(?=\\s+(?:c|g4?|m|s)\\s|\\s*$)");
    private static final Pattern HEX = Pattern.compile("#((?:\\p{XDigit}{3}){1,4})");
    private static final Pattern GREY = Pattern.compile("gray(100|\\d\\d?)");
    private static final int MAX_COLOR_LINE = 200;

    /** The red of the X11 names that paint programs write for grey and pure colours. */
    private static final Map<String, Integer> NAMED = Map.ofEntries(
            Map.entry("none", 0),
            Map.entry("black", 0),
            Map.entry("green", 0),
            Map.entry("blue", 0),
            Map.entry("cyan", 0),
            Map.entry("dimgray", 105),
            Map.entry("darkgray", 169),
            Map.entry("gray", 190),
            Map.entry("silver", 192),
            Map.entry("lightgray", 211),
            Map.entry("gainsboro", 220),
            Map.entry("whitesmoke", 245),
            Map.entry("white", 255),
            Map.entry("red", 255),
            Map.entry("yellow", 255),
            Map.entry("magenta", 255));

    private Xpm() {}

    static GreyImage read(byte[] bytes) throws IOException {
        List<String> strings = strings(PlainText.decode(bytes));
        Matcher header = HEADER.matcher(strings.isEmpty() ? "" : strings.get(0));
        if (!header.matches()) {
            throw new IOException("it is neither XPM nor PNG");
        }
        GreyImage image = FontFile.blank(Integer.parseInt(header.group(1)), Integer.parseInt(header.group(2)));
        int colors = Integer.parseInt(header.group(3));
        int keyLength = Integer.parseInt(header.group(4));
        if (strings.size() - 1 - image.height() < colors) {
            throw new IOException("it ends before its " + colors + " colours and " + image.height() + " rows");
        }
        Map<String, Integer> palette = new HashMap<>();
        for (String entry : strings.subList(1, 1 + colors)) {
            int keyEnd = Math.min(keyLength, entry.length());
            palette.put(
                    entry.substring(0, keyEnd), red(entry.substring(keyEnd, Math.min(entry.length(), MAX_COLOR_LINE))));
        }
        for (int y = 0; y < image.height(); y++) {
            String row = strings.get(1 + colors + y);
            if (row.length() != image.width() * keyLength) {
                throw new IOException("row " + (y + 1) + " is not " + image.width() + " pixels long");
            }
            for (int x = 0; x < image.width(); x++) {
                Integer level = palette.get(row.substring(x * keyLength, (x + 1) * keyLength));
                if (level == null) {
                    throw new IOException("row " + (y + 1) + ", pixel " + (x + 1) + " has no colour");
                }
                image.set(x, y, level);
            }
        }
        return image;
    }

    private static List<String> strings(String source) {
        List<String> strings = new ArrayList<>();
        int at = 0;
        while (at < source.length()) {
            String opener = source.startsWith("/*", at) ? "/*" : source.startsWith("\"", at) ? "\"" : "";
            int end = opener.isEmpty() ? at : source.indexOf(opener.equals("/*") ? "*/" : "\"", at + opener.length());
            if (end < 0) {
                break;
            }
            if (opener.equals("\"")) {
                strings.add(source.substring(at + 1, end));
            }
            at = end + Math.max(1, opener.length());
        }
        return strings;
    }

    /** An entry may give a colour for colour, grey and mono screens; the first of these that it has counts. */
    private static int red(String entry) throws IOException {
        NavigableMap<String, String> byScreen = new TreeMap<>();
        COLOR.matcher(entry).results().forEach(found -> byScreen.put(found.group(1), found.group(2)));
        String given =
                byScreen.isEmpty() ? entry.strip() : byScreen.firstEntry().getValue();
        String color = given.toLowerCase(Locale.ROOT).replace(" ", "").replace("grey", "gray");
        Matcher hex = HEX.matcher(color);
        if (hex.matches()) {
            int digits = hex.group(1).length() / 3;
            return Integer.parseInt(hex.group(1).substring(0, digits), 16) * 255 / ((1 << (4 * digits)) - 1);
        }
        Matcher grey = GREY.matcher(color);
        Integer level = grey.matches()
                ? Integer.valueOf((int) (Integer.parseInt(grey.group(1)) * 2.55 + 0.5))
                : NAMED.get(color);
        if (level == null) {
            throw new IOException("the colour '" + given + "' is not known; write it as #RRGGBB");
        }
        return level;
    }
}
