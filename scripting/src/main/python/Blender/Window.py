"""What scripts ask of Blender's windows. There is no edit mode, and the view looks down from above."""
from __future__ import absolute_import, division

import _verse
from _api import session
from _api.base import Absent, Constants, bits, exported, not_offered, numbered, numbers
from Blender import Redraw

Types = numbered('- VIEW3D IPO OOPS BUTS FILE IMAGE INFO SEQ TEXT IMASEL SOUND ACTION NLA SCRIPT')
Qual = Constants(LALT=4, RALT=8, ALT=12, LCTRL=16, RCTRL=32, CTRL=48, LSHIFT=1, RSHIFT=2, SHIFT=3)
MButs = bits('L M R')

Theme = Absent('Blender.Window.Theme')

_AREA = 1

RedrawAll = QRedrawAll = Redraw
_state = {'mouse': (0, 0), 'waiting': False}


def FileSelector(callback, title='SELECT FILE', filename=''):
    def ask():
        path = _verse.frontend.chooseFile(_verse.text(title), _verse.text(filename))
        if path is not None:
            callback(_verse.bytes(path))
    session.deferred.append(ask)


ImageSelector = FileSelector


def DrawProgressBar(done, text):
    _verse.frontend.progress(float(done), _verse.text(text))


def WaitCursor(waiting):
    _verse.frontend.progress(-1 if waiting else 1, '')


def EditMode(enable=-1, undo_msg='', undo=1):
    if enable > 0:
        raise not_offered('Edit mode', RuntimeError)
    return 0


def _scene():
    from Blender import Scene
    return Scene.GetCurrent()


def GetCursorPos():
    return list(_scene().cursor)


def SetCursorPos(*point):
    _scene().cursor = numbers(point, 3)


def ViewLayers(layers=None, winid=None):
    if layers:
        _scene().layers = layers
    return _scene().layers


ViewLayer = ViewLayers


def GetActiveLayer():
    """The bit of the lowest layer that is shown."""
    return _scene().Layers & -_scene().Layers


def GetAreaID():
    return _AREA


def GetScreenInfo(type=-1, rect='win', screen=''):
    """The only area is that of the script's own interface."""
    if rect not in ('win', 'total'):
        raise not_offered('The rectangle %r' % (rect,), ValueError)
    area = {'vertices': [0, 0] + GetAreaSize(), 'type': Types.SCRIPT, 'id': _AREA}
    return [area] if type in (-1, Types.SCRIPT) else []


def QTest():
    """Events go to the functions that Draw.Register was given, so none ever waits in a queue."""
    return 0


def QHandle(winId):
    if winId != _AREA:
        raise ValueError('there is no area %r' % (winId,))


def TestBreak():
    """Stop ends a script by itself."""
    return False


def GetViewQuat():
    return [1.0, 0.0, 0.0, 0.0]


def GetViewVector():
    return [0.0, 0.0, 1.0]


def GetViewOffset():
    return [0.0, 0.0, 0.0]


def GetViewMatrix():
    from _api.matrix import Matrix
    return Matrix()


def GetAreaSize():
    return list(_verse.frontend.size())


GetScreenSize = GetAreaSize


def GetMouseCoords():
    return _state['mouse']


def GetKeyQualifiers():
    """Scripts look for Shift as they start, to show their options. No key is held then."""
    return 0


__all__ = exported(globals())
