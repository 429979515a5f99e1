"""A driver of Blender 2.5. Its variables and units go into one expression of Blender 2.4, which the world keeps."""
from __future__ import absolute_import, division

import __builtin__
import keyword
import math
import re

from _api.base import Block
from _api.modern import animation
from _api.modern.base import Listed, Struct, not_offered, one_of
from _api.modern.material import to_linear, to_srgb

_TOKEN = re.compile(r'''"[^"]*"|'[^']*'|\d[\w.]*|\.\s*\w+|[A-Za-z_]\w*(?:\s*=(?!=))?|/+''')
_PATH = re.compile(r'(\w+)(?:\.([xyz])|\[(\d)\])?$')
_OWN = "__import__('_api.modern.driver').modern.driver."
_GETTERS = {'Object': 'ob', 'Material': 'ma', 'Mesh': 'me'}
_TRANSFORMS = ['%s_%s' % (what, axis) for what in ('LOC', 'ROT', 'SCALE') for axis in 'XYZ']
_COMBINED = {'SUM': '(%s)', 'AVERAGE': '(%s)', 'MIN': 'min([%s])', 'MAX': 'max([%s])'}
srgb, linear = to_srgb, to_linear


def named(name):
    """What an expression finds in bpy.app.driver_namespace."""
    from _api.modern.driver_names import NAMESPACE
    if name not in NAMESPACE:
        raise NameError("name '%s' is neither a variable of the driver nor in bpy.app.driver_namespace" % name)
    return NAMESPACE[name]


def missing(problem):
    raise ValueError(problem)


def _setting(name, check=lambda value: value):
    def put(self, value):
        before = getattr(self, '_' + name)
        setattr(self, '_' + name, check(value))
        try:
            self._driver._store()
        except Exception:
            setattr(self, '_' + name, before)
            raise
    return property(lambda self: getattr(self, '_' + name), put)


def _choice(name, *choices):
    return _setting(name, lambda value: one_of(value, choices))


class DriverTarget(Struct):
    _id, _id_type, _data_path, _transform_type, _transform_space = None, 'OBJECT', '', 'LOC_X', 'WORLD_SPACE'
    id, id_type, data_path = map(_setting, ('id', 'id_type', 'data_path'))
    transform_type = _choice('transform_type', *_TRANSFORMS)
    transform_space = _choice('transform_space', 'WORLD_SPACE', 'TRANSFORM_SPACE', 'LOCAL_SPACE')

    def __init__(self, driver):
        self._driver = driver

    def _block(self):
        kind = self.id._block.kind.title if isinstance(self.id, Block) else 'Scene'
        return '%s(%r)' % (_GETTERS.get(kind, 'Blender.%s.Get' % kind), self.id.name)

    def _transform(self):
        what, axis = self.transform_type.split('_')
        if self.transform_space != 'WORLD_SPACE':
            return '%s.%s%s' % (self._block(), {'LOC': 'Loc', 'ROT': 'Rot', 'SCALE': 'Size'}[what], axis)
        part = {'LOC': 'translation', 'ROT': 'euler', 'SCALE': 'scale'}[what]
        return '%s.matrix_world.to_%s().%s' % (self._block(), part, axis.lower())

    def _property(self):
        path = self.data_path
        if path == 'frame_current':
            return 'frame'
        if path.startswith('['):
            return self._block() + path
        found = _PATH.match(path)
        kind = self.id._block.kind.title if isinstance(self.id, Block) else 'Scene'
        if not (found and found.group(1) in animation._PATHS.get(kind, ())):
            return '%s.%s' % (self._block(), path)
        name, letter, index = found.groups()
        curve = animation.curve_names(kind, name, 'xyz'.index(letter) if letter else int(index or 0))[0]
        value = '%s.%s' % (self._block(), animation.attribute(curve))
        if curve == 'Energ':
            from _api.modern.data import watts
            return '(%s * %r)' % (value, watts(self.id))
        return '%slinear(%s)' % (_OWN, value) if kind == 'Material' and curve in 'RGB' else value


class DriverVariable(Struct):
    _type = 'SINGLE_PROP'
    name, type = _setting('name'), _choice('type', 'SINGLE_PROP', 'TRANSFORMS', 'LOC_DIFF')
    targets = property(lambda self: self._targets[:2 if self.type == 'LOC_DIFF' else 1])

    def __init__(self, driver, name):
        self._driver, self._name, self._targets = driver, name, [DriverTarget(driver), DriverTarget(driver)]

    def _source(self):
        first, second = self._targets
        if any(each.id is None for each in self.targets) or (self.type == 'SINGLE_PROP' and not first.data_path):
            return '%smissing(%r)' % (_OWN, 'the variable %s has no target' % self.name)
        if self.type == 'LOC_DIFF':
            places = [each._block() + ('.matrix_world.translation' if each.transform_space == 'WORLD_SPACE'
                                       else '.location') for each in (first, second)]
            return '(%s - %s).length' % tuple(places)
        return first._transform() if self.type == 'TRANSFORMS' else first._property()


class DriverVariables(Listed):
    def __init__(self, driver):
        self._driver, self._members = driver, []

    def new(self):
        names = ['var'] + ['var_%03d' % number for number in range(1, len(self) + 1)]
        self._members.append(DriverVariable(self._driver, next(name for name in names if name not in self)))
        self._driver._store()
        return self._members[-1]

    def remove(self, variable):
        self._members.remove(variable)
        self._driver._store()


class Driver(Struct):
    _type, _use_self = 'SCRIPTED', False
    type, expression, use_self = _choice('type', 'SCRIPTED', *_COMBINED), _setting('expression'), _setting('use_self')
    variables = property(lambda self: self._variables)

    def __init__(self, curve, expression):
        self._driver, self._curve, self._expression, self._variables = self, curve, expression, DriverVariables(self)
        self._store()

    def _store(self):
        sources = [(each.name, each._source()) for each in self._variables]
        if self.type == 'SCRIPTED':
            text = _TOKEN.sub(lambda found: _translate(found.group(), dict(sources)), self.expression.strip() or '0')
        else:
            text = _COMBINED[self.type] % (', ' if self.type[0] == 'M' else ' + ').join(
                [source for _, source in sources] or ['0'])
            text += ' / %d.0' % len(sources) if self.type == 'AVERAGE' and sources else ''
        unit, curve = self._curve._unit(), self._curve._ipo[self._curve._name]
        curve.driver = 2
        curve.driverExpression = self._stored = (
            text if unit == 1 else '(%s) * %r' % (text, unit) if unit else '%ssrgb(%s)' % (_OWN, text))


def _translate(token, variables):
    if token == '/':
        return '* 1.0 /'
    if token in variables:
        return variables[token]
    plain = (not (token[0].isalpha() or token[0] == '_') or token.endswith('=') or keyword.iskeyword(token)
             or token in ('frame', 'self') or hasattr(math, token) or hasattr(__builtin__, token))
    return token if plain else '%snamed(%r)' % (_OWN, token)


def driver_of(curve):
    driver = curve._ipo.__dict__.get('_drivers', {}).get(curve._name)
    if driver is None or driver._stored != curve._ipo[curve._name].driverExpression:
        raise not_offered('Reading a driver that this run has not made (driver_add makes it anew)',
                          RuntimeError)
    return driver
