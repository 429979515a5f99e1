"""OpenGL's 2D drawing, in a script's own interface."""
from __future__ import absolute_import, division

from _api import widgets as _widgets
from _api.base import not_offered as _not_offered

GL_POINTS, GL_LINES, GL_LINE_LOOP, GL_LINE_STRIP, GL_TRIANGLES, GL_TRIANGLE_STRIP, GL_TRIANGLE_FAN, GL_QUADS, GL_QUAD_STRIP, GL_POLYGON = range(10)
GL_DEPTH_BUFFER_BIT, GL_COLOR_BUFFER_BIT = 0x100, 0x4000
GL_LINE_SMOOTH, GL_BLEND, GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA = 0xb20, 0xbe2, 0x302, 0x303
GL_VIEWPORT, GL_SCISSOR_BOX, GL_MODELVIEW_MATRIX = 0xba2, 0xc10, 0xba6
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


def _of_sequence(function):
    return lambda values: function(*values)


for _type in 'sifd':
    globals()['glRect' + _type] = _rectangle
    for _count in '23':
        for _name, _function in ('glRasterPos', _raster), ('glVertex', _vertex):
            globals().update({_name + _count + _type: _function, _name + _count + _type + 'v': _of_sequence(_function)})
for _type, _full in ('f', 1), ('d', 1), ('ub', 255), ('b', 127):
    for _count in '34':
        globals().update({'glColor' + _count + _type: _colour(_full), 'glColor' + _count + _type + 'v': _of_sequence(_colour(_full))})


def glLineWidth(width):
    _widgets.pen['width'] = float(width)


def glPointSize(size):
    _state['point size'] = size


def glBegin(mode):
    if mode not in range(10):
        raise ValueError('there is no OpenGL primitive %r' % (mode,))
    _state.update(mode=mode, points=[])


def glEnd():
    """All of a figure has the last colour that was set."""
    points, mode = _state['points'], _state['mode']
    if mode is None:
        raise RuntimeError('glEnd needs a glBegin')
    _state['mode'] = None
    if mode == GL_POINTS:
        half = _state['point size'] / 2
        for x, y in points:
            _rectangle(x - half, y - half, x + half, y + half)
        return
    size, step = {GL_LINES: (2, 2), GL_TRIANGLES: (3, 3), GL_QUADS: (4, 4), GL_TRIANGLE_STRIP: (3, 1), GL_QUAD_STRIP: (3, 1)}.get(mode, (len(points), 1))
    for first in range(0, len(points) - size + 1 if points else 0, step):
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
    """Numbers of one type, in rows if there is more than one dimension."""

    def __init__(self, type, dimensions, template=None):
        sizes = [dimensions] if isinstance(dimensions, (int, long)) else list(dimensions)
        if not (sizes and all(isinstance(size, (int, long)) and size > 0 for size in sizes)):
            raise ValueError('the dimensions of a buffer are whole numbers from 1, not %r' % (dimensions,))
        if type not in (GL_BYTE, GL_SHORT, GL_INT, GL_FLOAT, GL_DOUBLE):
            raise AttributeError('the type of a buffer is GL_BYTE, GL_SHORT, GL_INT, GL_FLOAT or GL_DOUBLE')
        if template is not None and len(template) != sizes[0]:
            raise TypeError('the template has %d elements, not %d' % (len(template), sizes[0]))
        self.dimensions = sizes
        self._number = float if type in (GL_FLOAT, GL_DOUBLE) else int
        list.__init__(self, [Buffer(type, sizes[1:], each) if sizes[1:] else self._number(each or 0)
                             for each in template or [None] * sizes[0]])

    def _cells(self):
        return [cell for row in self for cell in row._cells()] if self.dimensions[1:] else [(self, at) for at in range(len(self))]

    list = property(lambda self: [row.list for row in self] if self.dimensions[1:] else self[:])


def _fill(buffer, values):
    cells = buffer._cells() if isinstance(buffer, Buffer) else []
    if len(cells) < len(values):
        raise TypeError('expected a Buffer of %d numbers at least' % len(values))
    for (row, at), value in zip(cells, values):
        row[at] = row._number(value)


def glGetIntegerv(what, buffer):
    """Coordinates are pixels, so the model view matrix is the identity."""
    from Blender import Window
    if what not in (GL_VIEWPORT, GL_SCISSOR_BOX, GL_MODELVIEW_MATRIX):
        raise _not_offered('The OpenGL value %#x' % what, ValueError)
    _fill(buffer, [cell % 5 == 0 for cell in range(16)] if what == GL_MODELVIEW_MATRIX else [0, 0] + Window.GetAreaSize())


glGetFloatv = glGetDoublev = glGetIntegerv


def glGetPolygonStipple(buffer):
    """Polygons are solid: all 32 by 32 bits are set."""
    _fill(buffer, [-1] * 128)
