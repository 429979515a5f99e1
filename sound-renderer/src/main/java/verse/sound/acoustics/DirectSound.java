package verse.sound.acoustics;

import java.util.List;
import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import verse.sound.dsp.Audio;
import verse.sound.dsp.Bands;

/** The direct path, which an obstacle muffles. */
final class DirectSound {
    private static final int DIRECTIONS = 16;
    private static final double LEAST_SWERVE = 0.05;
    private static final double MOST_SWERVE = 30;
    private static final double SWERVE_GROWTH = 1.2;
    private static final int HALVINGS = 6;

    /** What ISO 9613-2 allows a barrier at most. */
    private static final double MAX_BARRIER_DB = 25;

    /** A light partition. */
    private static final Bands THROUGH_WALL_DB = Bands.from(band -> 12 + 4 * band);

    private final Ray ray;
    private final Vector3dc listener;
    private final Vector3dc source;

    private DirectSound(Ray ray, Vector3dc listener, Vector3dc source) {
        this.ray = ray;
        this.listener = listener;
        this.source = source;
    }

    static Echo between(Ray ray, Vector3dc listener, Vector3dc source) {
        return new DirectSound(ray, listener, source).find();
    }

    private Echo find() {
        if (ray.isClear(listener, source)) {
            return straight(Bands.ZERO);
        }
        double metres = listener.distance(source);
        double nearFace = ray.metres();
        double farFace = ray.isClear(source, listener) ? nearFace : metres - ray.metres();
        Vector3d bend = bendAround(listener.lerp(source, (nearFace + farFace) / 2 / metres, new Vector3d()));
        if (bend == null) {
            return straight(THROUGH_WALL_DB);
        }
        double around = listener.distance(bend) + bend.distance(source);
        // Maekawa's curve, less the 5 dB at the shadow's edge, where the sound would otherwise jump.
        Bands lossDb = Bands.from(band -> {
            double fresnel = 2 * Math.max(0, around - metres) * Bands.hertz(band) / Audio.METRES_PER_SECOND;
            return Math.min(10 * Math.log10(1 + 20 * fresnel), Math.min(MAX_BARRIER_DB, THROUGH_WALL_DB.get(band)));
        });
        Vector3d image = bend.sub(listener, new Vector3d()).normalize(around).add(listener);
        return new Echo(List.of(), List.of(listener, bend, source), image, absorption(lossDb));
    }

    /** The nearest point beside an obstacle from which both ends can be seen. */
    private @Nullable Vector3d bendAround(Vector3dc obstacle) {
        Vector3d line = source.sub(listener, new Vector3d()).normalize();
        Vector3d first =
                new Vector3d(Math.abs(line.y) < 0.99 ? 0 : 1, 1, 0).cross(line).normalize();
        Vector3d second = line.cross(first, new Vector3d());
        Vector3d aside = new Vector3d();
        Vector3d bend = new Vector3d();
        Vector3d best = null;
        for (double swerve = LEAST_SWERVE; swerve < MOST_SWERVE && best == null; swerve *= SWERVE_GROWTH) {
            for (int turn = 0; turn < DIRECTIONS; turn++) {
                double angle = 2 * Math.PI * turn / DIRECTIONS;
                first.mul(Math.cos(angle), aside).fma(Math.sin(angle), second);
                if (seesBoth(obstacle.fma(swerve, aside, bend))) {
                    Vector3d found = tighten(obstacle, aside, swerve);
                    best = best == null || found.distance(obstacle) < best.distance(obstacle) ? found : best;
                }
            }
        }
        return best;
    }

    private Vector3d tighten(Vector3dc obstacle, Vector3dc aside, double swerve) {
        double open = swerve;
        double shut = swerve > LEAST_SWERVE ? swerve / SWERVE_GROWTH : 0;
        Vector3d bend = new Vector3d();
        for (int step = 0; step < HALVINGS; step++) {
            double middle = (open + shut) / 2;
            if (seesBoth(obstacle.fma(middle, aside, bend))) {
                open = middle;
            } else {
                shut = middle;
            }
        }
        return obstacle.fma(open, aside, bend);
    }

    /** Each ray goes a little past the bend, which could otherwise lie in the wall and see both its sides. */
    private boolean seesBoth(Vector3dc bend) {
        return !ray.castTo(listener, bend, Wall.THICKNESS, Ray.NO_WALL)
                && !ray.castTo(source, bend, Wall.THICKNESS, Ray.NO_WALL);
    }

    private Echo straight(Bands lossDb) {
        return new Echo(List.of(), List.of(listener, source), source, absorption(lossDb));
    }

    private static Bands absorption(Bands lossDb) {
        return lossDb.map(loss -> 1 - Math.pow(10, -loss / 10));
    }
}
