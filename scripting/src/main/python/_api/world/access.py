"""What the parts share: finding things by name, and calling Java."""
from __future__ import absolute_import, division

import sys

import _verse
from _api.base import Block, block_of, warn
from java.io import IOException
from java.lang import IllegalArgumentException

_OTHER_KINDS = ('Mesh', 'Text', 'Image', 'Lamp', 'Camera')


def find(thing, *kinds):
    """The block of a thing or a name. With no kinds given it may be any, and objects and materials come first."""
    if isinstance(thing, basestring):
        found = [each for each in (_verse.find(kind, thing) for kind in kinds or ('Object', 'Material'))
                 if each is not None]
        if not found and not kinds:
            found = [each for each in (_verse.find(kind, thing) for kind in _OTHER_KINDS) if each is not None]
        if not found:
            raise ValueError('there is no %s called %r' % (' or '.join(kinds).lower() or 'object or material', thing))
        if len(found) > 1:
            raise ValueError('%r is the name of both %r and %r; give the one that you mean, as from %s.Get(name)'
                             % (thing, found[0], found[1], type(found[1]).__name__))
        thing = found[0]
    if not kinds and not isinstance(thing, Block):
        raise TypeError('expected an object, a material or a name, not %r' % (thing,))
    block = block_of(thing, *kinds) if kinds else thing._block
    if block.isRemoved():
        raise ValueError('%r has been removed' % thing)
    return block


def java(function, *arguments):
    """Calls Java, whose refusals become Python's."""
    try:
        return function(*arguments)
    except IOException as failed:
        raise IOError(_verse.bytes(failed.getMessage() or 'stopped'))
    except IllegalArgumentException as wrong:
        raise ValueError(_verse.bytes(wrong.getMessage()))


def tell(warning):
    warn(_verse.bytes(warning))


def path_of(name):
    """What the script has written so far is then in its files."""
    from _api import session
    from verse import FileSupport
    session.flush_files()
    name = _verse.text(name)
    path = java(FileSupport.path, name)
    # Java does not follow os.chdir.
    return java(FileSupport.path, sys.getCurrentWorkingDir()).resolve(path) if 'os' in sys.modules else path


def is_number(value):
    return isinstance(value, (int, long, float))
