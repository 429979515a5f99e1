"""Buttons and figures as the window or the command line takes them."""
from __future__ import absolute_import, division

import re

import _verse
from verse.script.gui import Screen, Widget

# What the draw function that is running has made so far, and the state of its pen.
buttons = []
figures = []
pen = {'colour': (0.0, 0.0, 0.0, 1.0), 'raster': (0.0, 0.0), 'width': 1.0}


def make(kind, label, value=0, least=0, most=0, tip=None, choices=()):
    widget = Widget(kind, _verse.text(label))
    widget.whole = isinstance(value, (int, long))
    if kind == 'TEXT':
        widget.value = _verse.text(value)
    else:
        widget.value = map(float, value) if kind in ('COLOUR', 'VECTOR') else float(value)
    widget.least, widget.most = least, most
    widget.tip = _verse.text(tip or '')
    for number, title in choices:
        widget.choices.put(number, _verse.text(title))
    return widget


def value_of(widget, value):
    """A widget's value as a script expects it."""
    kind = widget.type.name()
    if kind == 'TEXT':
        return _verse.bytes(value)
    if kind in ('COLOUR', 'VECTOR'):
        return tuple(value)
    return int(value) if widget.whole or kind in ('TOGGLE', 'MENU') else value


def parse_menu(text):
    """The title, and a number and a text for each item."""
    title, items, count = '', [], 0
    for part in text.split('|'):
        if '%t' in part:
            title = part.replace('%t', '')
            continue
        count += 1
        number = re.search(r'%x(-?\d+)', part)
        if '%l' not in part and part:
            items.append((int(number.group(1)) if number else count, re.sub(r'%[xi]-?\d+', '', part).strip()))
    return title.strip(), items


def add_figure(shape, points, content='', colour=None, size=None):
    colour = map(float, colour or pen['colour'])
    figures.append(Screen.Figure(Screen.Shape.valueOf(shape), map(float, points), colour, size or pen['width'], content))


def capture(draw, events):
    """Runs a draw function, and returns what it made."""
    outer = buttons[:], figures[:]
    del buttons[:], figures[:]
    pen['colour'] = (0.0, 0.0, 0.0, 1.0)
    try:
        draw()
        return Screen(buttons[:], figures[:], events)
    finally:
        buttons[:], figures[:] = outer
