"""An object's game properties, as the tags of its group `game`."""
from __future__ import absolute_import, division

from _api.base import Strict, instance

_TYPES = {'BOOL': bool, 'INT': int, 'FLOAT': float, 'TIME': float, 'STRING': str}


def _type_of(data):
    for kinds, name in (bool, 'BOOL'), ((int, long), 'INT'), (float, 'FLOAT'), (basestring, 'STRING'):
        if isinstance(data, kinds):
            return name


def _stored(data, type):
    if _type_of(data) is None or type not in _TYPES or (type == 'STRING') != isinstance(data, basestring):
        raise TypeError('a game property is a BOOL, INT, FLOAT, TIME or STRING; %r is no %s' % (data, type or 'such'))
    return {'time': float(data)} if type == 'TIME' else data if type == 'STRING' else _TYPES[type](data)


class Property(Strict):
    def __init__(self, table, name):
        self._table, self._name = table, name

    def getName(self):
        return self._name

    def setName(self, name):
        if name != self._name:
            if name in self._table:
                raise ValueError('there is a property "%s" already' % name)
            self._table[name] = self._table[self._name]
            del self._table[self._name]
            self._name = name

    def getType(self):
        return _type_of(self._table[self._name]) or 'TIME'

    def getData(self):
        value = self._table[self._name]
        return value['time'] if self.type == 'TIME' else value

    def setData(self, data):
        self._table[self._name] = _stored(data, self.type)

    name, data, type = property(getName, setName), property(getData, setData), property(getType)

    def __repr__(self):
        return '[Property "%s"]' % self._name


class GameProperties(object):
    """A base of Object."""

    def _game_table(self):
        from _api.idprops import IDGroup
        return IDGroup(lambda create: self._block, 'game')

    def getAllProperties(self):
        table = self._game_table()
        return [Property(table, name) for name, value in sorted(table.convert_to_pyobject().items())
                if _type_of(value) or isinstance(value, dict) and 'time' in value]

    game_properties = property(getAllProperties)

    def getProperty(self, name):
        for each in self.getAllProperties():
            if each.name == name:
                return each
        raise RuntimeError('%r has no property %r' % (self, name))

    def addProperty(self, name, data=None, type=None):
        if isinstance(name, Property):
            name, data, type = name.name, name.data, name.type
        type = _type_of(data) if type is None else instance(type, basestring).upper()
        self._game_table()[name] = _stored(data, type)

    def removeProperty(self, name):
        del self._game_table()[self.getProperty(name.name if isinstance(name, Property) else name).name]

    def removeAllProperties(self):
        for each in self.getAllProperties():
            self.removeProperty(each)

    def copyAllPropertiesTo(self, other):
        for each in self.getAllProperties():
            instance(other, type(self)).addProperty(each)
