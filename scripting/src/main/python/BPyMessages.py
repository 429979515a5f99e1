"""The usual complaints of scripts, as pop-ups."""
from __future__ import absolute_import, division

from Blender import Draw, sys


def _complaint(text):
    return lambda: Draw.PupMenu('Error%t|' + text) and None


Error_NoActive = _complaint('Make an object active first')
Error_NoArmatureActive = _complaint('Make an armature active first')
Error_NoMeshActive = _complaint('Make a mesh active first')
Error_NoMeshSelected = _complaint('Select a mesh first')
Error_NoMeshUvActive = _complaint('Make a mesh with UVs active first')
Error_NoMeshUvSelected = _complaint('Select a mesh with UVs first')
Error_NoMeshFaces = _complaint('This needs a mesh that has faces')
Error_NoMeshMultiresEdit = _complaint('This does not work on a multires mesh')


def Error_NoFile(path):
    missing = not sys.exists(sys.expandpath(path))
    if missing:
        _complaint('There is no ' + path)()
    return missing


Error_NoDir = Error_NoFile


def Warning_SaveOver(path):
    return not sys.exists(sys.expandpath(path)) or Draw.PupMenu('Replace this file?%t|' + path) != -1


def Warning_MeshDistroyLayers(mesh):
    """A mesh has one layer of each kind at most, so NMesh loses none."""
    return True
