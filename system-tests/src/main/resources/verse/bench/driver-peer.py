"""The work of driver.py for CPython 3, on plain objects."""
import math
import sys
import time
import types

COUNT, FRAMES = 1000, 500


class Thing:
    __slots__ = ('LocX', 'LocY', 'LocZ')

    def __init__(self):
        self.LocX, self.LocY, self.LocZ = 2.0, 0.5, 0.0


state, named = {}, {'Cube': Thing()}
blender = types.ModuleType('Blender')
blender.Get = state.get
driver = eval('lambda self: ' + sys.stdin.readline(), {'m': math, 'b': blender, 'ob': named.get})
things = [Thing() for _ in range(COUNT)]


def play():
    for frame in range(FRAMES):
        state['curframe'] = frame
        for thing in things:
            thing.LocZ = driver(thing)


while sys.stdin.readline():
    start = time.perf_counter()
    play()
    print(COUNT * FRAMES / (time.perf_counter() - start), things[-1].LocZ, flush=True)
