package verse.sound.engine;

import java.util.Arrays;
import verse.sound.space.Setup;

/** Gives voices to the routes that carry sound, and past a budget only to the loudest. */
final class Voices {
    /** So many reflections keep a pan of their own, where the others share a field. */
    private static final int STRONGEST = 16;

    private static final int BLOCKS_BETWEEN_RANKINGS = 8;

    /** The first {@link #count} sound, and the others are free. */
    final Voice[] all;

    int count;

    /** The direct and reflected paths that sound, and those that would if the budget allowed. */
    int sounding;

    int dropped;

    private final Ranking ranking = new Ranking();
    private boolean started;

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
            if (wanted && arrival.isPath()) {
                sounding += route.voice != null ? 1 : 0;
                dropped += route.voice == null ? 1 : 0;
            }
        }
    }

    /** Sends all reflections but the strongest into the shared field. */
    void shareWeakest(long blockNumber) {
        if (!started && blockNumber % BLOCKS_BETWEEN_RANKINGS != 1) {
            return;
        }
        started = false;
        ranking.clear();
        for (int index = 0; index < count; index++) {
            Voice voice = all[index];
            if (voice.isReflection()) {
                ranking.enter(voice.route(), !voice.shared && !voice.isFresh());
            }
        }
        ranking.allow(STRONGEST);
        for (int index = 0; index < count; index++) {
            Voice voice = all[index];
            if (voice.isReflection()) {
                voice.shared = !ranking.admits(voice.route());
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
        started = true;
    }

    private void dropQuietest(Route[] routes, int budget) {
        ranking.clear();
        for (Route route : routes) {
            if (competes(route)) {
                ranking.enter(route, route.voice != null);
            }
        }
        ranking.allow(budget);
        for (Route route : routes) {
            route.dropped = competes(route) && !ranking.admits(route);
        }
    }

    private static boolean competes(Route route) {
        return route.arrival.isPath() && route.carriesSound();
    }
}
