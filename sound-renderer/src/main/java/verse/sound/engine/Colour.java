package verse.sound.engine;

import verse.acoustics.Bands;
import verse.sound.dsp.Audio;
import verse.sound.dsp.BandDesign;
import verse.sound.dsp.BandFilter;

/** The band filter of one voice, which follows its walls and its air. */
final class Colour {
    private static final double MAX_DB_PER_BLOCK = 1;
    private static final double UNHEARD_DB = 0.05;
    private static final double FIT_DB = 0.1;
    private static final double LOOSE_FIT_DB = 0.3;

    /** Unless the sound has to be exact, a change of less than this waits for its group's turn. */
    private static final double PATIENT_DB = 0.5;

    final BandFilter filter = new BandFilter();
    private double toleranceDb;
    private final BandDesign design = new BandDesign();
    private final double[] levelsDb = new double[Bands.COUNT];

    void start(Bands wallsDb, Bands air, double airMetres, boolean closely) {
        toleranceDb = closely ? FIT_DB : LOOSE_FIT_DB;
        for (int band = 0; band < Bands.COUNT; band++) {
            levelsDb[band] = wallsDb.get(band) - air.get(band) * airMetres;
        }
        design.reset();
        design.fitSparingly(levelsDb, toleranceDb);
        filter.start(design);
    }

    void follow(Bands wallsDb, Bands air, double airMetres, boolean patient) {
        boolean differs = false;
        for (int band = 0; band < Bands.COUNT; band++) {
            differs |= Math.abs(wallsDb.get(band) - air.get(band) * airMetres - levelsDb[band])
                    > (patient ? PATIENT_DB : UNHEARD_DB);
        }
        if (differs) {
            for (int band = 0; band < Bands.COUNT; band++) {
                levelsDb[band] = Audio.clamp(
                        wallsDb.get(band) - air.get(band) * airMetres,
                        levelsDb[band] - MAX_DB_PER_BLOCK,
                        levelsDb[band] + MAX_DB_PER_BLOCK);
            }
            design.fitSparingly(levelsDb, toleranceDb);
            filter.retune(design);
        }
    }
}
