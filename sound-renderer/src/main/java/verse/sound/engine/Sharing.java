package verse.sound.engine;

import java.util.Arrays;
import verse.acoustics.Bands;
import verse.acoustics.SphericalHarmonics;
import verse.sound.dsp.Matrices;

/**
 * Chooses the reflections that share an ambisonic field. Above 2 kHz that field has each direction's level wrong by a few
 * decibels, and its phase at random. Both errors average out, the first over directions and the second over sources; so
 * the fewer of those a scene has, the less of its energy may be shared.
 */
final class Sharing {
    /** So many of the strongest always keep a pan of their own, and no more than so many do. */
    private static final int LEAST_OWN = 16;

    private static final int MOST_OWN = 320;

    /** Decoding the field takes as long as a dozen pans, and is not worth it for few paths. */
    private static final int LEAST_SHARED = 24;

    /** The share of a scene's energy that each source after the first allows. */
    private static final double SHARE_PER_SOURCE = 0.09;

    /** Reflections this concentrated run along a corridor and add up in phase, so none is shared. */
    private static final double BEAM = 0.4;

    private static final int BAND_OF_2_KHZ = Bands.OF_1_KHZ + 1;

    private final Ranking ranking = new Ranking();
    private final double[] harmonics = new double[SphericalHarmonics.MAX_COUNT];
    private final double[] moments = new double[SphericalHarmonics.MAX_COUNT];

    void choose(Voice[] voices, int count) {
        ranking.clear();
        for (int index = 0; index < count; index++) {
            voices[index].route().source.energy = 0;
        }
        int reflections = 0;
        double total = 0;
        double squares = 0;
        for (int index = 0; index < count; index++) {
            Voice voice = voices[index];
            Route route = voice.route();
            if (voice.isReflection() || route.arrival.kind() == Arrival.Kind.DIRECT) {
                route.energy = Ranking.energy(route, route.arrival.levelsDb().get(BAND_OF_2_KHZ));
                total += route.energy;
                squares += route.energy * (2 * route.source.energy + route.energy);
                route.source.energy += route.energy;
            }
            if (voice.isReflection()) {
                reflections++;
                ranking.enter(route, !voice.shared && !voice.isFresh());
            }
        }
        double sources = squares > 0 ? total * total / squares : 1;
        double share = Math.min(
                SHARE_PER_SOURCE * (sources - 1), Math.pow(Math.max(0, 1 - concentration(voices, count) / BEAM), 2));
        int own = Math.max(LEAST_OWN, Math.min(MOST_OWN, ranking.countAbove(share * total)));
        ranking.allow(reflections - own < LEAST_SHARED ? reflections : own);
        for (int index = 0; index < count; index++) {
            if (voices[index].isReflection()) {
                voices[index].shared = !ranking.admits(voices[index].route());
            }
        }
    }

    /** Of the reflections that could be shared: 1 if all come from one direction, and near 0 if from all around. */
    private double concentration(Voice[] voices, int count) {
        Arrays.fill(moments, 0);
        int weakest = ranking.rankOf(LEAST_OWN);
        for (int index = 0; index < count; index++) {
            Route route = voices[index].route();
            if (voices[index].isReflection() && route.rank <= weakest) {
                SphericalHarmonics.evaluate(route.arrival.direction(), harmonics);
                for (int harmonic = 0; harmonic < moments.length; harmonic++) {
                    moments[harmonic] += route.energy * harmonics[harmonic];
                }
            }
        }
        double squares = Matrices.dot(moments, moments) - moments[0] * moments[0];
        return moments[0] > 0 ? Math.sqrt(Math.max(0, squares) / SphericalHarmonics.MAX_ORDER) / moments[0] : 1;
    }
}
