package verse.clock;

import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Locale;
import verse.wire.Tile;

/** Turns a moment into the picture HH:MM:SS, on a whole number of tiles. */
final class ClockFace {
    private static final int HALF_SECOND_NS = 500_000_000;

    private final GreyImage font;
    private final ZoneId zone;
    private final int offsetMinutes;
    private final int digitWidth;
    private final GreyImage litColon;
    private final GreyImage lateColon;

    ClockFace(GreyImage font, ZoneId zone, int offsetMinutes, boolean blink) {
        this.font = font;
        this.zone = zone;
        this.offsetMinutes = offsetMinutes;
        digitWidth = font.width() / SegmentFont.DIGITS;
        litColon = SegmentFont.colon((digitWidth + 1) / 2, font.height(), true);
        lateColon = SegmentFont.colon(litColon.width(), font.height(), !blink);
    }

    int tilesAcross() {
        return (usedWidth() + Tile.SIZE - 1) / Tile.SIZE;
    }

    int tilesDown() {
        return (font.height() + Tile.SIZE - 1) / Tile.SIZE;
    }

    GreyImage at(Instant moment) {
        LocalTime time = moment.atZone(zone).toLocalTime().plusMinutes(offsetMinutes);
        GreyImage colon = time.getNano() < HALF_SECOND_NS ? litColon : lateColon;
        GreyImage face = new GreyImage(tilesAcross() * Tile.SIZE, tilesDown() * Tile.SIZE);
        int x = (face.width() - usedWidth()) / 2;
        int y = (face.height() - font.height()) / 2;
        String text = String.format(Locale.ROOT, "%02d:%02d:%02d", time.getHour(), time.getMinute(), time.getSecond());
        for (int i = 0; i < text.length(); i++) {
            boolean isColon = text.charAt(i) == ':';
            int width = isColon ? colon.width() : digitWidth;
            face.paste(isColon ? colon : font, isColon ? 0 : (text.charAt(i) - '0') * digitWidth, width, x, y);
            x += width;
        }
        return face;
    }

    private int usedWidth() {
        return 6 * digitWidth + 2 * litColon.width();
    }
}
