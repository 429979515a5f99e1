"""OpenGL's 2D drawing, in a script's own interface."""
from __future__ import absolute_import, division

from _api import widgets as _widgets
from _api.base import not_offered as _not_offered

GL_POINTS, GL_LINES, GL_LINE_LOOP, GL_LINE_STRIP, GL_TRIANGLES, GL_TRIANGLE_STRIP, GL_TRIANGLE_FAN, GL_QUADS, GL_QUAD_STRIP, GL_POLYGON = range(10)
GL_DEPTH_BUFFER_BIT, GL_COLOR_BUFFER_BIT = 0x100, 0x4000
GL_LINE_SMOOTH, GL_BLEND, GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA = 0xb20, 0xbe2, 0x302, 0x303
GL_VIEWPORT, GL_SCISSOR_BOX = 0xba2, 0xc10
GL_BYTE, GL_SHORT, GL_INT, GL_FLOAT, GL_DOUBLE = 0x1400, 0x1402, 0x1404, 0x1406, 0x140a

_state = {'clear': (0.7, 0.7, 0.7, 1), 'mode': None, 'points': [], 'point size': 1}


def glClearColor(r, g, b, a):
    _state['clear'] = (r, g, b, 1)


def glClear(mask):
    if mask & GL_COLOR_BUFFER_BIT:
        _widgets.add_figure('CLEAR', (), colour=_state['clear'])


def _colour(full):
    return lambda *levels: _widgets.pen.update(colour=([level / full for level in levels] + [1])[:4])


def _raster(x, y, *rest):
    _widgets.pen['raster'] = (x, y)


def _vertex(x, y, *rest):
    _state['points'].append((x, y))


def _rectangle(left, bottom, right, top):
    _widgets.add_figure('FILL', (left, bottom, right, bottom, right, top, left, top))


for _type in 'sifd':
    globals()['glRect' + _type] = _rectangle
    for _count in '23':
        globals().update({'glRasterPos' + _count + _type: _raster, 'glVertex' + _count + _type: _vertex})
for _type, _full in ('f', 1), ('d', 1), ('ub', 255), ('b', 127):
    globals().update({'glColor3' + _type: _colour(_full), 'glColor4' + _type: _colour(_full)})


def glLineWidth(width):
    _widgets.pen['width'] = float(width)


def glPointSize(size):
    _state['point size'] = size


def glBegin(mode):
    _state.update(mode=mode, points=[])


def glEnd():
    """All of a figure has the last colour that was set."""
    points, mode = _state['points'], _state['mode']
    if mode == GL_POINTS:
        half = _state['point size'] / 2
        for x, y in points:
            _rectangle(x - half, y - half, x + half, y + half)
        return
    size, step = {GL_LINES: (2, 2), GL_TRIANGLES: (3, 3), GL_QUADS: (4, 4), GL_TRIANGLE_STRIP: (3, 1), GL_QUAD_STRIP: (3, 1)}.get(mode, (len(points), 1))
    for first in range(0, len(points) - size + 1, step):
        piece = points[first:first + size] + (points[:1] if mode == GL_LINE_LOOP else [])
        _widgets.add_figure('LINE' if mode <= GL_LINE_STRIP else 'FILL', [number for point in piece for number in point])


def glEnable(feature):
    """Drawing is always blended and smooth."""
    if feature not in (GL_BLEND, GL_LINE_SMOOTH):
        raise _not_offered('The OpenGL feature %#x' % feature, ValueError)


glDisable = glEnable


def glBlendFunc(source, destination):
    if (source, destination) != (GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA):
        raise _not_offered('That blend function', ValueError)


class Buffer(list):
    def __init__(self, type, size, template=None):
        list.__init__(self, template or [0] * size)

    list = property(lambda self: self[:])


def glGetIntegerv(what, buffer):
    from Blender import Window
    if what not in (GL_VIEWPORT, GL_SCISSOR_BOX):
        raise _not_offered('The OpenGL value %#x' % what, ValueError)
    buffer[:4] = [0, 0] + Window.GetAreaSize()


glGetFloatv = glGetIntegerv
