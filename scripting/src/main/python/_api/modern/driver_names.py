"""bpy.app.driver_namespace."""
from __future__ import absolute_import, division

import bpy
from _api.modern import math3


def clamp(value, low=0.0, high=1.0):
    return max(low, min(high, value))


def lerp(start, end, factor):
    return start + (end - start) * factor


def smoothstep(start, end, value):
    share = clamp((value - start) / (end - start))
    return share * share * (3 - 2 * share)


class _Noise(object):
    def __getattr__(self, name):
        from mathutils import noise
        return getattr(noise, name)


NAMESPACE = dict((name, value) for name, value in vars(math3).items() if not name.startswith('_'))
NAMESPACE.update(bpy=bpy, clamp=clamp, lerp=lerp, smoothstep=smoothstep, noise=_Noise())
