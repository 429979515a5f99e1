"""The noise of Blender.Noise under its newer names. Its values are not Blender's."""
from __future__ import absolute_import, division

from Blender import Noise as _Noise
from mathutils import Vector as _Vector

_BASES = dict(_Noise.NoiseTypes, PERLIN_ORIGINAL=1, PERLIN_NEW=2)
types = _Noise.NoiseTypes
random, seed_set, cell = _Noise.random, _Noise.setRandomSeed, _Noise.cellNoise


def _with_basis(function, count, make=float):
    """The basis follows so many arguments, as a name or as a number."""
    def call(*arguments, **options):
        basis = options.pop('noise_basis', arguments[count] if len(arguments) > count else 1)
        if basis not in _BASES and basis not in _BASES.values():
            raise ValueError('there is no noise basis %r' % (basis,))
        names = {'amplitude_scale': 'ampscale', 'frequency_scale': 'freqscale'}
        options = dict((names.get(name, name), value) for name, value in options.items())
        return make(function(*arguments[:count] + (_BASES.get(basis, basis),) + arguments[count + 1:], **options))
    return call


noise = _with_basis(_Noise.noise, 1)
noise_vector = _with_basis(_Noise.vNoise, 1, _Vector)
turbulence = _with_basis(_Noise.turbulence, 3)
turbulence_vector = _with_basis(_Noise.vTurbulence, 3, _Vector)
fractal = _with_basis(_Noise.fBm, 4)
multi_fractal = _with_basis(_Noise.multiFractal, 4)
hetero_terrain = _with_basis(_Noise.heteroTerrain, 5)
hybrid_multi_fractal = _with_basis(_Noise.hybridMFractal, 6)
ridged_multi_fractal = _with_basis(_Noise.ridgedMFractal, 6)


def cell_vector(position):
    return _Vector(_Noise.cellNoiseV(position))


def random_unit_vector(size=3):
    from random import Random
    numbers = Random(random())
    return _Vector([numbers.gauss(0, 1) for _ in range(size)]).normalized()
