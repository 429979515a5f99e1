"""The module math of a modern file, which is that of Python 3."""
from __future__ import absolute_import, division

import math as _math

globals().update((name, value) for name, value in vars(_math).items() if not name.startswith('_'))
tau, inf, nan = 2 * _math.pi, float('inf'), float('nan')


def floor(number):
    return int(_math.floor(number))


def ceil(number):
    return int(_math.ceil(number))


def log2(number):
    fraction, exponent = _math.frexp(number)
    return exponent - 1 + _math.log(2 * fraction, 2)


def gcd(a, b):
    return gcd(b, a % b) if b else abs(a)


def isfinite(number):
    return abs(number) < inf


def isclose(a, b, rel_tol=1e-9, abs_tol=0.0):
    return a == b or (isfinite(a - b) and abs(a - b) <= max(rel_tol * max(abs(a), abs(b)), abs_tol))


def dist(one, other):
    return _math.sqrt(sum((a - b) ** 2 for a, b in zip(one, other)))
