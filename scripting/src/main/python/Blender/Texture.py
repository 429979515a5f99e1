"""Textures. Only those of an image are offered."""
from __future__ import absolute_import, division

import _verse
from _api.base import Block, accessors, bits, channels, fixed, flag, exported, getter, instance, not_offered, numbered, numbers, reference, warn

Types = numbered('NONE CLOUDS WOOD MARBLE MAGIC BLEND STUCCI NOISE IMAGE PLUGIN ENVMAP MUSGRAVE VORONOI DISTNOISE')
BlendModes = numbered('MIX MULTIPLY ADD SUBTRACT DIVIDE DARKEN DIFFERENCE LIGHTEN SCREEN')
Mappings = numbered('FLAT CUBE TUBE SPHERE')
Proj = numbered('NONE X Y Z')
ImageFlags = bits('INTERPOL USEALPHA MIPMAP - ROT90 CALCALPHA - - - - - NORMALMAP')
Flags = bits('COLORBAND FLIPBLEND NEGALPHA CHECKER_ODD CHECKER_EVEN PREVIEW_ALPHA REPEAT_XMIR REPEAT_YMIR')
ExtendModes = numbered('- EXTEND CLIP REPEAT CLIPCUBE CHECKER')
TexCo = bits('ORCO REFL NOR GLOB UV OBJECT - VIEW STICK - WIN')
MapTo = bits('COL NOR CSP CMIR REF SPEC EMIT ALPHA HARD RAYMIR TRANSLU AMB DISP WARP')

Get = getter('Texture')


def New(name='Tex'):
    return _verse.create('Texture', name)


class Texture(Block):
    image = reference('image', 'Image')

    ipo = fixed('ipo', None)
    rgbCol = channels('R', 'G', 'B', make=tuple)
    crop = channels('cropMinX', 'cropMinY', 'cropMaxX', 'cropMaxY', make=tuple)
    interpol, useAlpha, mipmap, rot90, calcAlpha, normalMap = [
        flag('imageFlags', ImageFlags[_name]) for _name in 'INTERPOL USEALPHA MIPMAP ROT90 CALCALPHA NORMALMAP'.split()]

    @property
    def repeat(self):
        return self.xrepeat, self.yrepeat

    @repeat.setter
    def repeat(self, counts):
        self.xrepeat, self.yrepeat = numbers([counts], 2)
        if self.repeat != (1, 1):
            warn("a texture's repeat is stored, but viewers map its image by the UVs alone")

    def getIpo(self):
        return self.ipo

    def getExtend(self):
        return {1: 'Extend', 2: 'Clip', 4: 'ClipCube', 5: 'Checker'}.get(self.extend, 'Repeat')

    def getType(self):
        return dict((number, name.capitalize()) for name, number in Types.items()).get(self.type, 'None')

    def setType(self, name):
        if instance(name, basestring).upper() not in ('NONE', 'IMAGE'):
            raise not_offered('The type of texture %r' % name, ValueError)
        self.type = Types[name.upper()]

    def setImageFlags(self, *names):
        self.imageFlags = ImageFlags.combine(names)

    def setExtend(self, name):
        self.extend = ExtendModes.combine([name])


accessors(Texture, 'Image:image')

__all__ = exported(globals())
