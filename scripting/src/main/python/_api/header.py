"""The registration header with which a script enters Blender's menus."""
from __future__ import absolute_import, division

import re

import _verse


def submenus(source):
    """The label and the argument of each line such as: Submenu: 'Selected only' selected"""
    header = source.split('"""', 2)[1:2]
    return re.findall(r'''(?m)^[ \t]*Submenu:[ \t]*['"](.*)['"][ \t]+(\S+)''', ''.join(header))


def choose_argument(source):
    entries = submenus(source)
    index = _verse.frontend.choose('Submenu', [_verse.text(label) for label, _ in entries]) if entries else -1
    return entries[index][1] if index >= 0 else None
