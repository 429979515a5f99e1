"""The types of the API's values."""
from __future__ import absolute_import, division

from _api import elements as _elements
from _api.rig import poses as _poses
from _api import base as _base, gameprops as _gameprops, idprops as _idprops, mtex as _mtex
from Blender import Armature, BGL, BezTriple, Camera, Curve, Draw, Group, Image, Ipo, IpoCurve, Key, Lamp, Lattice, Material, Mathutils, Mesh, Metaball, Modifier, NMesh, Object, Scene, Text, Text3d, Texture

for _module in Armature, BezTriple, Camera, Curve, Group, Image, Ipo, IpoCurve, Key, Lamp, Lattice, Material, Mesh, Metaball, Modifier, NMesh, Object, Scene, Text, Text3d, Texture:
    _name = _module.__name__.split('.')[1]
    globals()[_name + 'Type'] = getattr(_module, _name)

MVertType, MEdgeType, MFaceType, MColType = _elements.MVert, _elements.MEdge, _elements.MFace, _elements.MCol
NMVertType, NMFaceType, NMColType = NMesh.NMVert, NMesh.NMFace, NMesh.NMCol
vectorType, matrixType, eulerType, quaternionType = Mathutils.Vector, Mathutils.Matrix, Mathutils.Euler, Mathutils.Quaternion
ButtonType = Draw._Button
NMEdgeType, CurNurbType, RenderDataType, MTexType = NMesh.NMEdge, Curve.CurNurb, Scene.RenderData, _mtex.MTex
IDGroupType, IDArrayType, propertyType = _idprops.IDGroup, _idprops.IDArray, _gameprops.Property
BoneType, EditBoneType, ActionType, PoseType = Armature.Bone, Armature.Editbone, Armature.NLA.Action, _poses.Pose
KeyBlockType, ModSeqType = Key.KeyBlock, Modifier.ModSeq
bufferType, constantType = BGL.Buffer, _base.Constants

# Scripts compare with these to tell what they have. Nothing here is of such a type.
for _name in 'SurfNurb ThemeSpace ThemeUI'.split():
    globals()[_name + 'Type'] = type(_name, (object,), {})

__all__ = [_name for _name in dir() if _name.endswith('Type')]
