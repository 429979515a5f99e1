"""An object's modifiers: Subsurf, Mirror, Armature and Lattice."""
from __future__ import absolute_import, division

import _verse
from _api.base import Constants, Strict, block_of, not_offered, numbered
from _api.rig.values import checked_name, clamped
from verse.script.data import Modifier as Stored
from verse.script.data import WordList

Types = Type = numbered('- SUBSURF LATTICE CURVE BUILD MIRROR DECIMATE WAVE ARMATURE HOOK SOFTBODY BOOLEAN ARRAY '
                        'EDGESPLIT DISPLACE UVPROJECT SMOOTH CAST MESHDEFORM - - - - - BEVEL SHRINKWRAP - MASK '
                        'SIMPLEDEFORM')
Settings = numbered('RENDER REALTIME EDITMODE ONCAGE OBJECT VERTGROUP LIMIT FLAG TYPES LEVELS RENDLEVELS OPTIMAL UV '
                    'AXIS_X AXIS_Y AXIS_Z VGROUPS ENVELOPES QUATERNION B_BONE_REST INVERT_VERTGROUP MULTIMODIFIER '
                    'COUNT LENGTH FACTOR EDGESPLIT_ANGLE EDGESPLIT_FROM_ANGLE EDGESPLIT_FROM_SHARP LIMIT_SURFACE')

# The usual value of each setting also gives its type.
_OF_ALL = dict(RENDER=True, REALTIME=True, EDITMODE=True, ONCAGE=False)
_USUAL = {
    'SUBSURF': dict(_OF_ALL, TYPES=0, LEVELS=1, RENDLEVELS=2, OPTIMAL=False, UV=False, LIMIT_SURFACE=False),
    'LATTICE': dict(_OF_ALL, OBJECT=None),
    'MIRROR': dict(_OF_ALL, LIMIT=0.001, FLAG=72, AXIS_X=True, AXIS_Y=False, AXIS_Z=False),
    'ARMATURE': dict(_OF_ALL, OBJECT=None, VERTGROUP='', VGROUPS=True, ENVELOPES=True, INVERT_VERTGROUP=False,
                     QUATERNION=False, B_BONE_REST=False, MULTIMODIFIER=False),
}
_MOST = Constants(TYPES=1, LEVELS=6, RENDLEVELS=6, LIMIT=1, FLAG=127)
_AXES = dict(AXIS_X=8, AXIS_Y=16, AXIS_Z=32)
_ALWAYS_OFF = 'UV QUATERNION B_BONE_REST MULTIMODIFIER'.split()


def _name_of(constants, value, what):
    for name in constants:
        if constants[name] == value:
            return name
    raise ValueError('expected one of Modifier.%s, not %r' % (what, value))


def _read(block):
    return [dict(field.split('=', 1) for field in _verse.bytes(entry).split('\t') if '=' in field)
            for entry in WordList.read(block, 'modifier')]


def _write(block, entries):
    WordList.write(block, 'modifier', [_verse.text('\t'.join(map('='.join, sorted(entry.items()))))
                                       for entry in entries])


class Modifier(Strict):
    type = property(lambda self: Types.get(self._entry().get('type'), 0))
    name = property(lambda self: self._entry().get('name', ''),
                    lambda self, name: self._put('name', checked_name(name, 'a modifier')))

    def __init__(self, block, number):
        self._owner, self._number = block, number

    def _index(self):
        numbers = [entry.get('id') for entry in _read(self._owner)]
        if self._number not in numbers:
            raise RuntimeError('the modifier has been removed')
        return numbers.index(self._number)

    def _entry(self):
        return _read(self._owner)[self._index()]

    def _put(self, name, text):
        entries = _read(self._owner)
        entries[self._index()][name] = text
        _write(self._owner, entries)

    def _setting(self, key):
        name, usual = _name_of(Settings, key, 'Settings'), _USUAL.get(self._entry().get('type'), {})
        if name not in usual:
            raise KeyError('%r has no setting %s; it has %s' % (self, name, ', '.join(sorted(usual))))
        return name, usual[name]

    def __getitem__(self, key):
        name, usual = self._setting(key)
        if name == 'OBJECT':
            return _verse.wrap(self._owner.reference('object' + self._number))
        if name in _AXES:
            return bool(self[Settings.FLAG] & _AXES[name])
        text = self._entry().get(name)
        return usual if text is None else text if name == 'VERTGROUP' else type(usual)(float(text))

    def __setitem__(self, key, value):
        name, usual = self._setting(key)
        if name == 'OBJECT':
            wanted = self._entry()['type'].title()
            if value is not None and block_of(value, 'Object') and value.type != wanted:
                raise TypeError('expected an object of the type %s, not %r' % (wanted, value))
            self._owner.refer('object' + self._number, None if value is None else value._block)
        elif name in _AXES:
            self[Settings.FLAG] = self[Settings.FLAG] & ~_AXES[name] | (_AXES[name] if value else 0)
        elif name == 'VERTGROUP':
            self._put(name, checked_name(value, 'a vertex group') if value else '')
        elif name in _ALWAYS_OFF and value:
            raise not_offered('The setting %s of a modifier' % name, ValueError)
        elif isinstance(usual, bool):
            self._put(name, '1' if value else '0')
        else:
            self._put(name, repr(type(usual)(clamped(value, 0, _MOST[name]))))

    def __eq__(self, other):
        return isinstance(other, Modifier) and (self._owner, self._number) == (other._owner, other._number)

    def __ne__(self, other):
        return not self == other

    def __hash__(self):
        return hash(self._number)

    def __repr__(self):
        return '[Modifier "%s", Type "%s"]' % (self.name, self._entry().get('type', '').title())


class ModSeq(Strict):
    def __init__(self, owner):
        self._object, self._owner = owner, owner._block

    def __len__(self):
        return len(_read(self._owner))

    def __iter__(self):
        return iter([Modifier(self._owner, entry.get('id')) for entry in _read(self._owner)])

    def __getitem__(self, index):
        return list(iter(self))[index]

    def append(self, type):
        name = _name_of(Types, type, 'Types')
        if name not in _USUAL:
            raise not_offered('The modifier %s, unlike SUBSURF, MIRROR, ARMATURE and LATTICE,' % name, ValueError)
        if self._object.type != 'Mesh':
            raise not_offered('A modifier on an object of the type ' + self._object.type, TypeError)
        entries = _read(self._owner)
        if len(entries) >= Stored.MAX:
            raise ValueError('an object can have %d modifiers at most' % Stored.MAX)
        # A number is not used again in this run, so that a removed modifier stays removed.
        used = [int(entry['id']) for entry in entries if entry.get('id', '').isdigit()]
        number = self._object._last_modifier = max(used + [self._object._last_modifier]) + 1
        _write(self._owner, entries + [dict(id=str(number), type=name, name=name.title())])
        return Modifier(self._owner, str(number))

    def _place(self, modifier):
        if not isinstance(modifier, Modifier) or modifier._owner != self._owner:
            raise ValueError('%r is not a modifier of %r' % (modifier, self._object))
        return modifier._index()

    def remove(self, modifier):
        entries = _read(self._owner)
        del entries[self._place(modifier)]
        _write(self._owner, entries)
        self._owner.refer('object' + modifier._number, None)

    def _become(self, others):
        if len(others) and self._object.type != 'Mesh':
            raise not_offered('A modifier on an object of the type ' + self._object.type, TypeError)
        if others._owner != self._owner:
            map(self.remove, list(iter(self)))
            for modifier in others:
                self._owner.refer('object' + modifier._number, others._owner.reference('object' + modifier._number))
            _write(self._owner, _read(others._owner))

    def _move(self, modifier, step):
        entries, place = _read(self._owner), self._place(modifier)
        entries.insert(max(0, place + step), entries.pop(place))
        _write(self._owner, entries)

    def moveUp(self, modifier):
        self._move(modifier, -1)

    def moveDown(self, modifier):
        self._move(modifier, 1)

    def __repr__(self):
        return '[Modifier Sequence "%s"]' % self._object.name
