"""Blender 2.4's API. A submodule is loaded when it is first named."""
from __future__ import absolute_import, division

import _verse
from _api.base import Absent, not_offered
from verse.script.python import Importer as _Importer

_modules = __import__('sys').modules

__all__ = ('BezTriple BGL Camera Curve Draw Geometry Image Ipo IpoCurve Lamp Material Mathutils Mesh NMesh Noise Object Registry '
           'Scene Text Text3d Texture Types Window World sys Get Set Redraw Run Quit CountPackedFiles').split()

for _name in 'Armature Constraint Effect Group Key Lattice Library Metaball Modifier Node Particle Sound'.split():
    if not _Importer.isApi('Blender.' + _name):
        globals()[_name] = _modules['Blender.' + _name] = Absent('Blender.' + _name, _name in ('Effect', 'Particle'))
    __all__.append(_name)

bylink = False
link = None
event = None
mode = 'interactive'

_FIXED = {'version': 249, 'filename': '', 'add_view_align': 0, 'add_editmode': 0, 'rt': 0, 'orientation': 0}
_FOLDERS = 'datadir udatadir scriptsdir uscriptsdir homedir texturesdir soundsdir fontsdir renderdir'.split()


def _script_folder(request):
    """A script that has a folder bpymodules beside it lies in a scripts folder like Blender's."""
    from Blender import sys as paths
    below = {'scriptsdir': '', 'datadir': 'bpydata'}.get(request)
    for entry in reversed(_modules['sys'].path if below is not None else []):
        if paths.basename(entry) == 'bpymodules' and paths.exists(entry) == 2:
            folder = paths.dirname(paths.expandpath('//' + entry))
            folder = paths.join(folder, below) if below else folder
            return folder if paths.exists(folder) == 2 else None


def _get(request):
    timeline = _verse.timeline
    frames = {'curframe': timeline.frame(), 'curtime': float(timeline.frame()), 'staframe': timeline.first, 'endframe': timeline.last}
    if request in _FOLDERS:
        return _script_folder(request)
    if request == 'tempdir':
        import tempfile
        return tempfile.gettempdir()
    if request not in frames and request not in _FIXED:
        raise not_offered('Blender.Get(%r)' % request)
    return frames.get(request, _FIXED.get(request))


Get = _verse.getter(_get)


def Set(request, data):
    if request != 'curframe':
        raise not_offered('Blender.Set(%r)' % request)
    _verse.animator().goTo(int(data))


def Redraw(spacetype=None):
    from _api import events
    _verse.animator().refresh()
    events.fire(events.on_redraw)


def Run(script):
    from _api import session
    text = _verse.find('Text', script)
    if text is None:
        session.run_file(script)
    else:
        session.run_text(text)


def CountPackedFiles():
    return 0


def Quit():
    raise SystemExit
