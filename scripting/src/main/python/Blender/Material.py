"""Materials."""
from __future__ import absolute_import, division

import _verse
from _api.base import Animated, Constants, Scripted, accessors, bits, block_of, channels, exported, getter, not_offered

Modes = bits('TRACEABLE SHADOW SHADELESS WIRE VCOL_LIGHT HALO ZTRANSP VCOL_PAINT ZINVERT ENV ONLYSHADOW TEXFACE - - NOMIST - '
             'RADIO RAYTRANSP RAYMIRROR TRANSPSHADOW RAMPCOL RAMPSPEC RAYBIAS FULLOSA TANGENTSTR SHADOWBUF')
Shaders = Constants(DIFFUSE_LAMBERT=0, DIFFUSE_ORENNAYAR=1, DIFFUSE_TOON=2, DIFFUSE_MINNAERT=3,
                    SPEC_COOKTORR=0, SPEC_PHONG=1, SPEC_BLINN=2, SPEC_TOON=3, SPEC_WARDISO=4)
RGB, ALPHA, ALLCOLOR = 0, 1, 6
_SLOTS = 18

Get = getter('Material')


def New(name='Mat'):
    return _verse.create('Material', name)


class Material(Scripted, Animated):
    rgbCol = channels('R', 'G', 'B')
    specCol = channels('specR', 'specG', 'specB')
    mirCol = channels('mirR', 'mirG', 'mirB')

    def getMode(self):
        return self.mode

    def setMode(self, *modes):
        self.mode = Modes.combine(modes)

    def setTexture(self, index, texture, texco=1, mapto=1):
        block = block_of(texture, 'Texture')
        self.clearTexture(index)
        self._block.refer('texture%d' % index, block)
        slot = self.getTextures()[index]
        slot.texco, slot.mapto = texco, mapto

    def clearTexture(self, index):
        if index not in range(_SLOTS):
            raise IndexError('a texture slot is from 0 to %d' % (_SLOTS - 1))
        self._block.refer('texture%d' % index, None)
        self._block.setWord('mtex%d' % index, '')

    def getTextures(self):
        from _api.mtex import MTex
        return tuple(self._block.reference('texture%d' % index) and MTex(self._block, index) for index in range(_SLOTS))

    enabledTextures = property(lambda self: [index for index, slot in enumerate(self.getTextures()) if slot])
    textures = property(getTextures)

    def insertIpoKey(self, keytype):
        if keytype not in (RGB, ALPHA, ALLCOLOR):
            raise not_offered('The type of key %r' % (keytype,), ValueError)
        colour = zip('RGB', self.rgbCol)
        self._insert_keys({RGB: colour, ALPHA: [('Alpha', self.alpha)], ALLCOLOR: colour + [('Alpha', self.alpha)]}[keytype])


accessors(Material, 'RGBCol:rgbCol SpecCol:specCol MirCol:mirCol Alpha:alpha Amb:amb Emit:emit Ref:ref Spec:spec Add:add '
                    'SpecTransp:specTransp Hardness:hard RayMirr:rayMirr IOR:IOR Translucency:translucency ZOffset:zOffset '
                    'SpecShader:specShader DiffuseShader:diffuseShader Roughness:roughness SpecSize:specSize '
                    'SpecSmooth:specSmooth DiffuseSize:diffuseSize DiffuseSmooth:diffuseSmooth DiffuseDarkness:diffuseDarkness '
                    'RefracIndex:refracIndex Rms:rms Filter:filter HaloSize:haloSize HaloSeed:haloSeed FlareSize:flareSize '
                    'FlareSeed:flareSeed FlareBoost:flareBoost SubSize:subSize NFlares:nFlares NStars:nStars NLines:nLines '
                    'NRings:nRings MirrDepth:rayMirrDepth RayMirrDepth:rayMirrDepth TransDepth:transDepth FresnelMirr:fresnelDepth '
                    'FresnelMirrFac:fresnelDepthFac FresnelTrans:fresnelTrans FresnelTransFac:fresnelTransFac')

__all__ = exported(globals())
