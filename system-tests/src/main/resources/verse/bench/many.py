"""10,000 objects, each with an expression of its own."""
from Blender import Ipo, Object

for number in range(10000):
    thing = Object.New('Empty', 'Thing')
    thing.ipo = Ipo.New('Object', 'Wave')
    curve = thing.ipo.addCurve('LocZ')
    curve.driver = 2
    curve.driverExpression = 'm.sin(b.Get("curframe") / 10.0 + %d) + self.LocY' % number

clock = Object.New('Empty', 'Clock')
clock.ipo = Ipo.New('Object', 'Clock')
curve = clock.ipo.addCurve('LocX')
curve.driver = 2
curve.driverExpression = '__import__("sys").stdout.write("%d\\n" % b.Get("curframe")) or 0'
