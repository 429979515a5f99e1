"""The names in bpy.types."""
from __future__ import absolute_import, division

from _api.base import Block

_CLASSIC = dict([(name, name) for name in 'Object Mesh Material Lamp Camera Curve Image Text Texture Scene World Group'
                 ' Armature'.split()], Light='Lamp', Collection='Group', TextCurve='Text3d', Action='Ipo')


def find(name):
    if name in _CLASSIC:
        return getattr(__import__('Blender.' + _CLASSIC[name], fromlist=['Get']), _CLASSIC[name])
    if name in ('Menu', 'Panel') or '_MT_' in name:
        from _api.modern import menus
        return menus.find(name)
    return Block if name == 'ID' else None
