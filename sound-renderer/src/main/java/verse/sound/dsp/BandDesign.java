package verse.sound.dsp;

import java.util.Arrays;
import verse.Internal;
import verse.acoustics.Bands;

/**
 * Finds the nine bells and the high shelf that give ten levels at the band centres. Neighbouring sections overlap, so their gains are
 * solved for together, starting from the last answer.
 */
@Internal
public final class BandDesign {
    /** No band ends further than this below the loudest. */
    private static final double RANGE_DB = 60;

    /** Nor further than this below its neighbour, which would be dragged down with it. */
    private static final double MAX_STEP_DB = 28;

    private static final int SECTIONS = Bands.COUNT;
    private static final int TOP = SECTIONS - 1;
    private static final int MAX_ROUNDS = 16;
    private static final int SPARING_ROUNDS = 4;
    private static final double BELL_Q = 0.9;
    private static final double SHELF_DAMPING = Math.sqrt(2);
    private static final Bands CENTRES = Bands.from(band -> warp(Bands.hertz(band)));
    private static final double SHELF_CORNER = warp(9500);

    /** The bilinear transform narrows a bell near the top, which this makes up for. */
    private static final Bands BELL_DAMPING =
            Bands.from(band -> 1 / (BELL_Q * Sinc.sinc(2 * Bands.hertz(band) / Audio.RATE)));

    private static final double[][] UNMIX = unmix();

    // Each section is (s² + (damping + bandMix) s + 1 + lowMix) / (s² + damping s + 1), with s relative to its corner.
    final double[] corner = new double[SECTIONS];
    final double[] damping = new double[SECTIONS];
    final double[] bandMix = new double[SECTIONS];
    final double[] lowMix = new double[SECTIONS];

    private final double[] sectionDb = new double[SECTIONS];
    private final double[] errorDb = new double[SECTIONS];
    private final double[] shapeDb = new double[SECTIONS];
    private final double[] wantedDb = new double[SECTIONS];
    private double baseDb;

    public BandDesign() {
        reset();
    }

    public void reset() {
        Arrays.fill(sectionDb, 0);
        Arrays.fill(shapeDb, 0);
        baseDb = 0;
        buildSections();
    }

    public void fit(double[] levelsDb, double toleranceDb) {
        want(levelsDb);
        fitAll(toleranceDb);
    }

    /** The same, but if the lowest bands are level, it tries to do without their sections, which then need not be run. */
    public void fitSparingly(double[] levelsDb, double toleranceDb) {
        want(levelsDb);
        int flat = 0;
        double least = wantedDb[0];
        double most = least;
        for (int band = 1; band < SECTIONS; band++) {
            least = Math.min(least, wantedDb[band]);
            most = Math.max(most, wantedDb[band]);
            if (band % 2 == 1 && most - least <= 1.5 * toleranceDb) {
                flat = band + 1;
                baseDb = (least + most) / 2;
            }
        }
        if (flat > 0 && (sectionDb[0] != 0 || sectionDb[flat - 1] != 0)) {
            Arrays.fill(sectionDb, 0, flat, 0);
            reshape();
        }
        if (flat == 0 || !solve(flat, SPARING_ROUNDS, toleranceDb)) {
            fitAll(toleranceDb);
        }
    }

    private void want(double[] levelsDb) {
        double floor = Double.NEGATIVE_INFINITY;
        for (double level : levelsDb) {
            floor = Math.max(floor, level - RANGE_DB);
        }
        for (int band = 0; band < SECTIONS; band++) {
            wantedDb[band] = Math.max(floor, levelsDb[band]);
        }
        for (int band = 1; band < SECTIONS; band++) {
            wantedDb[band] = Math.max(wantedDb[band], wantedDb[band - 1] - MAX_STEP_DB);
            wantedDb[TOP - band] = Math.max(wantedDb[TOP - band], wantedDb[SECTIONS - band] - MAX_STEP_DB);
        }
    }

    private void fitAll(double toleranceDb) {
        // Bells ripple between their centres, so a plain gain does as much as it can.
        baseDb = median(wantedDb);
        solve(0, MAX_ROUNDS, toleranceDb);
    }

    /** Adjusts the sections from one on, and says whether that was enough. */
    private boolean solve(int first, int rounds, double toleranceDb) {
        double worst = findErrors();
        double stride = 1;
        for (int round = 0; round < rounds && worst > toleranceDb; round++) {
            for (int section = first; section < SECTIONS; section++) {
                sectionDb[section] = Audio.clamp(
                        sectionDb[section] + stride * Matrices.dot(UNMIX[section], errorDb), -RANGE_DB, RANGE_DB);
            }
            reshape();
            double before = worst;
            worst = findErrors();
            stride *= worst > before ? 0.6 : 1;
        }
        return worst <= toleranceDb;
    }

    private void reshape() {
        buildSections();
        for (int band = 0; band < SECTIONS; band++) {
            shapeDb[band] = shapeAt(CENTRES.get(band));
        }
    }

    /** The level of the whole filter at any frequency below half the rate. */
    public double levelDb(double hertz) {
        return baseDb + shapeAt(warp(hertz));
    }

    public void lower(double decibels) {
        baseDb -= decibels;
    }

    /** The plain gain that goes with the sections. */
    double gain() {
        return Audio.amplitude(baseDb + sectionDb[TOP]);
    }

    private double findErrors() {
        double worst = 0;
        for (int band = 0; band < SECTIONS; band++) {
            errorDb[band] = wantedDb[band] - baseDb - shapeDb[band];
            worst = Math.max(worst, Math.abs(errorDb[band]));
        }
        return worst;
    }

    private void buildSections() {
        for (int section = 0; section < SECTIONS; section++) {
            double root = Audio.amplitude(sectionDb[section] / (section == TOP ? -2 : 2));
            if (section == TOP) {
                // The high shelf is a low shelf of the opposite gain, and a plain gain.
                corner[section] = SHELF_CORNER / Math.sqrt(root);
                damping[section] = SHELF_DAMPING;
                bandMix[section] = SHELF_DAMPING * (root - 1);
                lowMix[section] = root * root - 1;
            } else {
                corner[section] = CENTRES.get(section);
                damping[section] = BELL_DAMPING.get(section) / root;
                bandMix[section] = damping[section] * (root * root - 1);
            }
        }
    }

    private double shapeAt(double warped) {
        double above = 1;
        double below = 1;
        for (int section = 0; section < SECTIONS; section++) {
            double square = corner[section] * corner[section];
            double real = square - warped * warped;
            double imaginary = warped * corner[section];
            above *= power(real + lowMix[section] * square, imaginary * (damping[section] + bandMix[section]));
            below *= power(real, imaginary * damping[section]);
        }
        return 10 * Math.log10(above / below) + sectionDb[TOP];
    }

    private static double power(double real, double imaginary) {
        return real * real + imaginary * imaginary;
    }

    private static double median(double[] values) {
        for (double candidate : values) {
            int lower = 0;
            int higher = 0;
            for (double value : values) {
                lower += value < candidate ? 1 : 0;
                higher += value > candidate ? 1 : 0;
            }
            if (lower <= values.length / 2 && higher < values.length / 2) {
                return candidate;
            }
        }
        throw new IllegalArgumentException("the levels are not numbers");
    }

    private static double warp(double hertz) {
        return Math.tan(Math.PI * hertz / Audio.RATE);
    }

    /** Inverts what each section, at a typical gain, does to each band. */
    private static double[][] unmix() {
        double typicalDb = 6;
        double[][] effect = new double[SECTIONS][SECTIONS];
        for (int section = 0; section < SECTIONS; section++) {
            BandDesign alone = new BandDesign();
            alone.sectionDb[section] = typicalDb;
            alone.buildSections();
            for (int band = 0; band < SECTIONS; band++) {
                effect[band][section] = alone.shapeAt(CENTRES.get(band)) / typicalDb;
            }
        }
        return Matrices.invert(effect);
    }
}
