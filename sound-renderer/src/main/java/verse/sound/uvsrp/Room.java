package verse.sound.uvsrp;

import verse.Internal;
import verse.acoustics.Bands;
import verse.acoustics.DiffuseRoom;

/** A room as Sabine's equation sees it, and the content of {@code /room/set}. */
@Internal
public record Room(double cubicMetres, double squareMetres, Bands absorption) {
    public static final String ADDRESS = "/room/set";
    public static final double MAX_SIZE = 1e9;
    public static final double MIN_SIZE = 0.01;

    public static Room from(Message message) {
        message.expect(2 + Bands.COUNT, "volume, area and ten absorptions");
        return new Room(
                message.number(0, "volume", MIN_SIZE, MAX_SIZE),
                message.number(1, "area", MIN_SIZE, MAX_SIZE),
                message.bands(2, "absorption", 0, 1));
    }

    /** The times in which the reverberation falls by 60 dB. */
    public Bands seconds() {
        return new DiffuseRoom(cubicMetres, squareMetres, absorption).seconds(Bands.AIR_DB_PER_METRE);
    }

    public Message toMessage() {
        return Message.of(ADDRESS, cubicMetres, squareMetres, absorption);
    }
}
