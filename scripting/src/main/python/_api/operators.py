"""The registry of operators, and their calls from scripts, from the window and from the world."""
from __future__ import absolute_import, division

import sys

import _verse
from _api.modern.base import Struct
from verse.wire import Parameter

registered = {}
# The entries that add-ons have put in menus: for each key, the operator's name and its values.
menu_entries = {}
_made = [0]


class Property(object):
    """What bpy.props makes. An operator's properties keep the order in which they were made."""

    def __init__(self, kind, default, options):
        _made[0] += 1
        self.order = _made[0]
        self.kind = kind
        self.options = options
        self.items = [item[0] for item in options.get('items', ())]
        self.default = self.convert(options.get('default', self.items[0] if self.items else default))

    def __get__(self, owner, cls=None):
        """One that is set on a type of block, as in bpy.types.Object.size, is a custom property."""
        if owner is None:
            return self
        return (owner.__dict__ if isinstance(owner, Operator) else owner.properties).get(self._name(owner), self.default)

    def __set__(self, owner, value):
        if isinstance(owner, Operator):
            owner.__dict__[self._name(owner)] = value
        else:
            owner.properties[self._name(owner)] = self.convert(value)
            if 'update' in self.options:
                self.options['update'](owner, context)

    def _name(self, owner):
        return next(name for cls in type(owner).__mro__ for name, each in vars(cls).items() if each is self)

    def convert(self, value):
        if self.kind is tuple:
            if len(value) != self.options.get('size', 3):
                raise ValueError('expected %d numbers' % self.options.get('size', 3))
            return tuple(map(float, value))
        if self.kind is str:
            if not isinstance(value, basestring) or (self.items and value not in self.items):
                raise TypeError('expected %s, not %r' % (' or '.join(self.items) or 'a string', value))
            return value
        value = min(self.options.get('max', value), value)
        return self.kind(max(self.options.get('min', value), value))

    def wire_type(self):
        if self.kind is tuple:
            return 'REAL64_VEC%d' % len(self.default)
        return {bool: 'UINT8', int: 'INT32', float: 'REAL64', str: 'STRING'}[self.kind]


def properties(cls):
    found = [(name, getattr(cls, name)) for name in dir(cls) if isinstance(getattr(cls, name, None), Property)]
    return sorted(found, key=lambda each: each[1].order)


def python_name(idname):
    return idname.replace('_OT_', '.').lower() if '_OT_' in idname else idname


def _method(name):
    """The Verse group and method of an operator."""
    return map(_verse.text, name.split('.', 1) if '.' in name else ('ops', name))


def register(cls):
    if not isinstance(cls, Registering) and hasattr(cls, '_register'):
        return cls._register()
    name = python_name(cls.bl_idname)
    registered[name] = cls
    _verse.operators[_verse.text(name)] = _verse.text(getattr(cls, 'bl_label', '') or name)
    parameters = [Parameter(Parameter.Type.valueOf(each.wire_type()), key) for key, each in properties(cls)]
    _verse.methods.offer(*_method(name) + [parameters])


def unregister(cls):
    if not isinstance(cls, Registering) and hasattr(cls, '_unregister'):
        return cls._unregister()
    for name in [name for name, each in registered.items() if each is cls]:
        del registered[name]
        _verse.operators.remove(_verse.text(name))
        _verse.methods.offer(*_method(name) + [None])


class Registering(type):
    """A class registers itself, and again whenever it is changed, so what is set on it later counts too."""

    def __init__(cls, name, bases, members):
        type.__init__(cls, name, bases, members)
        if 'bl_idname' in members:
            register(cls)

    def __setattr__(cls, name, value):
        if name == 'bl_idname':
            unregister(cls)
        type.__setattr__(cls, name, value)
        if name == 'bl_idname' or cls in registered.values():
            register(cls)


class Operator(object):
    __metaclass__ = Registering

    bl_label = ''
    bl_description = ''
    bl_options = frozenset()
    properties = property(lambda self: self)

    def report(self, kinds, message):
        sys.stderr.write('%s: %s\n' % (' '.join(sorted(kinds)).capitalize(), message))


class Context(Struct):
    @property
    def scene(self):
        from Blender import Scene
        return Scene.GetCurrent()

    def __getattr__(self, name):
        from _api.modern import scene
        return scene.of_context(name)

    @property
    def object(self):
        from _api.modern import base, scene
        return scene.active(self.scene) if base.is_modern() else self.scene.objects.active

    active_object = object
    selected_objects = selected_editable_objects = property(lambda self: list(self.scene.objects.selected))
    manager = window_manager = property(lambda self: self)
    mode = 'OBJECT'

    def invoke_props_dialog(self, operator, *unused):
        return operator.execute(self) if _edit(operator) else set(['CANCELLED'])

    invoke_props_popup = invoke_props_dialog


class Event(Struct):
    type = 'NONE'
    value = 'NOTHING'
    shift = ctrl = alt = False


context = Context()


def _built_in(name):
    """One of Blender's own operators, unless a script has one of that name."""
    if name not in registered:
        from _api.modern import ops
        return ops.find(name)


def _find(name):
    if name not in registered:
        raise AttributeError("there is no operator %s; scripts have made: %s; docs/scripting-bpy.md lists those of Blender's "
                             'that are offered' % (name, ', '.join(sorted(registered)) or 'none'))
    return registered[name]


def poll(name):
    if _built_in(name):
        return True
    cls = _find(name)
    test = getattr(cls, 'poll', None)
    return test is None or bool((cls().poll if getattr(test, 'im_self', cls) is None else test)(context))


def _instance(name, values):
    if not poll(name):
        raise RuntimeError('the operator %s cannot run now: its poll() failed' % name)
    operator = _find(name)()
    for key, each in properties(type(operator)):
        setattr(operator, key, each.convert(values.pop(key)) if key in values else each.default)
    if values:
        raise TypeError('the operator %s has no property %s' % (name, values.keys()[0]))
    return operator


def _run(operator, invoking):
    if hasattr(operator, 'invoke') and (invoking or not hasattr(operator, 'execute')):
        result = operator.invoke(context, Event())
    elif hasattr(operator, 'execute'):
        result = operator.execute(context)
    else:
        raise RuntimeError('the operator %s has neither execute nor invoke' % operator.bl_idname)
    if not isinstance(result, (set, frozenset, tuple, list)):
        raise TypeError("an operator has to return a set such as {'FINISHED'}, not %r" % (result,))
    return set(result)


def call(name, how, values):
    if _built_in(name):
        from _api.modern import ops
        return ops.call(name, values)
    return _run(_instance(name, values), how.startswith('INVOKE'))


def call_method(group, name, arguments):
    name = name if group == 'ops' and name in registered else group + '.' + name
    call(name, 'EXEC_DEFAULT', dict(zip([key for key, _ in properties(_find(name))], arguments)))


def call_from_menu(name):
    name, values = menu_entries.get(name, (name, {}))
    if _built_in(name):
        return call(name, 'EXEC_DEFAULT', dict(values))
    operator = _instance(name, dict(values))
    if hasattr(operator, 'invoke') or not properties(type(operator)) or _edit(operator):
        _run(operator, True)


def _edit(operator):
    """Lets the user set the properties, and returns whether they agreed."""
    from _api import widgets
    fields = []
    for key, each in properties(type(operator)):
        label, value = each.options.get('name', key), getattr(operator, key)
        if each.items:
            fields.append(widgets.make('MENU', label, each.items.index(value), choices=enumerate(each.items)))
        else:
            kind = {bool: 'TOGGLE', str: 'TEXT', tuple: 'VECTOR'}.get(each.kind, 'NUMBER')
            fields.append(widgets.make(kind, label, value, each.options.get('min', -1e9), each.options.get('max', 1e9)))
    agreed = _verse.frontend.ask(_verse.text(operator.bl_label or operator.bl_idname), fields)
    for (key, each), field in zip(properties(type(operator)), fields):
        value = widgets.value_of(field, field.value)
        setattr(operator, key, each.items[value] if each.items else each.convert(value))
    return agreed


class Path(object):
    """bpy.ops, and each name under it."""

    def __init__(self, name=''):
        self._name = name

    def __getattr__(self, part):
        if part.startswith('__'):
            raise AttributeError(part)
        return Path(self._name + '.' + part if self._name else part)

    def __dir__(self):
        prefix = self._name + '.' if self._name else ''
        from _api.modern import ops
        return sorted(set(name[len(prefix):].split('.')[0] for name in list(registered) + ops.names() if name.startswith(prefix)))

    def __call__(self, how='EXEC_DEFAULT', **values):
        if not isinstance(how, basestring):
            raise TypeError('an operator takes its properties by name; overriding the context is not offered here')
        if self._name in ('wm.addon_enable', 'wm.addon_disable', 'preferences.addon_enable', 'preferences.addon_disable'):
            from bpy import utils
            (utils.enable_addon if self._name.endswith('enable') else utils.disable_addon)(values['module'])
            return set(['FINISHED'])
        return call(self._name, how, values)

    def poll(self):
        return poll(self._name)
