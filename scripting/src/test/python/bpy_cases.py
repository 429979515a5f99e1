"""Scripts that run both here and in Blender 3.4. test_bpy.py compares what each yields in the two.

After a change: blender -b --factory-startup --python bpy_cases.py, which writes bpy_cases.json.
"""
import math

import bpy
from mathutils import Color, Euler, Matrix, Quaternion, Vector, geometry


def times(one, other):
    """Python 2 has no @, and Blender 3 has no other product."""
    return one.__matmul__(other) if hasattr(one, '__matmul__') else one * other


def cube(**options):
    bpy.ops.mesh.primitive_cube_add(**options)
    return bpy.context.active_object


def placed(*objects):
    bpy.context.view_layer.update()
    return [ob.matrix_world for ob in objects]


def at_frames(frames, read):
    for frame in frames:
        bpy.context.scene.frame_set(frame)
        yield plain(read())


def case_language():
    yield 1 / 2, 7 // 2, [round(x) for x in (0.5, 1.5, 2.5, -0.5, -2.51)]
    yield round(2.675, 2), round(250, -2), str(round(1.2))
    yield str(math.floor(-1.5)), str(math.ceil(1.2)), math.tau, math.log2(8)
    yield math.gcd(12, 18), math.isclose(1, 1 + 1e-10)

    class Box:
        size = property(lambda self: self.half * 2, lambda self, size: setattr(self, 'half', size / 2))

        def __bool__(self):
            return False
    box = Box()
    box.size = 3
    yield box.half, bool(box)


def case_vectors():
    a, b = Vector((1, 2, 3)), Vector((-2, 0.5, 1))
    yield a + b, a - b, 2 * a, a / 2, -a, a * b, a.dot(b), a.cross(b), a.length
    yield a.normalized(), a.angle(b), a.zyx, a[1:]
    yield a.lerp(b, 0.3), a.normalized().slerp(b.normalized(), 0.3), a.project(b), a.reflect(b), a.to_4d(), a > b
    yield a.orthogonal(), b.orthogonal(), a.xy.angle_signed(b.xy), a.xy.cross(b.xy), a.rotation_difference(b)
    yield [v.to_track_quat(*axes).to_matrix() for v in (a, b, Vector((0, 0, -2)), Vector((0, 0, 1)))
           for axes in (('-Z', 'Y'), ('Z', 'Y'))]
    yield [a.to_track_quat(*axes).to_matrix()
           for axes in (('X', 'Z'), ('Y', 'Z'), ('-Y', 'Z'), ('Z', 'X'), ('X', 'Y'))]
    same = a
    same += b
    a.xy = 5, 6
    a.length = 2
    a.rotate(Euler((0.1, 0.2, 0.3)))
    yield same, str(b), repr(b), str(Euler((1, 2, 3))), str(Quaternion())
    yield str(Matrix()), len({b.copy().freeze(), b.freeze()})
    colour = Color((0.2, 0.4, 0.9))
    yield colour.hsv
    colour.h = 0.1
    yield colour, colour * 0.5


def case_matrices():
    turn = Matrix.Rotation(0.7, 4, Vector((1, 2, 3)))
    m = times(times(Matrix.Translation((1, 2, 3)), turn), Matrix.Diagonal((2, 3, 4, 1)))
    yield m, m.inverted(), m.determinant(), m.decompose(), m.to_euler(), m.col[3], m.translation, m.normalized()
    yield times(m, Vector((1, 1, 1))), times(Vector((1, 1, 1, 1)), m), m.to_3x3().transposed(), m.median_scale
    yield Matrix.Scale(2, 4), Matrix.Scale(2, 3, (1, 1, 0)), Matrix.Rotation(1, 2), Matrix.Rotation(1, 3, 'Y')
    yield Matrix.LocRotScale((1, 2, 3), Euler((1, 2, 3)), (1, 2, -1)).decompose()
    m[0][3] = 9
    m.translation.y = 8
    yield m


def case_rotations():
    for order in 'XYZ', 'XZY', 'YXZ', 'YZX', 'ZXY', 'ZYX':
        for angles in (0.3, -0.8, 1.1), (2.9, 2.0, -2.5):
            euler = Euler(angles, order)
            yield euler.to_matrix(), euler.to_quaternion()
            yield euler.to_matrix().to_euler(order), euler.to_quaternion().to_euler()
    p, q = Quaternion((1, 2, 3), 0.9), Quaternion((0, 1, 0), 4)
    yield p, q, times(p, q), times(p, Vector((1, 0, 0))), p.inverted(), p.slerp(q, 0.3), p.to_axis_angle()
    yield p.rotation_difference(q), p.to_matrix().to_quaternion(), p.to_euler('XYZ', Euler((6, 0, -6)))
    euler = Euler((0.1, 0.2, 0.3))
    euler.rotate_axis('Z', 1)
    yield euler.copy()
    euler.rotate(p)
    yield euler


def case_geometry():
    a, b, c, d = map(Vector, [(0, 0, 0), (2, 0, 1), (0, 3, 1), (1, 1, 5)])
    yield geometry.normal(a, b, c), geometry.area_tri(a, b, c), geometry.intersect_point_line(d, a, b)
    yield geometry.intersect_line_line(a, b, c, d), geometry.intersect_line_plane(a, d, b, c)
    yield geometry.intersect_ray_tri(a, b, c, -d, d + Vector((-0.5, -0.5, 0)))
    yield geometry.distance_point_to_plane(d, b, c)
    yield geometry.intersect_line_line_2d(a.xy, d.xy * 2, b.xy, c.xy), geometry.interpolate_bezier(a, b, c, d, 4)


def case_primitives():
    for shape, options in [('cube', {'size': 3, 'scale': (1, 2, 3)}), ('plane', {}), ('circle', {'vertices': 5}),
                           ('grid', {'x_subdivisions': 2, 'y_subdivisions': 3}), ('circle', {'fill_type': 'NGON'}),
                           ('circle', {'fill_type': 'TRIFAN', 'radius': 2}), ('cylinder', {'vertices': 5}),
                           ('cylinder', {'end_fill_type': 'TRIFAN'}), ('cone', {'vertices': 6, 'depth': 3}),
                           ('cone', {'radius2': 0.5}), ('cone', {'radius1': 0, 'radius2': 1}), ('uv_sphere', {}),
                           ('ico_sphere', {}), ('ico_sphere', {'subdivisions': 3, 'radius': 2}), ('torus', {})]:
        getattr(bpy.ops.mesh, 'primitive_%s_add' % shape)(location=(1, 2, 3), rotation=(0, 0, 1), **options)
        ob = bpy.context.object
        mesh = ob.data
        volume = sum(p.area * p.normal.dot(p.center) for p in mesh.polygons) / 3
        yield ob.name, len(mesh.vertices), len(mesh.edges), len(mesh.polygons), ob.dimensions, volume / 10
        if len(mesh.vertices) < 13:
            yield [v.co for v in mesh.vertices], [p.vertices for p in mesh.polygons]
    yield [ob.name for ob in bpy.context.selected_objects], bpy.data.objects.keys(), placed(ob)


def case_meshes():
    mesh = bpy.data.meshes.new('A mesh whose name is longer than 21 bytes')
    mesh.from_pydata([(2, 0, 0), (2, 1, 0), (1, 1, 0), (1, 2, 0), (0, 2, 0), (0, 0, 0), (0, 0, 1), (5, 5, 5)], [(6, 7)],
                     [(5, 6, 0), (0, 1, 2, 3, 4, 5), (4, 6, 5)])
    yield mesh.validate(), mesh.update()
    ob = bpy.data.objects.new('L', mesh)
    yield mesh.name, mesh.users, 'L' in bpy.data.objects, 'L' in bpy.context.scene.objects, ob.data == mesh
    bpy.context.collection.objects.link(ob)
    mesh.vertices[6].co.z += 1
    mesh.polygons[1].material_index = 1
    mesh.polygons.foreach_set('use_smooth', [True, False, True])
    for each in mesh, mesh.copy():
        yield each.name, sorted(each.edge_keys)
        yield [(p.index, p.vertices, p.area, p.normal, p.center, p.material_index, p.use_smooth) for p in each.polygons]
    mesh.update()
    yield [vertex.normal for vertex in mesh.vertices]
    mesh.transform(Matrix.Translation((1, 0, 0)))
    numbers = [0] * 24
    mesh.vertices.foreach_get('co', numbers)
    yield numbers, ob.bound_box, ob.select_get()
    bpy.data.meshes.remove(mesh)
    yield len(bpy.data.objects), bpy.data.objects.get('L')


def case_objects():
    parent, child = cube(location=(1, 0, 0), rotation=(0, 0, 1)), cube(location=(0, 2, 0))
    place = child.location
    child.location.x += 1
    child.location += Vector((0, 0, 1))
    child.rotation_euler[1] = 0.5
    child.scale *= 2
    yield place, child.scale, {child.type: 1}['MESH'], child.type in {'MESH'}, '%s' % child.type, repr(child)
    child.parent = parent
    yield placed(child), [each.name for each in parent.children]
    child.matrix_parent_inverse = parent.matrix_world.inverted()
    yield placed(child), child.matrix_local, child.matrix_basis
    child.matrix_world = Matrix.Translation((4, 5, 6))
    child.matrix_world.translation.z = 7
    yield child.location, child.rotation_euler
    parent.rotation_quaternion = 0, 1, 0, 0
    yield placed(parent)
    parent.rotation_mode = 'QUATERNION'
    yield parent.rotation_quaternion
    parent.rotation_quaternion = Quaternion((1, 1, 0), 1)
    yield placed(parent)
    parent.rotation_mode = 'ZXY'
    parent.rotation_euler.x = 0.2
    parent.dimensions = 1, 2, 3
    yield placed(parent), parent.rotation_euler
    copy = child.copy()
    yield copy.name, copy.data == child.data, len(bpy.context.scene.objects), len(copy.users_collection)
    child['count'], child['a rather long property name'], child['list'] = -3, 'text', [1, 2]
    yield sorted(child.keys()), str(child['count']), child['list'], child.get('none', 4), 'list' in child


def case_collections():
    ob, scene = cube(), bpy.context.scene
    outer, inner = bpy.data.collections.new('Outer'), bpy.data.collections.new('Inner')
    other = bpy.data.objects.new('Other', None)

    def state():
        return (sorted(scene.objects.keys()), scene.collection.objects.keys(), sorted(outer.all_objects.keys()),
                sorted(each.name for each in ob.users_collection))
    for step, thing in [(inner.objects.link, other), (outer.children.link, inner), (outer.objects.link, ob),
                        (scene.collection.children.link, outer), (scene.collection.objects.unlink, ob),
                        (outer.objects.unlink, ob), (bpy.data.collections.remove, inner)]:
        step(thing)
        yield state()


def case_operators():
    a, b = cube(location=(1, 0, 0)), cube(location=(3, 2, 0), rotation=(0.3, 0, 0))
    bpy.ops.object.select_all(action='SELECT')
    bpy.ops.transform.translate(value=(1, 2, 3))
    bpy.ops.transform.rotate(value=0.5, orient_axis='Y')
    bpy.ops.transform.resize(value=(2, 1, 0.5))
    yield placed(a, b)
    bpy.ops.object.parent_set(type='OBJECT')
    a.select_set(False)
    bpy.ops.object.transform_apply(location=False)
    yield placed(a, b), b.data.vertices[0].co
    bpy.ops.object.origin_set(type='ORIGIN_CURSOR')
    yield placed(a, b), b.data.vertices[0].co
    bpy.ops.object.duplicate_move(TRANSFORM_OT_translate={'value': (0, 0, 1)})
    bpy.ops.object.shade_smooth()
    copy = bpy.context.object
    yield copy.name, copy.location, copy.data.polygons[0].use_smooth, b.data.polygons[0].use_smooth
    bpy.ops.mesh.primitive_cylinder_add()
    copy.select_set(True)
    bpy.ops.object.join()
    yield len(bpy.context.object.data.polygons), bpy.context.object.data.vertices[-1].co
    yield sorted(bpy.ops.object.delete()), bpy.context.object, bpy.data.objects.keys()
    bpy.ops.object.light_add(type='POINT', location=(0, 0, 5))
    light = bpy.context.object
    bpy.ops.object.camera_add()
    camera = bpy.context.object
    bpy.ops.object.empty_add()
    bpy.ops.object.select_by_type(type='MESH')
    bpy.ops.object.delete()
    yield [(ob.name, ob.type) for ob in bpy.data.objects], light.data.energy, light.data.type, light.data.color
    yield camera.data.lens, camera.data.angle, camera.data.type


def case_materials():
    ob, red, blue = cube(), bpy.data.materials.new('Red'), bpy.data.materials.new(name='Blue')
    yield red.diffuse_color, ob.active_material, bool(ob.data.materials)
    red.diffuse_color = 0.8, 0.1, 0.002, 0.5
    red.diffuse_color[1] = 0.25
    ob.data.materials.append(red)
    ob.data.materials.append(blue)
    ob.data.polygons[0].material_index = 1
    yield red.diffuse_color, [slot.name for slot in ob.material_slots], 'Red' in ob.data.materials, red.users
    ob.data.materials.pop(index=0)
    yield ob.active_material.name, ob.data.polygons[0].material_index, bpy.data.materials.keys()


def case_keyframes():
    ob = cube()
    for keys in ([(1, 0), (21, 4)], [(1, 0), (11, 1), (31, 5), (41, 6)],
                 [(1, 0), (11, 0.1), (21, 5), (31, 5.2), (41, 0)],
                 [(1, 0), (4, 2), (9, 2.5), (20, 3), (24, 7), (40, 7.5)]):
        ob.animation_data_clear()
        for frame, value in keys:
            ob.location.x = ob.rotation_euler.z = value
            ob.keyframe_insert('location', index=0, frame=frame)
            ob.keyframe_insert(data_path='rotation_euler', frame=frame)
        yield list(at_frames(range(0, 44, 3), lambda: (ob.location.x, ob.rotation_euler.z)))
    curves = ob.animation_data.action.fcurves
    yield [(curve.data_path, curve.array_index) for curve in curves], curves[3].keyframe_points[1].co
    curves[0].keyframe_points[2].interpolation = 'LINEAR'
    for key in curves[3].keyframe_points:
        key.interpolation = 'CONSTANT'
    curves[3].modifiers.new('CYCLES')
    yield list(at_frames(range(2, 60, 5), lambda: (ob.location.x, ob.rotation_euler.z)))
    yield ob.keyframe_delete('location', index=0, frame=9), len(curves[0].keyframe_points)
    light = bpy.data.lights.new('Light', 'POINT')
    bpy.context.collection.objects.link(bpy.data.objects.new('Light', light))
    for frame, light.energy in (1, 100), (11, 500):
        light.keyframe_insert('energy', frame=frame)
    yield list(at_frames([4], lambda: light.energy / 100))


def case_drivers():
    source, ob = cube(location=(1, 2, 3), rotation=(0, 0, 0.5)), cube()
    source.parent = cube(location=(0, 0, 10))
    source['gain'] = 1.5
    bpy.app.driver_namespace['twice'] = lambda x: 2 * x
    ob.driver_add('rotation_euler', 2).driver.expression = 'sin(frame / 10) + 1 / 4'
    driver = ob.driver_add('location', 0).driver
    for name, path in ('x', 'location.y'), ('gain', '["gain"]'), ('turn', 'rotation_euler[2]'):
        variable = driver.variables.new()
        variable.name = name
        variable.targets[0].id = source
        variable.targets[0].data_path = path
    driver.expression = 'twice(x) * gain + clamp(turn, 0, frame / 20)'
    for axis, kind in (1, 'TRANSFORMS'), (2, 'LOC_DIFF'):
        driver = ob.driver_add('location', axis).driver
        driver.type = 'AVERAGE'
        variable = driver.variables.new()
        variable.type = kind
        variable.targets[0].transform_type = 'LOC_Z'
        for target, thing in zip(variable.targets, (source, source.parent)):
            target.id = thing
    yield list(at_frames([5, 15], lambda: (ob.location, ob.rotation_euler)))
    yield ob.animation_data.drivers[0].driver.expression, ob.animation_data.action, ob.driver_remove('location')
    yield len(ob.animation_data.drivers)


def case_handlers():
    ob, heard = cube(), []

    def before(scene):
        ob.location.x = scene.frame_current / 2

    def after(scene, depsgraph):
        heard.append((scene.frame_current, ob.location.x))
    bpy.app.handlers.frame_change_pre.append(before)
    bpy.app.handlers.frame_change_post.append(after)
    bpy.context.scene.frame_set(3)
    bpy.app.handlers.frame_change_pre.clear()
    bpy.context.scene.frame_set(4)
    bpy.app.handlers.frame_change_post.remove(after)
    yield heard


def case_modifiers():
    ob = cube()
    ob.data.transform(Matrix.Translation((2, 3, 0)))
    smooth, mirror = ob.modifiers.new('Smooth', 'SUBSURF'), ob.modifiers.new(name='Mirror', type='MIRROR')
    smooth.levels = 2
    mirror.use_axis[1] = True
    yield [(each.name, each.type) for each in ob.modifiers], ob.modifiers['Smooth'].levels
    smooth.show_viewport = False
    bpy.context.view_layer.update()
    yield ob.dimensions
    smooth.show_viewport = True
    for name in 'Smooth', 'Mirror':
        bpy.ops.object.modifier_apply(modifier=name)
        yield len(ob.data.vertices), len(ob.data.polygons), len(ob.modifiers)


def case_subdivision():
    ops = bpy.ops.mesh
    for add in ops.primitive_cube_add, ops.primitive_plane_add, lambda: ops.primitive_ico_sphere_add(subdivisions=1):
        for limit in None, False:
            add()
            ob = bpy.context.object
            modifier = ob.modifiers.new('Smooth', 'SUBSURF')
            if hasattr(modifier, 'quality'):
                # At its usual quality, Blender is a little off the limit at an open corner.
                modifier.quality = 10
            if limit is not None:
                modifier.use_limit_surface = limit
            bpy.ops.object.modifier_apply(modifier='Smooth')
            yield ob.dimensions, sorted(vertex.co.length for vertex in ob.data.vertices)[::3]


def case_curve_primitives():
    for shape in 'bezier_curve', 'bezier_circle', 'nurbs_curve', 'nurbs_path':
        getattr(bpy.ops.curve, 'primitive_%s_add' % shape)(radius=2, location=(1, 2, 3))
        ob = bpy.context.object
        spline = ob.data.splines[0]
        yield ob.name, ob.location, ob.dimensions, ob.data.dimensions, spline.use_cyclic_u, spline.use_endpoint_u
        yield [point.co for point in spline.points], [point.co for point in spline.bezier_points]


def case_curves():
    data = bpy.data.curves.new('Path', type='CURVE')
    yield data.dimensions, data.fill_mode, data.bevel_resolution
    data.dimensions = '3D'
    data.bevel_depth = 0.25
    ob = bpy.data.objects.new('Path', data)
    bpy.context.collection.objects.link(ob)
    for kind in 'POLY', 'NURBS', 'BEZIER':
        data.splines.clear()
        spline = data.splines.new(kind)
        points = spline.bezier_points if kind == 'BEZIER' else spline.points
        points.add(3)
        for at, point in enumerate(points):
            point.co = (at, 0, 0, 1)[:len(point.co)]
            if kind == 'BEZIER':
                point.handle_left_type = point.handle_right_type = 'AUTO'
        spline.use_endpoint_u = True
        spline.order_u = 3
        bpy.context.view_layer.update()
        yield ob.type, spline.type, len(spline.points), points[-1].co, data.fill_mode, list(ob.dimensions)[1:]


def plain(value):
    if isinstance(value, float):
        return round(value, 5) + 0.0
    if isinstance(value, str):
        return ''.join(value)
    return [plain(value[at]) for at in range(len(value))] if hasattr(type(value), '__len__') else value


def results(name):
    return [plain(value) for value in globals()['case_' + name]()]


if __name__ == '__main__':
    import json
    lines = []
    for case in sorted(name[5:] for name in list(globals()) if name.startswith('case_')):
        bpy.ops.wm.read_factory_settings(use_empty=True)
        bpy.context.preferences.filepaths.use_scripts_auto_execute = True
        lines.append('"%s": [\n%s]' % (case, ',\n'.join(' ' + json.dumps(each) for each in results(case))))
    with open(__file__[:-3] + '.json', 'w') as out:
        out.write('{%s}\n' % ',\n'.join(lines))
