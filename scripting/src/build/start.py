"""The build runs this, to learn which classes a start needs."""
import bpy
from Blender import Material, Mesh, Object, Scene

mesh = Mesh.Primitives.Cube()
mesh.materials = [Material.New()]
Object.New('Mesh', data=mesh).LocX = len(bpy.data.objects)
Scene.GetCurrent().update()
print('%s %.1f' % (mesh, 1))
