"""What the interpreter calls: running scripts, and tidying up after them."""
from __future__ import absolute_import, division

import __builtin__
import sys

import _verse
from _api import events

deferred = []
# The functions that bring shapes up to date which would cost too much to make after each change.
stale = set()
_state = {'argument': None, 'running': 0, 'loaded': False}
_written = []
_plain_file = file
_Module = type(sys.modules['__builtin__'])


class _File(_plain_file):
    """Scripts count on CPython, which closes a file as soon as they drop it. So all that they wrote is flushed."""

    def __init__(self, name, mode='r', buffering=-1):
        flush_files()
        _plain_file.__init__(self, name, mode, buffering)
        if mode.strip('rbtU'):
            _written.append(self)


_File.__name__ = 'file'
__builtin__.open = __builtin__.file = _File


def flush_files():
    _written[:] = [each for each in _written if not each.closed]
    for each in _written:
        each.flush()


def refresh():
    for function in list(stale):
        function()


def finish_job():
    """As in Blender, a file selector and a script's interface appear when the script has returned."""
    _load()
    while deferred:
        deferred.pop(0)()
    if 'Blender.Draw' in sys.modules:
        sys.modules['Blender.Draw']._update()
        if deferred:
            finish_job()
    refresh()


def _run_links(*names):
    if any(text.users() for text in _verse.library.all(_TEXT)):
        from _api import scriptlinks
        for name in names:
            scriptlinks.run(name)
    refresh()


def _after_frame(frame):
    """A frame that is played is drawn too, and one that a script goes to is not."""
    _run_links(*['FrameChanged'] if _state['running'] else ['FrameChanged', 'Redraw'])


_TEXT = _verse.kind('Text')
_FRAME_END = [_after_frame, lambda frame: events.fire(events.after_frame, frame)]
_verse.animator().observe(lambda frame: events.fire(events.before_frame, frame),
                          lambda frame: events.fire(_FRAME_END, frame),
                          events.before_frame, events.after_frame, stale)
events.on_redraw.append(lambda: _run_links('Redraw'))


def _load():
    if not _state['loaded']:
        _state['loaded'] = True
        _run_links('OnLoad')


def set_argument(argument):
    _state['argument'] = argument


def _argument(source):
    """What -arg gave, or else the user's choice from the submenu in a script's registration header."""
    if _state['argument'] is not None or not source.startswith('#!BPY') or 'Submenu:' not in source:
        return _state['argument']
    from _api import header
    return header.choose_argument(source)


def _run(run, what, path, source):
    _load()
    space = _new_module('__main__', path)
    space['__script__']['arg'] = _argument(source)
    _state['running'] += 1
    try:
        run(what, space)
    finally:
        _state['running'] -= 1


def _new_module(name, path):
    module = sys.modules[name] = _Module(name)
    module.__file__ = path
    module.__script__ = {'name': path, 'arg': None}
    module.__builtins__ = __builtin__
    return module.__dict__


def _search_beside(path):
    folder = path[:max(path.rfind('/'), path.rfind('\\')) + 1] or './'
    for entry in folder + 'bpymodules', folder:
        if entry not in sys.path:
            sys.path.insert(sys.path.index('<helpers>'), entry)


def _forget_texts():
    for text in _verse.library.all(_verse.kind('Text')):
        module = sys.modules.get(text.name()[:-3])
        if text.name().endswith('.py') and getattr(module, '__text__', False):
            del sys.modules[text.name()[:-3]]


def run_file(path):
    _search_beside(path)
    sys.argv = [path]
    _run(_verse.runFile, path, path, _verse.readFile(path))


def run_text(text, path=None):
    _forget_texts()
    text.filename = path or text.filename
    if text.filename:
        _search_beside(text.filename)
    _run(_verse.runText, text._block, text.filename or text.name, _verse.bytes(text._block.body()))


def load_addon(path):
    import bpy
    _search_beside(path)
    bpy.utils.enable_addon(path.replace('\\', '/').split('/')[-1].rsplit('.', 1)[0])


def console_globals():
    import Blender
    import bpy
    return {'__name__': '__console__', 'Blender': Blender, 'bpy': bpy}


def select(name):
    from Blender import Object, Scene
    objects = Scene.GetCurrent().objects
    objects.selected = [Object.Get(name)]
    objects.active = Object.Get(name)


def add_text3d(body):
    from Blender import Scene, Text3d
    data = Text3d.New('Text')
    data.setText(body)
    Scene.GetCurrent().objects.new(data)


def set_driver(kind, name, channel, expression):
    """An empty expression takes the driver away."""
    import Blender
    owner = getattr(Blender, kind).Get(name)
    if owner.ipo is None:
        owner.ipo = Blender.Ipo.New(kind, name)
    curve = owner.ipo[channel] or owner.ipo.addCurve(channel)
    if expression.strip():
        curve.driver = 2
        curve.driverExpression = expression
    elif curve.bezierPoints:
        curve.driver = 0
    else:
        owner.ipo.delCurve(channel)


def call_operator(group, name, arguments):
    from _api import operators
    operators.call_method(group, name, arguments)


def invoke_operator(name):
    from _api import operators
    operators.call_from_menu(name)


def end():
    if '_api.events' in sys.modules:
        events = sys.modules['_api.events']
        events.fire(events.on_end)
    if 'bpy.utils' in sys.modules:
        sys.modules['bpy.utils'].disable_all_addons()
