"""Noise and fractals, after Perlin and Musgrave."""
from __future__ import absolute_import, division

from math import cos, pi, sin, sqrt

from _api.base import numbered
from java.util import Random as _Random
from verse.script.python import Noise as _Noise

NoiseTypes = numbered('BLENDER STDPERLIN NEWPERLIN VORONOI_F1 VORONOI_F2 VORONOI_F3 VORONOI_F4 VORONOI_F2F1 VORONOI_CRACKLE - - - - - CELLNOISE')
DistanceMetrics = numbered('DISTANCE DISTANCE_SQUARED MANHATTAN CHEBYCHEV MINKOVSKY_HALF MINKOVSKY_FOUR MINKOVSKY')

_random = _Random()


def random():
    return _random.nextDouble()


def setRandomSeed(seed):
    """With 0 the seed is new each time."""
    _random.setSeed(int(seed) or _Random().nextLong())


def randuvec():
    z, angle = 2 * random() - 1, 2 * pi * random()
    return [sqrt(1 - z * z) * cos(angle), sqrt(1 - z * z) * sin(angle), z]


def noise(xyz, type=1):
    if not isinstance(type, int):
        raise TypeError('the type of noise is one of Noise.NoiseTypes, not %r' % (type,))
    return _Noise.of(type, xyz[0], xyz[1], xyz[2])


def _three(function, xyz, *arguments):
    return [function([value + shift for value in xyz], *arguments) for shift in (9.321, 0, -7.951)]


def vNoise(xyz, type=1):
    return _three(noise, xyz, type)


def cellNoise(xyz):
    return noise(xyz, NoiseTypes.CELLNOISE)


def cellNoiseV(xyz):
    return [cellNoise([value + shift for value in xyz]) for shift in (0, 17, 43)]


def turbulence(xyz, octaves, hard, basis=1, ampscale=0.5, freqscale=2.0):
    levels = [noise([value * freqscale ** octave for value in xyz], basis) * ampscale ** octave for octave in range(octaves)]
    return sum(map(abs, levels) if hard else levels)


def vTurbulence(xyz, *arguments):
    return _three(turbulence, xyz, *arguments)


def _octaves(xyz, H, lacunarity, octaves, basis):
    """The noise and the weight of each octave. A fraction of one counts for that much."""
    for octave in range(int(octaves) + (octaves % 1 > 0)):
        yield noise([value * lacunarity ** octave for value in xyz], basis), lacunarity ** (-H * octave) * min(1, octaves - octave)


def fBm(xyz, H, lacunarity, octaves, basis=1):
    return sum(level * weight for level, weight in _octaves(xyz, H, lacunarity, octaves, basis))


def multiFractal(xyz, H, lacunarity, octaves, basis=1):
    return reduce(lambda product, (level, weight): product * (1 + level * weight), _octaves(xyz, H, lacunarity, octaves, basis), 1.0)


def vlNoise(xyz, distortion, type1=1, type2=1):
    return noise([value + distortion * shift for value, shift in zip(xyz, vNoise(xyz, type1))], type2)


def heteroTerrain(xyz, H, lacunarity, octaves, offset, basis=1):
    height = 0.0
    for octave, (level, weight) in enumerate(_octaves(xyz, H, lacunarity, octaves, basis)):
        height += (level + offset) * weight * (height if octave else 1)
    return height


def hybridMFractal(xyz, H, lacunarity, octaves, offset, gain, basis=1):
    height, carry = 0.0, 1.0
    for level, weight in _octaves(xyz, H, lacunarity, octaves, basis):
        signal = (level + offset) * weight * max(0, min(1, carry))
        height, carry = height + signal, gain * signal
    return height


def ridgedMFractal(xyz, H, lacunarity, octaves, offset, gain, basis=1):
    height, carry = 0.0, 1.0
    for level, weight in _octaves(xyz, H, lacunarity, octaves, basis):
        signal = (offset - abs(level)) ** 2 * max(0, min(1, carry))
        height, carry = height + signal * weight, gain * signal
    return height


def voronoi(xyz, distance_metric=0, exponent=2.5):
    nearest = _Noise.voronoi(xyz[0], xyz[1], xyz[2], distance_metric, exponent)
    return [[point[0] for point in nearest], [tuple(point[1:]) for point in nearest]]
