package verse.acoustics;

import verse.Internal;

/**
 * What a material does with the sound that meets it, as shares of energy.
 *
 * @param scattering of the reflected energy, the share that leaves by Lambert's law and not as from a mirror
 * @param transmission what comes through a wall of it. That is a part of what it absorbs, and so no more than that.
 */
@Internal
public record Surface(String name, Bands absorption, Bands scattering, Bands transmission) {
    public Surface {
        Bands unbounded = transmission;
        transmission = Bands.from(band -> Math.min(absorption.get(band), unbounded.get(band)));
    }

    double specular(int band) {
        return (1 - absorption.get(band)) * (1 - scattering.get(band));
    }
}
