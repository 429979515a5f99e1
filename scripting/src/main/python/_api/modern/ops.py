"""Blender's own operators. The function object_x is bpy.ops.object.x, and returns False if it did nothing."""
from __future__ import absolute_import, division

import _verse
from _api.base import warn
from _api.modern import library, mesh as meshes, object as objects, scene as scenes, shapes
from _api.modern.base import not_offered, one_of
from _api.modern.matrix import Matrix
from _api.modern.vector import Vector
from Blender import Scene
from verse.script.python import Dialect

_SHAPES = ('cube', 'plane', 'grid', 'circle', 'cone', 'cylinder', 'uv_sphere', 'ico_sphere', 'torus')
_CURVES = ('bezier_curve', 'bezier_circle', 'nurbs_curve', 'nurbs_path')
_GROUPS = ('object', 'mesh', 'curve', 'transform', 'anim', 'outliner')
_PLACING = ('location', 'rotation', 'scale', 'align', 'view_align', 'enter_editmode', 'layers')

# What Blender's log of a transform has about the mouse and the view. Only proportional editing would change the result.
_OF_THE_MOUSE = ('mirror', 'proportional_', 'use_proportional_', 'snap', 'use_snap', 'release_confirm', 'use_accurate',
                 'orient_matrix', 'gpencil_strokes', 'cursor_transform', 'texture_space', 'remove_on_cancel',
                 'view2d_edge_pan', 'use_automerge_and_split', 'correct_uv', 'mouse_dir_constraint', 'constraint_axis')


def names():
    return [name.replace('_', '.', 1) for name in globals() if name.split('_')[0] in _GROUPS and '_' in name]


def find(name):
    return name.count('.') == 1 and name.split('.')[0] in _GROUPS and globals().get(name.replace('.', '_'))


def call(name, values):
    return {'CANCELLED' if find(name)(**values) is False else 'FINISHED'}


def _selected():
    return list(iter(Scene.GetCurrent().objects.selected))


def _active():
    ob = scenes.active(Scene.GetCurrent())
    if ob is None:
        raise RuntimeError('the operator needs an active object')
    return ob


def _placing(options):
    """Takes them out of the options, before anything is made."""
    placing = dict((name, options.pop(name)) for name in _PLACING if name in options)
    if placing.pop('enter_editmode', False):
        raise not_offered('Edit mode', RuntimeError)
    if placing.pop('view_align', False) or placing.pop('align', 'WORLD') == 'VIEW':
        if 'rotation' not in placing:
            warn('there is no view to align a new object to')
    placing.pop('layers', None)
    return dict((name, Vector(values).to_3d()) for name, values in placing.items() if name != 'align')


def _add(name, make, options):
    placing = _placing(options)
    scene, data = Scene.GetCurrent(), make(**options)
    ob = objects.new(name, data)
    ob.location, ob.rotation_euler = placing.get('location', scene.cursor), placing.get('rotation', (0, 0, 0))
    if ob.type == 'Mesh' and any(placing.get('scale', ())):
        meshes.Mesh.__dict__['transform'](data, Matrix.Diagonal(placing['scale']))
    scene.objects.link(ob)
    for other in _selected():
        other.sel = False
    ob.select_set(True)
    scenes.set_active(scene, ob)


def _primitive(shape):
    name = {'uv_sphere': 'Sphere', 'ico_sphere': 'Icosphere'}.get(shape, shape.capitalize())

    def make(calc_uvs=False, generate_uvs=False, **options):
        if calc_uvs or generate_uvs:
            warn('primitives have no UVs here')
        if shape == 'grid' and Dialect.ofScript() == Dialect.EARLY:
            # They used to count vertices.
            options.update((key, options.get(key, 10) - 1) for key in ('x_subdivisions', 'y_subdivisions'))
        parts = getattr(shapes, shape)(**options)
        mesh = _verse.create('Mesh', name)
        mesh.from_pydata(*parts)
        return mesh
    return lambda **options: _add(name, make, options)


globals().update(('mesh_primitive_%s_add' % shape, _primitive(shape)) for shape in _SHAPES)


def _curve_primitive(shape):
    name = shape.title().replace('_', '')

    def make(radius=1.0):
        from _api.modern import curve
        return curve.primitive(name, radius)
    return lambda **options: _add(name, make, options)


globals().update(('curve_primitive_%s_add' % shape, _curve_primitive(shape)) for shape in _CURVES)


def object_light_add(type='POINT', radius=1.0, **options):
    def make():
        light = library.maker('Lamp')(type.capitalize(), type)
        if type == 'SUN':
            from _api.modern.data import Light
            Light.energy.fset(light, 1)
        return light
    _add(type.capitalize(), make, options)


object_lamp_add = object_light_add


def object_camera_add(**options):
    _add('Camera', lambda: library.maker('Camera')('Camera'), options)
    Scene.GetCurrent().camera = Scene.GetCurrent().camera or _active()


def object_empty_add(type='PLAIN_AXES', radius=1.0, **options):
    _add('Empty', lambda: None, options)


def object_text_add(radius=1.0, **options):
    def make():
        text = library.maker('Curve')('Text', 'FONT')
        text.setSize(radius)
        return text
    _add('Text', make, options)


def object_add(type='EMPTY', radius=1.0, **options):
    if one_of(type, ('MESH', 'EMPTY', 'CAMERA', 'LIGHT', 'LAMP', 'FONT')) == 'MESH':
        return _add('Mesh', lambda: _verse.create('Mesh', 'Mesh'), options)
    globals()['object_%s_add' % type.lower().replace('font', 'text')](**options)


def object_select_all(action='TOGGLE'):
    if one_of(action, ('TOGGLE', 'SELECT', 'DESELECT', 'INVERT')) == 'TOGGLE':
        action = 'DESELECT' if _selected() else 'SELECT'
    for ob in Scene.GetCurrent().objects:
        ob.select_set(not ob.restrictDisplay and (action == 'SELECT' or (action == 'INVERT' and not ob.sel)))


def _select_where(test, extend):
    for ob in Scene.GetCurrent().objects:
        if test(ob) or not extend:
            ob.select_set(test(ob) and not ob.restrictDisplay)


def object_select_by_type(type='MESH', extend=False):
    _select_where(lambda ob: objects.type_of(ob) == type, extend)


def object_select_pattern(pattern='*', case_sensitive=False, extend=True):
    from fnmatch import fnmatchcase
    fold = str if case_sensitive else str.lower
    _select_where(lambda ob: fnmatchcase(fold(ob.name), fold(pattern)), extend)


def object_delete(use_global=False, confirm=True):
    """Many scripts begin by deleting Blender's default cube, which must not take a whole world with it."""
    chosen = [ob for ob in _selected() if '_chosen' in ob.__dict__ or ob is Scene.GetCurrent()._active]
    if len(chosen) < len(_selected()):
        warn("object.delete keeps objects that the script has not selected itself, as with select_all or select_set")
    for ob in chosen:
        for child in ob.children:
            _clear_parent(child, True)
        library.remove(['Object'], ob, True)
    return bool(chosen)


def object_mode_set(mode='OBJECT', toggle=False):
    if mode != 'OBJECT':
        raise not_offered('Any mode but OBJECT', RuntimeError)


def object_editmode_toggle():
    object_mode_set('EDIT')


def _selected_meshes():
    return set(filter(None, map(objects.mesh_of, _selected())))


def object_shade_smooth(use_auto_smooth=False, auto_smooth_angle=None):
    for mesh in _selected_meshes():
        mesh.shade_smooth()
        mesh.use_auto_smooth = use_auto_smooth


def object_shade_flat():
    for mesh in _selected_meshes():
        mesh.shade_flat()


def object_material_slot_add():
    ob = _active()
    slots = objects.materials_of(ob)
    slots.append(ob.active_material)
    ob.active_material_index = len(slots) - 1


def object_modifier_add(type):
    objects.Object.modifiers.fget(_active()).new({'SUBSURF': 'Subdivision'}.get(type, type.capitalize()), type)


def object_subdivision_set(level=1, relative=False):
    for modifiers in [objects.Object.modifiers.fget(ob) for ob in _selected() if ob.type == 'Mesh']:
        known = [each for each in modifiers if each.type == 'SUBSURF']
        modifier = known[0] if known else modifiers.new('Subdivision', 'SUBSURF')
        modifier.levels = level + (modifier.levels if relative and known else 0)


def object_modifier_apply(modifier, apply_as='DATA'):
    objects.Object.modifiers.fget(_active())._apply(modifier)


def object_duplicate(linked=False, mode='TRANSLATION'):
    from _api import duplicates
    from _api.modern import collection
    scene, originals = Scene.GetCurrent(), _selected()
    active = scenes.active(scene)
    copies = duplicates.copy_objects(originals, () if linked else duplicates.DATA + ('Ipo',))
    for original, copy in zip(originals, copies):
        copy._set_scenes([])
        for holder in collection.holders(original):
            (holder.objects if isinstance(holder, collection.SceneCollection)
             else collection.CollectionObjects(holder)).link(copy)
        if original.type == 'Mesh' and not linked:
            meshes.carry_polygons(original._data(), copy._data())
        original.sel = False
        copy.select_set(True)
        if original is active:
            scenes.set_active(scene, copy)
    return bool(copies)


def object_duplicate_move(OBJECT_OT_duplicate={}, TRANSFORM_OT_translate={}):
    return object_duplicate(**OBJECT_OT_duplicate) and transform_translate(**TRANSFORM_OT_translate)


def object_duplicate_move_linked(OBJECT_OT_duplicate={}, TRANSFORM_OT_translate={}):
    return object_duplicate_move({'linked': True}, TRANSFORM_OT_translate)


def object_join():
    target = _active()
    others = [ob for ob in _selected() if ob is not target and ob.type == 'Mesh']
    for other in others:
        data = target._data()._data()
        first = data.verts().size(), data.faces().size()
        target.join([other])
        meshes.carry_polygons(other._data(), target._data(), *first)
        for child in other.children:
            _clear_parent(child, True)
        library.remove(['Object'], other, True)
    return bool(others)


def _clear_parent(ob, staying):
    world = ob.matrix_world.copy()
    objects.set_parent(ob, None)
    if staying:
        ob.matrix_world = world


def object_parent_set(type='OBJECT', keep_transform=False):
    one_of(type, ['OBJECT'])
    parent = _active()
    for ob in _selected():
        if ob is not parent:
            _clear_parent(ob, keep_transform and ob.parent is not None)
            objects.set_parent(ob, parent)
            ob.matrix_parent_inverse = parent.matrix_world.inverted()


def object_parent_clear(type='CLEAR'):
    for ob in _selected():
        _clear_parent(ob, one_of(type, ('CLEAR', 'CLEAR_KEEP_TRANSFORM')) != 'CLEAR')


def _rebase(ob, change):
    """Changes an object's numbers, and its mesh and its children so that nothing moves."""
    if ob.type not in ('Mesh', 'Empty') or (ob.type == 'Mesh' and len(ob._data()._block.users()) > 1):
        raise RuntimeError('"%s" needs a mesh of its own for this' % ob.name)
    before = ob.matrix_basis.copy()
    change()
    back = ob.matrix_basis.inverted() * before
    if ob.type == 'Mesh':
        meshes.Mesh.__dict__['transform'](ob._data(), back)
    for child in ob.children:
        child.matrix_parent_inverse = back * child.matrix_parent_inverse


def object_transform_apply(location=None, rotation=None, scale=None, properties=True):
    usual = Dialect.ofScript() != Dialect.EARLY
    parts = [(names, value) for wanted, names, value in ((location, 'Loc', 0), (rotation, 'Rot', 0), (scale, 'Size', 1))
             if (usual if wanted is None else wanted)]
    for ob in _selected():
        if ob.type in ('Lamp', 'Camera'):
            warn('a transform is not applied to a light or a camera')
        else:
            _rebase(ob, lambda: [setattr(ob, name + axis, value) for name, value in parts for axis in 'XYZ'])


def object_origin_set(type='GEOMETRY_ORIGIN', center='MEDIAN'):
    one_of(type, ('GEOMETRY_ORIGIN', 'ORIGIN_GEOMETRY', 'ORIGIN_CURSOR'))
    for ob in [ob for ob in _selected() if ob.type == 'Mesh']:
        points = map(Vector, ob.bound_box if center == 'BOUNDS' else [vertex.co for vertex in ob._data().vertices])
        middle = sum(points, Vector()) / (len(points) or 1)
        if type == 'GEOMETRY_ORIGIN':
            meshes.Mesh.__dict__['transform'](ob._data(), Matrix.Translation(-middle))
        else:
            point = Scene.GetCurrent().cursor if type == 'ORIGIN_CURSOR' else ob.matrix_world * middle
            _rebase(ob, lambda: _move_to(ob, Vector(point)))


def _above(ob):
    """The matrix of the space that an object's numbers are in."""
    return (Matrix() if ob.parent is None else ob.parent.matrix_world) * ob.matrix_parent_inverse


def _move_to(ob, point):
    ob.location += _above(ob).to_3x3().inverted() * (point - ob.matrix_world.translation)


def _transformed(options):
    """The selected objects that are not under another, their middle, and for each the axes of the orientation."""
    if options.pop('use_proportional_edit', False) or options.pop('proportional', 'DISABLED') != 'DISABLED':
        raise not_offered('Proportional editing', TypeError)
    orientation = options.pop('orient_type', options.pop('constraint_orientation', 'GLOBAL'))
    one_of(orientation, ('GLOBAL', 'LOCAL'))
    for name in options:
        if not name.startswith(_OF_THE_MOUSE):
            raise TypeError('the operator has no property ' + name)
    chosen = set(_selected())

    def is_carried(ob, depth=0):
        return ob.parent is not None and depth < 256 and (ob.parent in chosen or is_carried(ob.parent, depth + 1))
    tops = [ob for ob in chosen if not is_carried(ob)]
    middle = sum([ob.matrix_world.translation for ob in tops], Vector()) / (len(tops) or 1)
    return [(ob, middle, ob.matrix_world.to_3x3().normalized() if orientation == 'LOCAL' else Matrix.Identity(3))
            for ob in tops]


def _constrained(value, options, idle):
    axes = options.get('constraint_axis', ())
    return Vector([each if free else idle for each, free in zip(value, axes)] if any(axes) else value)


def transform_translate(value=(0, 0, 0), **options):
    chosen = _transformed(options)
    for ob, _, axes in chosen:
        _move_to(ob, ob.matrix_world.translation + axes * _constrained(value, options, 0))
    return bool(chosen)


def transform_rotate(value=0.0, orient_axis='Z', axis=None, **options):
    """Blender 3.4 turns clockwise about its orient_axis, and 2.79 anticlockwise about its axis."""
    chosen = _transformed(options)
    for ob, middle, axes in chosen:
        about = axis or -axes.col['XYZ'.index(one_of(orient_axis, ('X', 'Y', 'Z')))]
        turn, above = Matrix.Rotation(value, 3, about), _above(ob).to_3x3().normalized()
        _move_to(ob, middle + turn * (ob.matrix_world.translation - middle))
        objects.set_turn(ob, (above.inverted() * turn * above * objects.turn_of(ob).to_matrix()).to_quaternion())
    return bool(chosen)


def transform_resize(value=(1, 1, 1), **options):
    """An object cannot be sheared, so each of its own axes takes the length that it would get."""
    chosen = _transformed(options)
    for ob, middle, axes in chosen:
        stretch = axes * Matrix.Diagonal(_constrained(value, options, 1)) * axes.inverted()
        _move_to(ob, middle + stretch * (ob.matrix_world.translation - middle))
        own = (_above(ob).to_3x3() * objects.turn_of(ob).to_matrix()).normalized().col
        ob.scale = [size * (stretch * axis).length * (-1 if axis.dot(stretch * axis) < 0 else 1)
                    for size, axis in zip(ob.scale, own)]
    return bool(chosen)


def outliner_orphans_purge(do_local_ids=True, do_linked_ids=True, do_recursive=False):
    """What is unused here may be a colleague's, who has yet to link it."""
    warn('outliner.orphans_purge removes nothing from a shared world; bpy.data has remove()')
    return False


def anim_keyframe_insert_menu(type):
    kind = type.replace('BUILTIN_KSI_', '')
    one_of(kind, ('Location', 'Rotation', 'Scaling', 'LocRot', 'LocScale', 'RotScale', 'LocRotScale'))
    for ob in _selected():
        for part, path in ('Loc', 'location'), ('Rot', 'rotation_euler'), ('Scal', 'scale'):
            if part in kind:
                ob.keyframe_insert(path)


anim_keyframe_insert = anim_keyframe_insert_menu
