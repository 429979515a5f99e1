package verse.clock;

import java.util.List;

/** Draws seven-segment digits: slanted, with soft edges, a faint glow, and unlit segments just visible. */
final class SegmentFont {
    static final int DIGITS = 10;

    private static final int WIDTH = 32;
    private static final int HEIGHT = 48;
    private static final double SLANT = 0.08;
    private static final double HALF_THICKNESS = 2.4;
    private static final double GAP = 1.1;
    private static final double UNLIT = 0.07;
    private static final double GLOW = 0.16;
    private static final double GLOW_PIXELS = 2.5;

    /** The lit segments of each digit, by their usual letters: a on top, then clockwise, and g in the middle. */
    private static final List<String> LIT =
            List.of("abcdef", "bc", "abdeg", "abcdg", "bcfg", "acdfg", "acdefg", "abc", "abcdefg", "abcdfg");

    private record Segment(double centerX, double centerY, boolean upright) {
        /** Roughly the distance to the segment's pointed outline; negative inside. */
        double distance(double x, double y) {
            double along = Math.abs(upright ? y - centerY : x - centerX);
            double across = Math.abs(upright ? x - centerX : y - centerY);
            double halfLength = (upright ? 9.25 : 9) - GAP;
            return Math.max(across - HALF_THICKNESS, (along + across - halfLength) / Math.sqrt(2));
        }
    }

    private static final List<Segment> SEGMENTS = List.of(
            new Segment(16, 5.5, false),
            new Segment(25, 14.75, true),
            new Segment(25, 33.25, true),
            new Segment(16, 42.5, false),
            new Segment(7, 33.25, true),
            new Segment(7, 14.75, true),
            new Segment(16, 24, false));

    private SegmentFont() {}

    /** The digits 0 to 9 side by side. */
    static GreyImage draw() {
        GreyImage strip = new GreyImage(DIGITS * WIDTH, HEIGHT);
        for (int y = 0; y < HEIGHT; y++) {
            for (int x = 0; x < strip.width(); x++) {
                double upright = x % WIDTH + 0.5 + (y + 0.5 - HEIGHT / 2.0) * SLANT;
                double level = 0;
                for (int i = 0; i < SEGMENTS.size(); i++) {
                    boolean lit = LIT.get(x / WIDTH).indexOf('a' + i) >= 0;
                    level = Math.max(level, brightness(SEGMENTS.get(i).distance(upright, y + 0.5), lit));
                }
                strip.set(x, y, (int) Math.round(level * 255));
            }
        }
        return strip;
    }

    /** Two dots that suit digits of this size. */
    static GreyImage colon(int width, int height, boolean lit) {
        GreyImage colon = new GreyImage(width, height);
        double radius = Math.max(0.6, Math.min(width / 4.0, height / 18.0));
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                double fromMiddle = y + 0.5 - height / 2.0;
                double distance =
                        Math.hypot(x + 0.5 - width / 2.0 + fromMiddle * SLANT, Math.abs(fromMiddle) - height / 6.0);
                colon.set(x, y, (int) Math.round(brightness(distance - radius, lit) * 255));
            }
        }
        return colon;
    }

    private static double brightness(double distance, boolean lit) {
        double cover = Math.min(1, Math.max(0, 0.5 - distance));
        return lit ? Math.max(cover, GLOW * Math.min(1, 1 - distance / GLOW_PIXELS)) : cover * UNLIT;
    }
}
