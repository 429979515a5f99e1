"""The types of the API's values."""
from __future__ import absolute_import, division

from _api import elements as _elements
from Blender import Camera, Curve, Draw, Image, Ipo, Lamp, Material, Mathutils, Mesh, NMesh, Object, Scene, Text, Text3d, Texture

for _module in Camera, Curve, Image, Ipo, Lamp, Material, Mesh, NMesh, Object, Scene, Text, Text3d, Texture:
    _name = _module.__name__.split('.')[1]
    globals()[_name + 'Type'] = getattr(_module, _name)

MVertType, MEdgeType, MFaceType, MColType = _elements.MVert, _elements.MEdge, _elements.MFace, _elements.MCol
NMVertType, NMFaceType, NMColType = NMesh.NMVert, NMesh.NMFace, NMesh.NMCol
vectorType, matrixType, eulerType, quaternionType = Mathutils.Vector, Mathutils.Matrix, Mathutils.Euler, Mathutils.Quaternion
ButtonType = Draw._Button
