"""The names that could follow what has been typed at the console."""
from __future__ import absolute_import, division

import __builtin__
import keyword
import re
import sys

from _api import base

_DOTTED = re.compile(r'(?:[A-Za-z_]\w*\.)*\w*$')
_FROM = re.compile(r'\s*from\s+([\w.]+)\s+import\s')
_IMPORT = re.compile(r'\s*(from|import)\s')
_MODULES = ('Blender', 'bpy', 'mathutils', 'verse_world')


def complete(line, names):
    """Follows attributes, but no call and no index, so that looking changes nothing."""
    start = len(line)
    while start and (line[start - 1].isalnum() or line[start - 1] in '_.'):
        start -= 1
    if not _DOTTED.match(line, start):
        return []
    path = line[start:].split('.')
    begun = path.pop()
    statement = line[line.rfind(';') + 1:]
    source = _FROM.match(statement)
    if source:
        found = _attributes(sys.modules.get(source.group(1)))
    elif _IMPORT.match(statement):
        package = '.'.join(path)
        found = (_attributes(sys.modules.get(package)) if path
                 else [name for name in list(sys.modules) + list(_MODULES) if '.' not in name])
    elif path:
        found = _attributes(_follow(path, names))
    else:
        found = list(names) + dir(__builtin__) + keyword.kwlist if begun else list(names)
    return sorted(set(name for name in found if isinstance(name, basestring) and name.startswith(begun)
                      and (begun.startswith('_') or not name.startswith('_'))))


def _follow(path, names):
    try:
        value = names[path[0]] if path[0] in names else getattr(__builtin__, path[0])
        for name in path[1:]:
            value = getattr(value, name)
    except Exception:
        return None
    return value


def _attributes(value):
    if value is None:
        return []
    found = dir(value)
    if any(value is module for module in sys.modules.values()):
        # The API's packages have a module only once it has been named.
        found = list(getattr(value, '__all__', ())) or [name for name in found if not _is_internal(value, name)]
    elif isinstance(value, base.Block):
        found += [str(channel.name()) for channel in value._block.kind.channels()]
    elif isinstance(value, base.Constants):
        found = list(value)
    return found


def _is_internal(module, name):
    """Blender's modules hold their own tools too. Most of them spell what they offer with a capital."""
    title = getattr(module, '__name__', '')
    if not title.startswith('Blender.'):
        return False
    if name in ('absolute_import', 'division') or getattr(base, name, None) is getattr(module, name):
        return True
    return name[0].islower() and title not in ('Blender.BGL', 'Blender.Noise', 'Blender.sys')
