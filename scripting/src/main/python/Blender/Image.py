"""Images. Each is a bitmap in the world, without its alpha."""
from __future__ import absolute_import, division

import _verse
from _api.base import Block, accessors, exported, fixed, getter, instance, numbered, numbers
from java.io import IOException
from verse.script.data import Pixels

Sources = numbered('- STILL SEQUENCE MOVIE GENERATED')

Get = getter('Image')
_current = [None]


def GetCurrent():
    return _current[0] if _current[0] in Get() else None


def New(name, width, height, depth):
    if not (1 <= instance(width, int) <= Pixels.MAX_SIDE and 1 <= instance(height, int) <= Pixels.MAX_SIDE):
        raise ValueError('an image is from 1 to %d pixels a side' % Pixels.MAX_SIDE)
    image = _verse.create('Image', name)
    image.depth = depth
    image._block.pixels().replace(Pixels.blank(width, height))
    return image


def Load(filename):
    from Blender import sys
    known = [image for image in Get() if image.filename == filename]
    image = known[0] if known else _verse.create('Image', sys.basename(filename))
    image.filename = filename
    try:
        image.reload()
    except IOError:
        _verse.library.remove(image._block)
        raise
    return image


class Image(Block):
    # The name of a file is never stored in the world, whose word on files is not taken.
    filename = ''
    has_data = property(lambda self: True)
    packed = fixed('packed', False)
    source = property(lambda self: Sources.STILL if self.filename else Sources.GENERATED)

    def getSize(self):
        image = self._block.pixels().image()
        return [image.getWidth(), image.getHeight()]

    size = property(getSize)
    getMaxXY = getSize

    def getMinXY(self):
        return [0, 0]

    def _check(self, x, y):
        width, height = self.size
        if not (0 <= instance(x, int) < width and 0 <= instance(y, int) < height):
            raise RuntimeError('x or y is out of range')

    def getPixelI(self, x, y):
        self._check(x, y)
        pixel = self._block.pixels().get(x, y)
        return [pixel >> shift & 255 for shift in (16, 8, 0, 24)]

    def setPixelI(self, x, y, colour):
        self._check(x, y)
        r, g, b, a = [max(0, min(255, int(level))) for level in numbers([colour], 4)]
        self._block.pixels().set(x, y, (a - 256 if a > 127 else a) << 24 | r << 16 | g << 8 | b)

    def getPixelF(self, x, y):
        return [level / 255 for level in self.getPixelI(x, y)]

    def setPixelF(self, x, y, colour):
        self.setPixelI(x, y, [round(255 * level) for level in numbers([colour], 4)])

    def _with_file(self, verb, action):
        from Blender import sys
        try:
            action(_verse.text(sys.expandpath(self.filename)))
        except IOException as failed:
            raise IOError('cannot %s the image %s: %s' % (verb, self.filename, _verse.reason(failed)))

    def makeCurrent(self):
        _current[0] = self
        return True

    def updateDisplay(self):
        """Viewers are always up to date."""

    def reload(self):
        self._with_file('load', self._block.pixels().load)

    def save(self):
        self._with_file('save', self._block.pixels().save)


accessors(Image, 'Filename:filename Depth:depth XRep:xrep YRep:yrep Start:start End:end Speed:speed')

__all__ = exported(globals())
