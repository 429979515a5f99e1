package verse.sound.engine;

import verse.sound.dsp.Audio;

/**
 * Turns lengths that come now and then into a steady motion. It runs one interval behind them, on the line through the
 * last two, so that a constant speed gives a constant pitch however the messages fall into blocks.
 */
final class DelayInterpolator {
    /** Lengths further apart in time are separate moves, not a motion. */
    private static final double MAX_INTERVAL_SECONDS = 0.55;

    private static final double SINGLE_MOVE_SECONDS = 0.05;
    private static final double MAX_SINGLE_MOVE_METRES = 0.5;
    private static final double MAX_METRES_PER_SECOND = 0.45 * Audio.METRES_PER_SECOND;

    /** A motion whose speed changes by more than this from one length to the next has jumped. */
    private static final double MAX_SPEED_CHANGE = 60;

    /** Allows for a message that comes late. */
    private static final double SLACK_SECONDS = 0.02;

    /** The share of the gap to the line that is closed in a block. */
    private static final double PULL = 0.25;

    private double metres;
    private double goal;
    private double goalSeconds;
    private double interval;
    private double speed;

    void start(Arrival arrival) {
        metres = arrival.metres();
        goal = metres;
        goalSeconds = arrival.seconds();
        interval = 0;
        speed = 0;
    }

    /** Starts where another has jumped to. If that was the start of a fast motion, the next length will follow it. */
    void startAfter(DelayInterpolator jumped, Arrival arrival) {
        double leap = jumped.speedTo(arrival);
        start(arrival);
        speed = Math.abs(leap) < MAX_METRES_PER_SECOND ? leap : 0;
    }

    /** Whether gliding there would be heard as a chirp. */
    boolean isJump(Arrival arrival) {
        if (Math.abs(arrival.metres() - goal) <= MAX_SINGLE_MOVE_METRES) {
            return false;
        }
        double next = speedTo(arrival);
        double allowed = interval == 0 && arrival.seconds() - goalSeconds > 0.15 ? 2 : MAX_SPEED_CHANGE;
        return isSingle(arrival) || Math.abs(next) > MAX_METRES_PER_SECOND || Math.abs(next - speed) > allowed;
    }

    void aim(Arrival arrival) {
        double elapsed = elapsed(arrival);
        speed = speedTo(arrival);
        interval = isSingle(arrival) ? 0 : interval == 0 ? elapsed : interval + 0.2 * (elapsed - interval);
        goal = arrival.metres();
        goalSeconds = arrival.seconds();
    }

    double metres() {
        return metres;
    }

    /** Moves on by a block that ends at this time. */
    void step(double seconds) {
        // Lengths that come faster than blocks are seen at uneven intervals, of up to two blocks.
        double ahead = Math.max(0, goalSeconds + Math.max(interval, 2 * Audio.BLOCK_SECONDS) + SLACK_SECONDS - seconds);
        double move = PULL * (goal - speed * ahead - metres);
        double most = Math.min(Math.abs(goal - metres), MAX_METRES_PER_SECOND * Audio.BLOCK_SECONDS);
        metres += goal > metres ? Audio.clamp(move, 0, most) : Audio.clamp(move, -most, 0);
        metres = Math.abs(goal - metres) < 1e-6 ? goal : metres;
    }

    private boolean isSingle(Arrival arrival) {
        return arrival.seconds() - goalSeconds > MAX_INTERVAL_SECONDS;
    }

    private double elapsed(Arrival arrival) {
        return isSingle(arrival)
                ? SINGLE_MOVE_SECONDS
                : Math.max(arrival.seconds() - goalSeconds, Audio.BLOCK_SECONDS / 2);
    }

    private double speedTo(Arrival arrival) {
        return (arrival.metres() - goal) / elapsed(arrival);
    }
}
