package verse.sound.engine;

import java.util.Arrays;
import verse.acoustics.Bands;
import verse.sound.space.Setup;

/** Gives voices to the routes that carry sound, and past a budget only to the loudest. */
final class Voices {

    private static final int BLOCKS_BETWEEN_RANKINGS = 8;
    private static final int BLOCKS_BETWEEN_SHARINGS = 16;

    /** From here on, feeds of the reverberation go through submixes. */
    private static final int MANY_SOURCES = 48;

    /** Starting a voice takes as long as several blocks of it. Beyond so many, those whose sound is still far wait. */
    private static final int STARTS_PER_BLOCK = 320;

    /** The first {@link #count} sound, and the others are free. */
    final Voice[] all;

    int count;

    /** Those that sound and need a lane. */
    final Voice[] inLanes;

    int laneCount;

    final Submixes submixes = new Submixes();

    /** The direct and reflected paths that sound, and those that would if the budget allowed. */
    int sounding;

    int dropped;

    private final int[] nextOfLength = new int[Bands.COUNT + 1];
    private final Ranking ranking = new Ranking();
    private final Sharing sharing = new Sharing();
    private final Setup setup;
    private int started;
    private final boolean exact;
    private boolean manyFeeds;

    Voices(Setup setup, int size, boolean exact) {
        this.exact = exact;
        inLanes = new Voice[size];
        all = new Voice[size];
        this.setup = setup;
    }

    /** Makes all voices now, which otherwise are made when they are first needed. */
    void prepare() {
        Arrays.setAll(all, index -> all[index] == null ? new Voice(setup) : all[index]);
    }

    void assign(Route[] routes, int sources, int budget, long blockNumber) {
        manyFeeds = !exact && sources >= MANY_SOURCES;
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
        started = 0;
        sounding = 0;
        dropped = 0;
        for (Route route : routes) {
            boolean wanted = !route.removed && route.carriesSound();
            wanted &= route.voice != null || started < STARTS_PER_BLOCK || !route.canWait();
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
        fillLanes();
    }

    /** Sends the weaker reflections into the shared field. */
    void shareWeakest(long blockNumber) {
        if (started > 0 || blockNumber % BLOCKS_BETWEEN_SHARINGS == 1) {

            sharing.choose(all, count);
        }
    }

    void releaseAll() {
        for (int index = 0; index < count; index++) {
            all[index].release();
        }
    }

    /** A group of lanes takes as long as its longest filter, so filters of one length are put together. */
    private void fillLanes() {
        Arrays.fill(nextOfLength, 0);
        for (int index = 0; index < count; index++) {
            nextOfLength[all[index].sections()] += all[index].needsLane() ? 1 : 0;
        }
        laneCount = 0;
        for (int sections = 0; sections < nextOfLength.length; sections++) {
            int voices = nextOfLength[sections];
            nextOfLength[sections] = laneCount;
            laneCount += voices;
        }
        for (int index = 0; index < count; index++) {
            if (all[index].needsLane()) {
                inLanes[nextOfLength[all[index].sections()]++] = all[index];
            }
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
        if (all[count] == null) {
            all[count] = new Voice(setup);
        }
        Voice voice = all[count++];
        voice.start(
                route,
                arrival,
                old,
                manyFeeds && arrival.kind() == Arrival.Kind.LATE
                        ? submixes.find(route.reverb(), arrival.levelsDb())
                        : null);
        route.voice = voice;
        started++;
    }

    private void dropQuietest(Route[] routes, int budget) {
        ranking.clear();
        for (Route route : routes) {
            if (competes(route)) {
                route.energy = Ranking.energy(route, route.arrival.levelsDb().max());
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
