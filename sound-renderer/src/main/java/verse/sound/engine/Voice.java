package verse.sound.engine;

import static java.util.Objects.requireNonNull;

import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import verse.acoustics.Bands;
import verse.sound.dsp.Audio;
import verse.sound.dsp.BandDesign;
import verse.sound.dsp.BandFilter;
import verse.sound.dsp.Fader;
import verse.sound.dsp.Kernels;
import verse.sound.dsp.Limiter;
import verse.sound.space.Setup;

/** The signal chain of one route: delay, bands, gain and direction. A jump is a fade from one voice to another. */
final class Voice {
    /** The share of the way to a new direction that is turned in a block. */
    static final double TURN = 0.4;

    /** Inside this distance a source loses its direction, by degrees. */
    private static final double HEAD_METRES = 0.15;

    private static final double JUMP_COSINE = Math.cos(Math.toRadians(30));

    /** A reflection that has turned by less than this is panned anew only every few blocks, which saves a fifth of the time. */
    private static final double SMALL_TURN_COSINE = Math.cos(Math.toRadians(1.5));

    private static final int BLOCKS_PER_SMALL_TURN = 4;
    private static final double JUMP_DB = 9;
    private static final double MAX_DB_PER_BLOCK = 1;
    private static final double UNHEARD_DB = 0.05;
    private static final double FIT_DB = 0.1;
    private static final double FRAMES_PER_METRE = Audio.RATE / Audio.METRES_PER_SECOND;

    private final Setup.Pan pan;
    private final int latency;
    private final DelayInterpolator glide = new DelayInterpolator();
    private final Fader fader = new Fader(0);
    private final BandDesign design = new BandDesign();
    private final BandFilter filter = new BandFilter();
    private final double[] levelsDb = new double[Bands.COUNT];
    private final Vector3d direction = new Vector3d();
    private final Vector3d heard = new Vector3d();

    private final Vector3d aimed = new Vector3d();
    private boolean aimIsStale;
    private @Nullable Route route;
    private @Nullable Arrival arrival;
    private boolean fresh;
    private boolean released;
    private double metresBefore;

    Voice(Setup setup) {
        pan = setup.newPan();
        latency = Audio.LATENCY - Limiter.LOOK_AHEAD - setup.latency();
    }

    void start(Route played, Arrival first, @Nullable Voice jumped) {
        route = played;
        arrival = first;
        fresh = true;
        released = false;
        if (jumped == null) {
            glide.start(first);
        } else {
            glide.startAfter(jumped.glide, first);
        }
        direction.set(first.direction());
        fader.jump(played.source.line.isSilentBefore((int) delay(first.metres())) ? 1 : 0);
    }

    /** Heads for the route's latest arrival, or returns false if that is too far for a glide. */
    @SuppressWarnings("ReferenceEquality")
    boolean follow(Arrival next) {
        Arrival last = requireNonNull(arrival);
        if (next == last) {
            return true;
        }
        boolean jumps = next.kind() != last.kind()
                || (next.kind() == Arrival.Kind.LATE ? next.metres() != last.metres() : glide.isJump(next))
                || (!isInHead(next) && next.direction().dot(direction) < JUMP_COSINE);
        for (int band = 0; next.levelsDb() != last.levelsDb() && band < Bands.COUNT; band++) {
            jumps |= Math.abs(next.levelsDb().get(band) - last.levelsDb().get(band)) > JUMP_DB;
        }
        if (!jumps) {
            arrival = next;
            glide.aim(next);
        }
        // Two fades add up to 1 only if the first is over before the next begins.
        return !jumps || fader.to() < 1;
    }

    /** Leaves its route, and fades out. */
    void release() {
        if (!released) {
            route().voice = null;
            released = true;
        }
    }

    boolean isSpent() {
        return released && fader.isShut();
    }

    /** Lets go of the route, so that a closed source can be collected. */
    void retire() {
        route = null;
    }

    Route route() {
        return requireNonNull(route);
    }

    /** Reads this block from the source into a lane. */
    void enter(BlockContext moment, Kernels kernels, int lane) {
        fader.step(released ? 0 : 1);
        metresBefore = glide.metres();
        glide.step(moment.seconds + Audio.BLOCK_SECONDS);
        colour(requireNonNull(arrival), moment.airDbPerMetre);
        kernels.read(route().source.line, delay(metresBefore), delay(glide.metres()));
        kernels.enter(lane, filter);
    }

    /** Adds the filtered lane to a bus. */
    void leave(BlockContext moment, Kernels kernels, int lane, Bus bus) {
        Arrival now = requireNonNull(arrival);
        if (now.kind() == Arrival.Kind.LATE) {
            kernels.leave(lane, filter, fader.from(), fader.to());
            bus.feed(route().reverb(), kernels.block);
        } else {
            turn(now, moment, kernels, lane);
            boolean early = now.kind() == Arrival.Kind.EARLY;
            float from = fader.from() * spreading(metresBefore) * (early ? moment.early.from() : 1);
            float to = fader.to() * spreading(glide.metres()) * (early ? moment.early.to() : 1);
            kernels.leave(lane, filter, from, to);
            pan.mix(kernels, bus.channels);
        }
        fresh = false;
    }

    static float spreading(double metres) {
        return metres > 1 ? (float) (1 / metres) : 1;
    }

    private void colour(Arrival now, Bands air) {
        double airMetres = now.kind() == Arrival.Kind.LATE ? 0 : glide.metres();
        boolean differs = fresh;
        for (int band = 0; band < Bands.COUNT; band++) {
            differs |= Math.abs(now.levelsDb().get(band) - air.get(band) * airMetres - levelsDb[band]) > UNHEARD_DB;
        }
        if (!differs) {
            return;
        }
        for (int band = 0; band < Bands.COUNT; band++) {
            double wanted = now.levelsDb().get(band) - air.get(band) * airMetres;
            levelsDb[band] = fresh
                    ? wanted
                    : Audio.clamp(wanted, levelsDb[band] - MAX_DB_PER_BLOCK, levelsDb[band] + MAX_DB_PER_BLOCK);
        }
        if (fresh) {
            design.reset();
            design.fit(levelsDb, FIT_DB);
            filter.start(design);
        } else {
            design.fit(levelsDb, FIT_DB);
            filter.retune(design);
        }
    }

    private void turn(Arrival now, BlockContext moment, Kernels kernels, int lane) {
        boolean turning = !direction.equals(now.direction(), 0);
        if (turning && (isInHead(now) || direction.distanceSquared(now.direction()) < 1e-10)) {
            direction.set(now.direction());
        } else if (turning) {
            direction.lerp(now.direction(), TURN).normalize();
        }
        if (fresh) {
            pan.reset();
        }
        aimIsStale |= fresh || turning || moment.headTurned || focus(metresBefore) != focus(glide.metres());
        if (aimIsStale) {
            moment.toHead.transform(direction, heard);
            if (fresh
                    || now.kind() == Arrival.Kind.DIRECT
                    || (moment.blockNumber + lane) % BLOCKS_PER_SMALL_TURN == 0
                    || heard.dot(aimed) < SMALL_TURN_COSINE) {
                pan.aim(aimed.set(heard), focus(glide.metres()), kernels);
                aimIsStale = false;
            }
        }
    }

    private double delay(double metres) {
        return latency + metres * FRAMES_PER_METRE;
    }

    private static boolean isInHead(Arrival arrival) {
        return arrival.metres() < HEAD_METRES / 2;
    }

    private static float focus(double metres) {
        return Audio.fade(metres / HEAD_METRES);
    }
}
