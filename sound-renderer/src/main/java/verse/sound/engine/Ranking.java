package verse.sound.engine;

import java.util.Arrays;
import verse.acoustics.Bands;
import verse.sound.dsp.Audio;

/** Picks the loudest of some routes without sorting them. Each is entered, then all are asked in turn. */
final class Ranking {
    /** Ranks are half decibels. */
    private static final int RANKS = 512;

    /** A route keeps its place against one that is up to 2 dB louder, so that the two do not flutter. */
    private static final int INCUMBENT_RANKS = 4;

    private final int[] ofRank = new int[RANKS];
    private final double[] energies = new double[RANKS];

    void clear() {
        Arrays.fill(ofRank, 0);
        Arrays.fill(energies, 0);
    }

    /** How loud a route is, where its walls leave so many decibels. */
    static double energy(Route route, double wallsDb) {
        double amplitude = route.source.level() * Voice.spreading(route.arrival.metres());
        return amplitude * amplitude * Bands.fromDb(wallsDb);
    }

    /** By its {@link Route#energy}. */
    void enter(Route route, boolean incumbent) {
        route.rank = (int) Audio.clamp(
                2 * (10 * Math.log10(route.energy) + 200) + (incumbent ? INCUMBENT_RANKS : 0), 0, RANKS - 1);
        ofRank[route.rank]++;
        energies[route.rank] += route.energy;
    }

    /** The rank of the route that follows so many louder ones. */
    int rankOf(int louder) {
        int rank = RANKS - 1;
        for (int passed = ofRank[rank]; rank > 0 && passed <= louder; passed += ofRank[rank]) {
            rank--;
        }
        return rank;
    }

    /** How many are left without the quietest, which together have at most this energy. */
    int countAbove(double energy) {
        double sum = 0;
        int count = 0;
        for (int rank = 0; rank < RANKS; rank++) {
            sum += energies[rank];
            count += sum > energy ? ofRank[rank] : 0;
        }
        return count;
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
