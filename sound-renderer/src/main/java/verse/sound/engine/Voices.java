package verse.sound.engine;

import java.util.Arrays;
import verse.sound.dsp.Audio;
import verse.sound.space.Setup;

/** Gives voices to the routes that carry sound, and past a budget only to the loudest. */
final class Voices {
    /** Ranks are half decibels. */
    private static final int RANKS = 512;

    /** A path that sounds keeps its place against one that is up to 2 dB louder, so that the two do not flutter. */
    private static final int INCUMBENT_RANKS = 4;

    private static final int BLOCKS_BETWEEN_RANKINGS = 8;

    /** The first {@link #count} sound, and the others are free. */
    final Voice[] all;

    int count;

    /** The direct and reflected paths that sound, and those that would if the budget allowed. */
    int sounding;

    int dropped;

    private final int[] pathsOfRank = new int[RANKS];

    Voices(Setup setup, int size) {
        all = new Voice[size];
        Arrays.setAll(all, index -> new Voice(setup));
    }

    void assign(Route[] routes, int budget, long blockNumber) {
        for (int index = count - 1; index >= 0; index--) {
            Voice voice = all[index];
            if (voice.isSpent()) {
                voice.retire();
                all[index] = all[--count];
                all[count] = voice;
            } else if (voice.route().removed) {
                voice.release();
            }
        }
        boolean crowded = routes.length > budget;
        if (crowded && (dropped == 0 || blockNumber % BLOCKS_BETWEEN_RANKINGS == 0)) {
            dropQuietest(routes, budget);
        }
        sounding = 0;
        dropped = 0;
        for (Route route : routes) {
            boolean wanted = !route.removed && route.carriesSound();
            route.dropped &= crowded;
            Arrival arrival = route.arrival;
            if (wanted && !route.dropped) {
                play(route, arrival);
            } else if (route.voice != null) {
                route.voice.release();
            }
            if (wanted && arrival.kind() != Arrival.Kind.LATE) {
                sounding += route.voice != null ? 1 : 0;
                dropped += route.voice == null ? 1 : 0;
            }
        }
    }

    void releaseAll() {
        for (int index = 0; index < count; index++) {
            all[index].release();
        }
    }

    private void play(Route route, Arrival arrival) {
        Voice old = route.voice;
        if ((old != null && old.follow(arrival)) || count == all.length) {
            return;
        }
        if (old != null) {
            old.release();
        }
        Voice voice = all[count++];
        voice.start(route, arrival, old);
        route.voice = voice;
    }

    private void dropQuietest(Route[] routes, int budget) {
        Arrays.fill(pathsOfRank, 0);
        for (Route route : routes) {
            route.rank = route.arrival.kind() == Arrival.Kind.LATE || !route.carriesSound() ? -1 : rank(route);
            if (route.rank >= 0) {
                pathsOfRank[route.rank]++;
            }
        }
        // From here on each count is that of the places left for its rank.
        int left = budget;
        for (int rank = RANKS - 1; rank >= 0; rank--) {
            pathsOfRank[rank] = Math.min(left, pathsOfRank[rank]);
            left -= pathsOfRank[rank];
        }
        for (Route route : routes) {
            route.dropped = route.rank >= 0 && pathsOfRank[route.rank]-- <= 0;
        }
    }

    private static int rank(Route route) {
        Arrival arrival = route.arrival;
        double levelDb = Audio.decibels(route.source.level() * Voice.spreading(arrival.metres()))
                + arrival.levelsDb().max();
        return (int) Audio.clamp(2 * (levelDb + 200) + (route.voice != null ? INCUMBENT_RANKS : 0), 0, RANKS - 1);
    }
}
