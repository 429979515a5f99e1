package verse.acoustics;

/** Steele, Lea and Flood's generator, 2014. Unlike Java's own, it can be seeded again for each ray without a new object. */
final class SplitMix {
    private static final long GAMMA = 0x9e3779b97f4a7c15L;

    private long state;

    static long mix(long value) {
        long mixed = value + GAMMA;
        mixed = (mixed ^ (mixed >>> 30)) * 0xbf58476d1ce4e5b9L;
        mixed = (mixed ^ (mixed >>> 27)) * 0x94d049bb133111ebL;
        return mixed ^ (mixed >>> 31);
    }

    static double unit(long bits) {
        return (bits >>> 11) * 0x1p-53;
    }

    void seed(long seed) {
        state = mix(seed);
    }

    double next() {
        state += GAMMA;
        return unit(mix(state));
    }
}
