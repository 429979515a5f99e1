package verse.sound.engine;

import static java.util.Objects.requireNonNull;

import org.joml.Vector3d;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import verse.acoustics.Bands;
import verse.acoustics.SphericalHarmonics;
import verse.sound.dsp.Audio;
import verse.sound.dsp.Fader;
import verse.sound.dsp.FilterLanes;
import verse.sound.dsp.Kernels;
import verse.sound.dsp.Limiter;
import verse.sound.dsp.SourceLine;
import verse.sound.space.Setup;

/** The signal chain of one route: delay, bands, gain and direction. A jump is a fade from one voice to another. */
final class Voice {
    /** Inside this distance a source loses its direction, by degrees. */
    private static final double HEAD_METRES = 0.15;

    private static final double JUMP_COSINE = Math.cos(Math.toRadians(30));
    private static final double JUMP_DB = 9;
    private static final double FRAMES_PER_METRE = Audio.RATE / Audio.METRES_PER_SECOND;

    /** Whether it goes into the shared field, and not through its own pan. A change is a cross-fade. */
    boolean shared;

    private final Setup.Pan pan;
    private final int latency;
    private final DelayInterpolator length = new DelayInterpolator();
    private final TurnInterpolator direction = new TurnInterpolator();
    private final Colour colour = new Colour();
    private final Fader fader = new Fader(0);
    private final Fader own = new Fader(1);
    private final Vector3d heard = new Vector3d();
    private final double[] harmonics = new double[FilterLanes.HARMONICS];
    private final Fader level = new Fader(1);
    private Submixes.@Nullable Submix submix;
    private @Nullable Route route;
    private @Nullable Arrival arrival;
    private boolean fresh;
    private boolean released;
    private boolean panning;
    private double metresBefore;
    private int sections;

    Voice(Setup setup) {
        pan = setup.newPan();
        latency = latency(setup);
    }

    /** The frames that a signal waits before its pan, so that all setups are equally late. */
    static int latency(Setup setup) {
        return Audio.LATENCY - Limiter.LOOK_AHEAD - setup.latency();
    }

    /** A feed of the reverberation may be given a submix, which then does its filtering. */
    void start(Route played, Arrival first, @Nullable Voice jumped, Submixes.@Nullable Submix into) {
        submix = into;
        route = played;
        arrival = first;
        fresh = true;
        released = false;
        shared = false;
        panning = false;
        if (jumped == null) {
            length.start(first);
        } else {
            length.startAfter(jumped.length, first);
        }
        Vector3dc way = first.direction();
        direction.jump(way.x(), way.y(), way.z(), 0, first.seconds());
        fader.jump(played.source.line.samples.isSilentBefore((int) delay(first.metres())) ? 1 : 0);
    }

    /** Heads for the route's latest arrival, or returns false if that is too far for a glide. */
    @SuppressWarnings("ReferenceEquality")
    boolean follow(Arrival next) {
        Arrival last = requireNonNull(arrival);
        if (next == last) {
            return true;
        }
        Vector3dc way = next.direction();
        boolean inHead = next.metres() < HEAD_METRES / 2;
        boolean jumps = next.kind() != last.kind()
                || (next.kind() == Arrival.Kind.LATE ? next.metres() != last.metres() : length.isJump(next))
                || (!inHead && way.dot(last.direction()) < JUMP_COSINE);
        for (int band = 0; next.levelsDb() != last.levelsDb() && band < Bands.COUNT; band++) {
            jumps |= Math.abs(next.levelsDb().get(band) - last.levelsDb().get(band)) > JUMP_DB;
        }
        jumps |= submix != null && !submix.fits(next.levelsDb());
        if (!jumps) {
            arrival = next;
            length.aim(next);
            if (inHead) {
                direction.jump(way.x(), way.y(), way.z(), 0, next.seconds());
            } else {
                direction.aim(way.x(), way.y(), way.z(), 0, next.seconds());
            }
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

    /** Whether it is a reflection that has not left its route. */
    boolean isReflection() {
        return !released && kind() == Arrival.Kind.EARLY;
    }

    boolean isFresh() {
        return fresh;
    }

    /** Lets go of the route, so that a closed source can be collected. */
    void retire() {
        route = null;
    }

    Route route() {
        return requireNonNull(route);
    }

    /** A bed and a part of a submix have no filter of their own. */
    boolean needsLane() {
        return submix == null && kind() != Arrival.Kind.BED;
    }

    /** How many sections its filter ran in the last block. */
    int sections() {
        return sections;
    }

    /** Plays one that needs no lane. */
    void play(Beds beds, Kernels kernels) {
        fader.step(released ? 0 : 1);
        if (submix == null) {
            route().source.addTo(beds, fader.from(), fader.to());
        } else {
            level.step(submix.gainFor(requireNonNull(arrival).levelsDb()), fresh);
            readFeed(kernels);
            submix.add(kernels.block, fader.from() * level.from(), fader.to() * level.to());
        }
        fresh = false;
    }

    /** Reads this block from the source into a lane. If it is patient, small changes of colour wait. */
    void enter(BlockContext context, Kernels kernels, int lane, boolean patient) {
        Arrival now = requireNonNull(arrival);

        fader.step(released ? 0 : 1);
        own.step(shared ? 0 : 1, fresh);
        metresBefore = length.metres();
        length.step(context.seconds + Audio.BLOCK_SECONDS);
        double airMetres = now.kind() == Arrival.Kind.LATE ? 0 : length.metres();
        if (fresh) {
            colour.start(
                    now.levelsDb(),
                    context.airDbPerMetre,
                    airMetres,
                    context.exact || now.kind() == Arrival.Kind.DIRECT);
        } else {
            colour.follow(now.levelsDb(), context.airDbPerMetre, airMetres, patient);
        }
        SourceLine line = route().source.line;
        if (now.kind() == Arrival.Kind.LATE) {
            readFeed(kernels);
        } else if (!context.exact) {
            kernels.readQuickly(line, delay(metresBefore), delay(length.metres()));
        } else {
            kernels.read(line.samples, delay(metresBefore), delay(length.metres()));
        }
        kernels.lanes.enter(lane, colour.filter);
    }

    /** Adds the filtered lane to a bus, or marks it for the shared field. */
    void leave(BlockContext context, Kernels kernels, int lane, Bus bus) {
        if (kind() == Arrival.Kind.LATE) {
            kernels.lanes.take(lane, fader.from(), fader.to());
            bus.feed(route().reverb(), kernels.block);
        } else {
            place(context, kernels, lane, bus);
        }
        kernels.lanes.leave(lane);
        sections = colour.filter.sections();
        fresh = false;
    }

    static float spreading(double metres) {
        return metres > 1 ? (float) (1 / metres) : 1;
    }

    private void place(BlockContext context, Kernels kernels, int lane, Bus bus) {
        boolean early = kind() == Arrival.Kind.EARLY;
        Fader reference = route().source.reference;
        float from = fader.from()
                * (early ? context.early.from() * spreading(metresBefore) : spreading(metresBefore / reference.from()));
        float to = fader.to()
                * (early
                        ? context.early.to() * spreading(length.metres())
                        : spreading(length.metres() / reference.to()));
        float focus = focus(length.metres());
        boolean turned = direction.step(context.seconds + Audio.BLOCK_SECONDS);
        turned |= fresh || context.headTurned || focus(metresBefore) != focus;
        if (turned) {
            context.toHead.transformUnit(direction.now.x, direction.now.y, direction.now.z, heard);
        }

        // A pan runs for one block more, until its filters are empty.
        if (!own.isShut() || panning) {
            if (!panning) {
                pan.reset();
            }
            if (!panning || (turned && context.exact)) {
                pan.aim(heard, focus, kernels);
            } else if (turned) {
                pan.steer(heard, focus, kernels);
            }

            kernels.lanes.take(lane, from * own.from(), to * own.to());
            pan.mix(kernels, bus.channels);
            panning = !own.isShut();
        }
        if (own.from() < 1 || own.to() < 1) {
            if (fresh || own.from() == 1) {
                SphericalHarmonics.evaluate(heard, harmonics);
            }
            kernels.lanes.share(lane, harmonics, heard, from * (1 - own.from()), to * (1 - own.to()));
        }
    }

    private void readFeed(Kernels kernels) {
        route().source.line.samples.read((int) Math.round(delay(length.metres())), kernels.block);
    }

    private Arrival.Kind kind() {
        return requireNonNull(arrival).kind();
    }

    private double delay(double metres) {
        return latency + metres * FRAMES_PER_METRE;
    }

    private static float focus(double metres) {
        return metres >= HEAD_METRES ? 1 : Audio.fade(metres / HEAD_METRES);
    }
}
