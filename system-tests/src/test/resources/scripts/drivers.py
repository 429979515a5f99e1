from math import pi, sin

import Blender
from Blender import Lamp, Material, Mesh, Object, Text
from checks import drive, near

last, middle, first = [Object.New('Empty', name) for name in ('Last', 'Middle', 'First')]
drive(last, 'LocX', 'ob("Mid" + "dle").LocX + 1')
drive(middle, 'LocX', '2 * ob("First").LocX')
drive(first, 'LocX', 'b.Get("curframe")')
drive(first, 'LocY', 'self.LocX * 10')
drive(first, 'RotZ', '9')
Blender.Set('curframe', 20)
near((last.LocX, first.LocY, first.RotZ), (41, 200, pi / 2))

Mesh.New('Dots').verts.extend([(0, 0, 0), (1, 0, 0)])
paint, lamp = Material.New('Paint'), Lamp.New()
drive(paint, 'R', 'len(me("Dots").verts) / 8.0')
drive(lamp, 'Energ', 'ma("Paint").R * 2')
drive(last, 'LocY', 'sin(1) + m.sin(1) + math.sin(1) + (Blender is blender is b) + (noise is n)')
Blender.Set('curframe', 21)
near((paint.R, lamp.energy, last.LocY), (0.25, 0.5, 3 * sin(1) + 2))

keyed = drive(middle, 'LocZ', '5')
keyed.interpolation = Blender.IpoCurve.InterpTypes.LINEAR
keyed[0], keyed[10] = 100, 200
Blender.Set('curframe', 22)
near(middle.LocZ, 150)

helpers = Text.New('pydrivers.py')
helpers.write('factor = 2\n')
drive(last, 'LocZ', 'p.factor * pydrivers.factor')
Blender.Set('curframe', 23)
helpers.write('factor = 3\n')
Blender.Set('curframe', 24)
near(last.LocZ, 4)
drive(last, 'LocZ', 'p.factor * pydrivers.factor')
Blender.Set('curframe', 25)
near(last.LocZ, 9)

# Plain arithmetic takes a shorter way, and has to give what Python gives.
import math
import random
random.seed(5)
names = dict(vars(math), m=math, b=Blender, ob=Object.Get, ma=Material.Get, self=first)
atoms = '1 7 -3 2.5 0.1 pi m.pi self.LocY self.Layers ob("Middle").LocZ ma("Paint").R b.Get("curframe")'.split()


def expression(depth):
    if depth == 0:
        return random.choice(atoms)
    shape = random.choice(['(%s + %s)', '(%s - %s)', '%s * %s', '%s / %s', '-%s / %s', 'sin(%s) + m.floor(%s)'])
    return shape % (expression(depth - 1), expression(random.randrange(depth)))


for text in [expression(3) for _ in range(300)]:
    try:
        wanted = eval(text, names)
    except ZeroDivisionError:
        continue
    drive(first, 'LocZ', text)
    Blender.Set('curframe', 25)
    near(first.LocZ, wanted, 1e-9 * abs(wanted))
