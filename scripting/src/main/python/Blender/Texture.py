"""Textures. Only those of an image are offered."""
from __future__ import absolute_import, division

import _verse
from _api.base import Block, accessors, bits, getter, not_offered, numbered, reference

Types = numbered('NONE - - - - - - - IMAGE')
ImageFlags = bits('INTERPOL USEALPHA MIPMAP - ROT90 CALCALPHA - - - - - NORMALMAP')
ExtendModes = numbered('- EXTEND CLIP REPEAT CLIPCUBE CHECKER')
TexCo = bits('ORCO REFL NOR GLOB UV OBJECT - VIEW STICK - WIN')
MapTo = bits('COL NOR CSP CMIR REF SPEC EMIT ALPHA HARD RAYMIR TRANSLU AMB DISP WARP')

Get = getter('Texture')


def New(name='Tex'):
    return _verse.create('Texture', name)


class Texture(Block):
    image = reference('image', 'Image')

    def getType(self):
        return 'Image' if self.type == Types.IMAGE else 'None'

    def setType(self, name):
        if name.upper() not in Types:
            raise not_offered('The type of texture %r' % name, ValueError)
        self.type = Types[name.upper()]

    def setImageFlags(self, *names):
        self.imageFlags = ImageFlags.combine(names)

    def setExtend(self, name):
        self.extend = ExtendModes.combine([name])


accessors(Texture, 'Image:image')
