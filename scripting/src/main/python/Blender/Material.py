"""Materials."""
from __future__ import absolute_import, division

import _verse
from _api.base import Animated, Constants, Strict, accessors, bits, block_of, channels, getter
from _api.modern.materials import ModernMaterial

Modes = bits('TRACEABLE SHADOW SHADELESS WIRE VCOL_LIGHT HALO ZTRANSP VCOL_PAINT ZINVERT ENV ONLYSHADOW TEXFACE - - NOMIST - '
             'RADIO RAYTRANSP RAYMIRROR TRANSPSHADOW RAMPCOL RAMPSPEC RAYBIAS FULLOSA TANGENTSTR SHADOWBUF')
Shaders = Constants(DIFFUSE_LAMBERT=0, DIFFUSE_ORENNAYAR=1, DIFFUSE_TOON=2, DIFFUSE_MINNAERT=3,
                    SPEC_COOKTORR=0, SPEC_PHONG=1, SPEC_BLINN=2, SPEC_TOON=3, SPEC_WARDISO=4)
RGB, ALPHA, ALLCOLOR = 0, 1, 6
_SLOTS = 18

Get = getter('Material')


def New(name='Mat'):
    return _verse.create('Material', name)


class MTex(Strict):
    """A texture in a material's slot. The world shows the image of slot 0, mapped by UVs."""

    tex = None
    texco, mapto, colfac = 16, 1, 1.0
    size, ofs = (1.0, 1.0, 1.0), (0.0, 0.0, 0.0)
    mtCol = property(lambda self: self.mapto & 1)

    def __init__(self, texture):
        self.tex = texture


class Material(ModernMaterial, Animated):
    rgbCol = channels('R', 'G', 'B')
    specCol = channels('specR', 'specG', 'specB')
    mirCol = channels('mirR', 'mirG', 'mirB')

    def getMode(self):
        return self.mode

    def setMode(self, *modes):
        self.mode = Modes.combine(modes)

    def setTexture(self, index, texture, texco=1, mapto=1):
        if not 0 <= index < _SLOTS:
            raise IndexError('a texture slot is from 0 to %d' % (_SLOTS - 1))
        self._block.refer('texture%d' % index, block_of(texture, 'Texture'))
        slot = self.getTextures()[index]
        slot.texco, slot.mapto = texco, mapto

    def clearTexture(self, index):
        self._block.refer('texture%d' % index, None)

    def getTextures(self):
        known = self.__dict__.setdefault('_slots', {})
        textures = [_verse.wrap(self._block.reference('texture%d' % index)) for index in range(_SLOTS)]
        return tuple(texture and known.setdefault((index, texture), MTex(texture)) for index, texture in enumerate(textures))

    textures = property(getTextures)

    def insertIpoKey(self, keytype):
        colour = zip('RGB', self.rgbCol)
        self._insert_keys({RGB: colour, ALPHA: [('Alpha', self.alpha)], ALLCOLOR: colour + [('Alpha', self.alpha)]}[keytype])


accessors(Material, 'RGBCol:rgbCol SpecCol:specCol MirCol:mirCol Alpha:alpha Amb:amb Emit:emit Ref:ref Spec:spec Add:add '
                    'SpecTransp:specTransp Hardness:hard RayMirr:rayMirr IOR:IOR Translucency:translucency ZOffset:zOffset '
                    'SpecShader:specShader DiffuseShader:diffuseShader')
