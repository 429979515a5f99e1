"""Metaballs. The world gets their surface as a mesh, and a line for each element: its id and its numbers."""
from __future__ import absolute_import, division

import _verse
from _api import session
from _api.base import Block, Constants, Strict, exported, getter, instance, numbers, set_slots, slots
from _api.rotation import Quaternion
from _api.vector import Vector
from java.lang import IllegalArgumentException
from verse.script.data import Metaballs

Types = Constants(BALL=0, TUBE=4, PLANE=5, ELIPSOID=6, CUBE=7)

_USUAL = [0, 0, 0, 0, 1, 0, 0, 0, 1, 1, 1, 2, 2, 0, 0]
_LIMITS = [(0, 7)] + [(-1e9, 1e9)] * 7 + [(0, 20)] * 3 + [(0, 5000), (0, 10), (0, 1), (0, 1)]

Get = getter('Metaball')


def New(name='Meta'):
    return _verse.create('Metaball', name)


def _within(values, first=0):
    return [max(least, min(most, float(value))) for value, (least, most) in zip(values, _LIMITS[first:])]


def _row(first, count, cls):
    def put(self, values):
        self._put(first, numbers([values], count))

    def get(self):
        values = self._numbers()[first:first + count]
        return cls._of(values, lambda: put(self, values))
    return property(get, put)


def _number(index, kind):
    return property(lambda self: kind(self._numbers()[index]), lambda self, value: self._put(index, [kind(value)]))


class Metaelem(Strict):
    co, quat, dims = _row(1, 3, Vector), _row(4, 4, Quaternion), _row(8, 3, Vector)
    radius, stiffness, negative, hide = _number(11, float), _number(12, float), _number(13, bool), _number(14, bool)

    def __init__(self, owner, number):
        self._owner, self._id = owner, number

    def _numbers(self):
        if self._id not in self._owner._elements():
            raise RuntimeError('the element has been removed')
        return self._owner._elements()[self._id]

    def _put(self, first, values):
        row = self._numbers()[:]
        row[first:first + len(values)] = _within(values, first)
        self._owner._store(self._id, row)

    @property
    def type(self):
        return int(self._numbers()[0])

    @type.setter
    def type(self, type):
        if type not in Types.values():
            raise ValueError('the type is one of Metaball.Types')
        self._put(0, [type])


class MetaElemSeq(Strict):
    def __init__(self, owner):
        self._owner = owner

    def __len__(self):
        return len(self._owner._elements())

    def __iter__(self):
        return iter([Metaelem(self._owner, number) for number in sorted(self._owner._elements())])

    def __getitem__(self, index):
        return list(iter(self))[index]

    def add(self):
        self._owner._elements()
        self._owner._last += 1
        self._owner._store(self._owner._last, _within(_USUAL))
        return Metaelem(self._owner, self._owner._last)

    def remove(self, element):
        if instance(element, Metaelem)._owner is not self._owner or not element._numbers():
            raise ValueError('the element belongs to another metaball')
        self._owner._store(element._id, None)


def _shaping(name):
    def put(self, value):
        setattr(self, name, value)
        self._changed()
    return property(lambda self: getattr(self, name), put)


class Metaball(Block):
    elements = property(MetaElemSeq)
    wiresize, thresh = _shaping('step'), _shaping('threshold')

    def _elements(self):
        """A script's changes are in the dict, until the surface is made again."""
        if self._surface not in session.stale and self.__dict__.get('_body') != self._block.body():
            self._body, self._rows = self._block.body(), {}
            for fields in map(unicode.split, self._body.split('\n')):
                try:
                    self._rows[int(fields[0])] = _within(numbers([fields[1:]], len(_USUAL)))
                except (IndexError, TypeError, ValueError):
                    continue
            self._last = max([0] + self._rows.keys())
        return self._rows

    def _store(self, number, row):
        self._elements().pop(number, None)
        self._rows.update({} if row is None else {number: row})
        self._changed()

    def _changed(self):
        self._elements()
        session.stale.add(self._surface)

    def _mesh(self):
        if self._block.reference('mesh') is None:
            self._block.refer('mesh', _verse.create('Mesh', self.name)._block)
        return _verse.wrap(self._block.reference('mesh'))

    def _surface(self):
        if self._surface in session.stale:
            session.stale.remove(self._surface)
            rows = sorted(self._rows.items())
            self._body = u'\n'.join(' '.join(map(repr, [number] + row)) for number, row in rows)
            self._block.setBody(self._body)
            field = Metaballs(self.step, self.threshold)
            try:
                for row in [row for _, row in rows if not row[14]]:
                    field.add(int(row[0]), row[1:4], row[4:8], row[8:11], row[11], -row[12] if row[13] else row[12])
            except IllegalArgumentException as refused:
                raise ValueError('%r has no surface: %s' % (self, _verse.bytes(refused.getMessage())))
            field.into(self._mesh()._data())
        return self._mesh()

    materials = property(lambda self: slots(self._mesh()), lambda self, materials: set_slots(self._mesh(), materials))

    def copy(self):
        surface, copy = self._surface(), Block.__copy__(self)
        copy._block.refer('mesh', _verse.library.copy(surface._block))
        return copy

    __copy__ = copy


__all__ = exported(globals())
