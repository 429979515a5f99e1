"""Model files."""
from __future__ import absolute_import, division

import _verse
from _api.world.access import java, path_of, tell


def _files():
    from verse.script.world import ModelFiles
    return ModelFiles(_verse.sync, tell)


def _choice(name, value, choices):
    if value is not None and str(value).lower() not in choices:
        raise ValueError('%s is one of %s, not %r' % (name, ', '.join(choices), value))
    return value


def load(path, unit=None, up=None, replace=False):
    """Adds a model to the world, and returns its objects. With replace, it updates an earlier load of that file."""
    unit, up = _choice('unit', unit, ('mm', 'cm', 'm', 'in', 'ft')), _choice('up', up, ('y', 'z'))
    return [_verse.wrap(block) for block in java(_files().load, path_of(path), unit, up, bool(replace))]


def save(path, force=False):
    """Writes the world in the format of the extension. An empty world replaces a model only with force."""
    java(_files().save, path_of(path), bool(force))
