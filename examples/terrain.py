"""Hills from noise: ./run scripting examples/terrain.py"""
from Blender import Material, Mesh, Noise, Scene

SIDE = 60
cells = [(x, y) for y in range(SIDE) for x in range(SIDE)]

mesh = Mesh.New('Terrain')
mesh.verts.extend([(x / 6.0 - 5, y / 6.0 - 5, Noise.fBm((x / 20.0, y / 20.0, 0.5), 1, 2, 4)) for x, y in cells])
corners = [y * SIDE + x for x, y in cells if max(x, y) < SIDE - 1]
mesh.faces.extend([(at, at + 1, at + SIDE + 1, at + SIDE) for at in corners])

grass = Material.New('Grass')
grass.rgbCol = 0.3, 0.6, 0.2
mesh.materials = [grass]
Scene.GetCurrent().objects.new(mesh)
