"""A script's own interface, and its pop-ups."""
from __future__ import absolute_import, division

import _verse
from _api import widgets as _widgets
from _api.base import Constants as _Constants, block_of as _block_of

_EVENTS = _Constants(
    LEFTMOUSE=1, MIDDLEMOUSE=2, RIGHTMOUSE=3, MOUSEX=4, MOUSEY=5, WHEELUPMOUSE=10, WHEELDOWNMOUSE=11, REDRAW=0x41,
    LEFTARROWKEY=137, DOWNARROWKEY=138, RIGHTARROWKEY=139, UPARROWKEY=140, PADENTER=163, PADMINUS=162, PADPLUSKEY=164,
    HOMEKEY=167, ENDKEY=170, PAGEUPKEY=168, PAGEDOWNKEY=169, CAPSLOCKKEY=211, LEFTCTRLKEY=212, LEFTALTKEY=213, RIGHTALTKEY=214,
    RIGHTCTRLKEY=215, RIGHTSHIFTKEY=216, LEFTSHIFTKEY=217, ESCKEY=218, TABKEY=219, RETKEY=220, SPACEKEY=221, BACKSPACEKEY=223,
    DELKEY=224, PERIODKEY=226, COMMAKEY=227, MINUSKEY=230, EQUALKEY=234, SEMICOLONKEY=225, QUOTEKEY=228, ACCENTGRAVEKEY=229,
    SLASHKEY=232, BACKSLASHKEY=233, LEFTBRACKETKEY=235, RIGHTBRACKETKEY=236, PADPERIOD=199, PADSLASHKEY=161, PADASTERKEY=160,
    PAUSEKEY=165, INSERTKEY=166)
_EVENTS.update((chr(code).upper() + 'KEY', code) for code in range(ord('a'), ord('z') + 1))
_EVENTS.update((name + 'KEY', 48 + digit) for digit, name in enumerate('ZERO ONE TWO THREE FOUR FIVE SIX SEVEN EIGHT NINE'.split()))
_EVENTS.update(('F%dKEY' % number, 299 + number) for number in range(1, 13))
_EVENTS.update(('PAD%d' % digit, 150 + digit) for digit in range(10))
globals().update(_EVENTS)

_FONT_SIZES = {'large': 14, 'normal': 12, 'normalfix': 12, 'small': 10, 'tiny': 9}
_state = {'draw': None, 'event': None, 'button': None, 'stale': False}


class _Button(object):
    __slots__ = ('val',)

    def __init__(self, value):
        self.val = value

    def __cmp__(self, other):
        return cmp(self.val, getattr(other, 'val', other))

    def __repr__(self):
        return repr(self.val)

    def __str__(self):
        return str(self.val)


def Create(*value):
    return _Button(value[0] if len(value) == 1 else tuple(map(float, value)))


def Register(draw=None, event=None, button=None):
    if not all(each is None or callable(each) for each in (draw, event, button)):
        raise TypeError('Register takes functions, or None')
    _state.update(draw=draw, event=event, button=button, stale=True)


def Exit():
    Register()


def Redraw(after=0):
    _state['stale'] = True


def Draw():
    Redraw()
    _update()


def _update():
    if _state['stale']:
        _state['stale'] = False
        try:
            screen = _state['draw'] and _widgets.capture(_state['draw'], _on_event)
        except Exception:
            _state.update(draw=None, event=None, button=None)
            _verse.frontend.show(None)
            raise
        _state['stale'] = False
        _verse.frontend.show(screen if _state['draw'] else None)


def _on_event(details):
    from Blender import Window
    name, value, x, y = details
    Window._state['mouse'] = (x, y)
    if _state['event'] is not None and name in _EVENTS:
        _state['event'](_EVENTS[name], value)


def _place(widget, event, box, callback):
    widget.x, widget.y, widget.width, widget.height = map(int, box)
    button = _Button(_widgets.value_of(widget, widget.value))

    def take(value):
        button.val = _widgets.value_of(widget, value)
        if callback is not None:
            callback(event, button.val)
        if _state['button'] is not None and not _state.get('in_block'):
            _state['button'](event)
        Redraw()

    widget.action = take
    _widgets.buttons.append(widget)
    return button


def PushButton(name, event, x, y, width, height, tooltip=None, callback=None):
    return _place(_widgets.make('BUTTON', name, tip=tooltip), event, (x, y, width, height), callback)


Button = PushButton


def Toggle(name, event, x, y, width, height, default, tooltip=None, callback=None):
    return _place(_widgets.make('TOGGLE', name, int(bool(default)), tip=tooltip), event, (x, y, width, height), callback)


def Menu(name, event, x, y, width, height, default, tooltip=None, callback=None):
    title, items = _widgets.parse_menu(name)
    return _place(_widgets.make('MENU', title, int(default), tip=tooltip, choices=items), event, (x, y, width, height), callback)


def Number(name, event, x, y, width, height, initial, min, max, tooltip=None, callback=None, clickstep=None, precision=None):
    return _place(_widgets.make('NUMBER', name, initial, min, max, tooltip), event, (x, y, width, height), callback)


def Slider(name, event, x, y, width, height, initial, min, max, realtime=1, tooltip=None, callback=None):
    return _place(_widgets.make('SLIDER', name, initial, min, max, tooltip), event, (x, y, width, height), callback)


def String(name, event, x, y, width, height, initial, length, tooltip=None, callback=None):
    return _place(_widgets.make('TEXT', name, initial, 0, length, tooltip), event, (x, y, width, height), callback)


def ColorPicker(event, x, y, width, height, initial, tooltip=None, callback=None):
    return _place(_widgets.make('COLOUR', tooltip or 'Color', initial, tip=tooltip), event, (x, y, width, height), callback)


def Normal(event, x, y, width, height, initial, tooltip=None, callback=None):
    return _place(_widgets.make('VECTOR', tooltip or 'Normal', initial, tip=tooltip), event, (x, y, width, height), callback)


def Label(string, x, y, w, h):
    _place(_widgets.make('LABEL', string), 0, (x, y, w, h), None)


def BeginAlign():
    """Buttons keep the places that the script gave them."""


EndAlign = BeginAlign


def GetStringWidth(string, fontsize='normal'):
    if fontsize not in _FONT_SIZES:
        raise AttributeError('the size of a font is one of %s' % ', '.join(sorted(_FONT_SIZES)))
    return int(0.52 * _FONT_SIZES[fontsize] * len(_verse.text(string)))


def Text(string, fontsize='normal'):
    (x, y), width = _widgets.pen['raster'], GetStringWidth(string, fontsize)
    _widgets.add_figure('TEXT', (x, y), _verse.text(string), size=_FONT_SIZES[fontsize])
    _widgets.pen['raster'] = x + width, y
    return width


def Image(image, x, y, zoomx=1.0, zoomy=1.0, clipx=0, clipy=0, clipw=-1, cliph=-1):
    pixels = _block_of(image, 'Image').pixels().image()
    clipx, clipy = max(0, clipx), max(0, clipy)
    width, height = [whole - start if wanted < 0 else min(wanted, whole - start)
                     for whole, start, wanted in zip(image.size, (clipx, clipy), (clipw, cliph))]
    if width > 0 and height > 0:
        part = pixels.getSubimage(clipx, pixels.getHeight() - clipy - height, width, height)
        _widgets.add_figure('IMAGE', (x, y, x + width * zoomx, y + height * zoomy), part)


def UIBlock(draw, mouse_exit=1):
    """Stays up until a button that is no switch or field has been pressed."""
    _state['in_block'] = True
    try:
        while True:
            widget = _verse.frontend.use(_widgets.capture(draw, _on_event))
            if widget is not None:
                widget.action.take(widget.value)
            if widget is None or widget.type.name() == 'BUTTON':
                return
    finally:
        _state['in_block'] = False


def PupMenu(name, maxrow=None):
    title, items = _widgets.parse_menu(name)
    index = _verse.frontend.choose(_verse.text(title), [_verse.text(text) for _, text in items])
    return items[index][0] if index >= 0 else -1


def _leaves(menu, path):
    for label, target in filter(None, menu):
        if isinstance(target, list):
            for leaf in _leaves(target, path + [label]):
                yield leaf
        elif not label.endswith('%t'):
            yield ' > '.join(path + [label]), target


def PupTreeMenu(menu):
    """The entries of submenus come in one list, each with its path."""
    title = menu[0][0][:-2] if menu and menu[0] and menu[0][0].endswith('%t') else ''
    items = list(_leaves(menu, []))
    index = _verse.frontend.choose(_verse.text(title), [_verse.text(text) for text, _ in items])
    return items[index][1] if index >= 0 else -1


def PupBlock(title, sequence):
    entries = [(entry, None) if isinstance(entry, basestring) else entry for entry in sequence]
    fields = []
    for entry in entries:
        if entry[1] is None:
            fields.append(_widgets.make('LABEL', entry[0]))
        elif len(entry) < 4:
            fields.append(_widgets.make('TOGGLE', entry[0], int(bool(entry[1].val)), tip=''.join(entry[2:])))
        else:
            fields.append(_widgets.make('TEXT' if isinstance(entry[1].val, basestring) else 'NUMBER', entry[0], entry[1].val, *entry[2:5]))
    if not _verse.frontend.ask(_verse.text(title), fields):
        return 0
    for entry, field in zip(entries, fields):
        if entry[1] is not None:
            entry[1].val = _widgets.value_of(field, field.value)
    return 1


def _input(text, default, least, most):
    button = Create(default)
    return button.val if PupBlock(text, [(text, button, least, most)]) else None


def PupIntInput(text, default, min, max):
    return _input(text, int(default), min, max)


def PupFloatInput(text, default, min, max, clickStep=10, floatLen=2):
    return _input(text, float(default), min, max)


def PupStrInput(text, default, max=20):
    return _input(text, default, 0, max)
