"""The helper of scripts that add a mesh."""
from __future__ import absolute_import, division

from Blender import Mesh, Scene, Window


def add_mesh_simple(name, verts, edges, faces):
    """The new object stands at the cursor, and is the only selected one."""
    mesh = Mesh.New(name)
    mesh.verts.extend(verts)
    mesh.edges.extend(edges)
    mesh.faces.extend(faces)
    objects = Scene.GetCurrent().objects
    objects.active = added = objects.new(mesh, name)
    objects.selected = [added]
    added.loc = Window.GetCursorPos()
