"""Each line of input asks for one round. The answer is drivers a second, and the last one's value."""
import sys
import time

import Blender
from Blender import Ipo, Object, Scene

COUNT, FRAMES = 1000, 500
scene = Scene.GetCurrent()
Object.New('Empty', 'Cube').LocX = 2
ipo = Ipo.New('Object', 'Wave')
curve = ipo.addCurve('LocZ')
curve.driver = 2
curve.driverExpression = sys.stdin.readline()
things = [Object.New('Empty', 'Thing') for _ in range(COUNT)]
for thing in things:
    # Out of the scene, they cause no traffic, as the peer's do not.
    scene.unlink(thing)
    thing.LocY, thing.ipo = 0.5, ipo

while sys.stdin.readline():
    start = time.time()
    for frame in range(FRAMES):
        Blender.Set('curframe', frame)
    print COUNT * FRAMES / (time.time() - start), things[-1].LocZ
