"""Runs in the tool and in CPython 3. The first line of input has expressions, parted by tabs.

Each further line asks for a round. The answer is drivers a second, and the value of each expression.
"""
from __future__ import division, print_function

import math
import sys
import time

COUNT, FRAMES = 1000, 500
CONSTANTS = 'amplitude, period = 1.5, 24.0'
texts = sys.stdin.readline().strip().split('\t')


def in_the_tool():
    import Blender
    Blender.Object.New('Empty', 'Cube').LocX = 2
    Blender.Text.New('pydrivers.py').write(CONSTANTS)
    ipos = [Blender.Ipo.New('Object', 'Wave') for _ in texts]
    for ipo, text in zip(ipos, texts):
        curve = ipo.addCurve('LocZ')
        curve.driver, curve.driverExpression = 2, text
    things = [Blender.Object.New('Empty', 'Thing') for _ in range(COUNT)]
    for index, thing in enumerate(things):
        # Out of the scene, they cause no traffic, as the peer's do not.
        Blender.Scene.GetCurrent().unlink(thing)
        thing.LocY, thing.ipo = 0.5, ipos[index % len(ipos)]
    return things, lambda frame: Blender.Set('curframe', frame)


class Thing(object):
    __slots__ = ('LocX', 'LocY', 'LocZ')

    def __init__(self):
        self.LocX, self.LocY, self.LocZ = 2.0, 0.5, 0.0


def in_cpython():
    """Blender's functions are stood in for by C functions that do less: a lookup, and for noise a sum."""
    state, blender, noise, constants = {}, type(math)('b'), type(math)('n'), type(math)('p')
    blender.Get, noise.noise = state.get, sum
    eval(compile(CONSTANTS, 'pydrivers', 'exec'), vars(constants))
    names = dict(vars(math), m=math, b=blender, n=noise, p=constants, ob={'Cube': Thing()}.get)
    drivers = [eval('lambda self: ' + text, names) for text in texts]
    pairs = [(Thing(), drivers[index % len(drivers)]) for index in range(COUNT)]

    def go_to(frame):
        state['curframe'], names['frame'] = frame, float(frame)
        for thing, driver in pairs:
            thing.LocZ = driver(thing)

    return [thing for thing, _ in pairs], go_to


things, go_to = in_the_tool() if sys.version_info[0] == 2 else in_cpython()
while sys.stdin.readline():
    start = time.time()
    for frame in range(FRAMES):
        go_to(frame)
    print(COUNT * FRAMES / (time.time() - start), *[float(thing.LocZ) for thing in things[:len(texts)]])
    sys.stdout.flush()
