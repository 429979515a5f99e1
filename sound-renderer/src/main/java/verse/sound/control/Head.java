package verse.sound.control;

import verse.sound.engine.Soundscape;
import verse.sound.uvsrp.Message;

/** How the listener's head is turned, in degrees. */
final class Head {
    static final String ADDRESS = "/listener/orientation";

    private final Soundscape scape;
    private double[] angles = new double[3];

    Head(Soundscape scape) {
        this.scape = scape;
    }

    void turn(double yaw, double pitch, double roll, double seconds) {
        angles = new double[] {yaw, pitch, roll};
        scape.turnHead(yaw, pitch, roll, seconds);
    }

    /** Yaw, pitch and roll. */
    double[] angles() {
        return angles.clone();
    }

    Message describe() {
        return Message.of(ADDRESS, angles[0], angles[1], angles[2]);
    }
}
