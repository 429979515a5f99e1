"""A texture in a material's slot. Its numbers are in the material's word `mtexN`, as far as they are not the usual."""
from __future__ import absolute_import, division

import _verse
from _api.base import Strict, block_of, fixed, flag, numbers, warn

_USUAL = {'texco': 16, 'mapto': 1, 'blendmode': 0, 'mapping': 0, 'xproj': 1, 'yproj': 2, 'zproj': 3, 'neg': 0,
          'noRGB': 0, 'stencil': 0, 'colfac': 1.0, 'norfac': 0.5, 'varfac': 1.0, 'dispfac': 0.2,
          'warpfac': 0.0, 'dvar': 1.0, 'size': (1.0, 1.0, 1.0), 'ofs': (0.0, 0.0, 0.0), 'col': (1.0, 0.0, 1.0)}


def _like(usual, values):
    values = numbers([values], len(usual) if isinstance(usual, tuple) else 1)
    if any(value - value != 0 for value in values):
        raise ValueError('expected finite numbers')
    return tuple(values) if isinstance(usual, tuple) else type(usual)(values[0])


def _number(name, usual):
    def get(self):
        try:
            return _like(usual, self._fields()[name].split(','))
        except (KeyError, ValueError, TypeError):
            return usual

    def put(self, value):
        value, fields = _like(usual, value if isinstance(usual, tuple) else [value]), self._fields()
        fields[name] = ','.join('%.9g' % each for each in (value if isinstance(usual, tuple) else [value]))
        if value == usual:
            del fields[name]
        elif name in ('size', 'ofs'):
            warn("a texture slot's size and offset are stored, but viewers map its image by the UVs alone")
        self._block.setWord('mtex%d' % self._index, ' '.join(map('='.join, sorted(fields.items()))))
    return property(get, put)


class MTex(Strict):
    """The world shows the image of slot 0, mapped by UVs."""

    object = fixed('object', None)
    uvlayer = fixed('uvlayer', '')

    def __init__(self, block, index):
        self._block, self._index = block, index

    def _fields(self):
        return dict(field.partition('=')[::2] for field in self._block.word('mtex%d' % self._index).split())

    @property
    def tex(self):
        return _verse.wrap(self._block.reference('texture%d' % self._index))

    @tex.setter
    def tex(self, texture):
        self._block.refer('texture%d' % self._index, block_of(texture, 'Texture'))

    def __eq__(self, other):
        return isinstance(other, MTex) and (self._block, self._index) == (other._block, other._index)

    def __ne__(self, other):
        return not self == other

    def __hash__(self):
        return hash((self._block, self._index))


for _name, _usual in _USUAL.items():
    setattr(MTex, _name, _number(_name, _usual))
for _bit, _name in enumerate('Col Nor Csp Cmir Ref Spec Emit Alpha Hard RayMir Translu Amb Disp Warp'.split()):
    setattr(MTex, 'mt' + _name, flag('mapto', 1 << _bit))
