from math import pi, sqrt

from Blender import Geometry, Noise, Object
from Blender.Mathutils import *
from checks import near

near(Vector(1, 0, 0) * RotationMatrix(90, 3, 'z'), (0, 1, 0))
near(Vector(0, 1, 0) * Euler(90, 0, 90).toMatrix(), (0, 0, 1))
near(Vector(1, 0, 0) * (RotationMatrix(90, 4, 'z') * TranslationMatrix(Vector(5, 0, 0))), (5, 1, 0))
near(Euler(10, 20, 30).toQuat().toEuler(), (10, 20, 30))
near(Quaternion([0, 0, 1], 90), (sqrt(0.5), 0, 0, sqrt(0.5)))
near(Vector(1, 0, 0).cross(Vector(0, 1, 0)), (0, 0, 1))
near(AngleBetweenVecs(Vector(1, 0, 0), Vector(1, 1, 0)), 45)
near(Matrix([1, 2], [3, 4]).determinant(), -2)
near(Matrix([1, 2], [3, 4]).invert()[0], (-2, 1))
near(Matrix(Matrix([1, 2], [3, 4]))[1], (3, 4))
near(Slerp(Quaternion(), Quaternion([1, 0, 0], 80), 0.25).angle, 20)

parent, child = Object.New('Empty'), Object.New('Empty')
child.loc = 1, 0, 0
parent.makeParent([child])
parent.RotZ = pi / 2
near(child.getLocation('worldspace'), (0, 1, 0))

frame = [[Vector(x, y, 0) for x, y in ((-r, -r), (r, -r), (r, r), (-r, r))] for r in (2, 1)]
near(sum(TriangleArea(*[sum(frame, [])[corner] for corner in face]) for face in Geometry.PolyFill(frame)), 12)

values = [Noise.noise((step * 0.37, 0.5, 0.25)) for step in range(200)]
assert -1 <= min(values) < -0.2 and 0.2 < max(values) <= 1
Noise.setRandomSeed(7)
drawn = Noise.random()
Noise.setRandomSeed(7)
assert Noise.random() == drawn != Noise.random()
