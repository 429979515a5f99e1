"""Prints the seconds from a script's first line until the host has 100,000 faces."""
import time

start = time.time()
from Blender import Mesh, Scene

mesh = Mesh.New('Grid')
mesh.verts.extend([(x, y, x * y % 7) for y in range(251) for x in range(401)])
mesh.faces.extend([(at, at + 1, at + 402, at + 401) for y in range(250) for at in range(401 * y, 401 * y + 400)])
Scene.GetCurrent().objects.new(mesh)
Scene.GetCurrent().update()
print time.time() - start
