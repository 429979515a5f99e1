package verse.sound.engine;

import java.util.Arrays;
import verse.sound.dsp.Audio;

/** Picks the loudest of some routes without sorting them. Each is entered, then all are asked in turn. */
final class Ranking {
    /** Ranks are half decibels. */
    private static final int RANKS = 512;

    /** A route keeps its place against one that is up to 2 dB louder, so that the two do not flutter. */
    private static final int INCUMBENT_RANKS = 4;

    private final int[] ofRank = new int[RANKS];

    void clear() {
        Arrays.fill(ofRank, 0);
    }

    void enter(Route route, boolean incumbent) {
        Arrival arrival = route.arrival;
        double levelDb = Audio.decibels(route.source.level() * Voice.spreading(arrival.metres()))
                + arrival.levelsDb().max();
        route.rank = (int) Audio.clamp(2 * (levelDb + 200) + (incumbent ? INCUMBENT_RANKS : 0), 0, RANKS - 1);
        ofRank[route.rank]++;
    }

    /** From here on each count is that of the places left for its rank. */
    void allow(int places) {
        int left = places;
        for (int rank = RANKS - 1; rank >= 0; rank--) {
            ofRank[rank] = Math.min(left, ofRank[rank]);
            left -= ofRank[rank];
        }
    }

    boolean admits(Route route) {
        return ofRank[route.rank]-- > 0;
    }
}
