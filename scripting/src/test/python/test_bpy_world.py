"""What scripts for Blender 2.5 and later do to the world and to the window, and what they are refused."""
from __future__ import absolute_import, division

import math

import _verse
import bpy
import harness
import verse_world
from _api import operators
from checks import fails, near, node, same, world
from mathutils import Euler, Matrix, Vector


def _cube(**options):
    bpy.ops.mesh.primitive_cube_add(**options)
    return bpy.context.object


def _place(name):
    at = node(name).transform().position().value()
    return at.x(), at.y(), at.z()


def test_a_scene_reaches_the_world():
    name = 'A name of more than twenty-one bytes'
    ob = bpy.data.objects.new(name, None)
    ob.location = 1, 2, 3
    ob['mass'] = 2.5
    assert name not in [each.name() for each in world().nodes()]
    bpy.context.collection.objects.link(ob)
    near(_place(name), (1, 3, -2))
    same(node(name).tag('properties', 'mass').get().value(), 2.5)
    bpy.ops.object.light_add(type='POINT')
    bpy.context.object.data.energy = 8 * math.pi ** 2
    near(node('Point').light().x(), 2)
    bpy.data.materials.new('Grey').diffuse_color = 0.2140411, 0.2140411, 0.2140411, 1
    near(bpy.data.materials['Grey'].R, 0.5)
    bpy.ops.mesh.primitive_cylinder_add(vertices=6)
    shelf = bpy.data.collections.new('Shelf')
    bpy.context.scene.collection.children.link(shelf)
    shelf.objects.link(bpy.context.object)
    for frame, ob.location.x in (1, 0), (11, 4):
        ob.keyframe_insert('location', frame=frame)


def test_a_scene_reaches_the_world_in_the_next_run():
    ob, cylinder = bpy.data.objects['A name of more than twenty-one bytes'], bpy.data.objects['Cylinder']
    bpy.context.scene.frame_set(3)
    near(ob.location.x, 4 * (3 * 0.2 ** 2 - 2 * 0.2 ** 3))
    same((ob['mass'], len(cylinder.data.polygons)), (2.5, 6 + 2 * 4))
    near(bpy.data.objects['Point'].data.energy, 8 * math.pi ** 2, 1e-4)
    near(bpy.data.materials['Grey'].diffuse_color, (0.2140411,) * 3 + (1,), 1e-4)
    same([each.name for each in cylinder.users_collection], ['Shelf', 'Scene Collection'])
    same((bpy.ops.object.delete(), len(bpy.data.objects)), ({'CANCELLED'}, 3))
    bpy.ops.object.select_all(action='SELECT')
    bpy.ops.object.delete()
    assert 'Point' not in [each.name() for each in world().nodes() if each.type().name() == 'OBJECT']


def test_an_addon_puts_its_operator_in_the_menu():
    class Add(bpy.types.Operator):
        bl_idname, bl_label = 'mesh.box_add', 'Box'
        size = bpy.props.FloatProperty(default=1)

        def invoke(self, context, event):
            _cube(size=self.size)
            return {'FINISHED'}

    def draw(menu, context):
        menu.layout.separator()
        menu.layout.operator(Add.bl_idname, text='Large box', icon='CUBE').size = 5

    bpy.utils.register_class(Add)
    bpy.types.VIEW3D_MT_mesh_add.append(draw)
    keys = dict((label, key) for key, label in dict(_verse.operators).items())
    operators.call_from_menu(keys['Add > Mesh > Large box'])
    near(bpy.context.object.dimensions, (5, 5, 5))
    bpy.types.VIEW3D_MT_mesh_add.remove(draw)
    same(list(_verse.operators.values()), ['Box'])

    bpy.types.Object.level = bpy.props.IntProperty(default=2, max=5)
    same(bpy.context.object.level, 2)
    bpy.context.object.level = 9
    same(bpy.context.object['level'], 5)

    delays = [None, 0.001, 0.001]
    bpy.app.timers.register(lambda: delays.pop())
    verse_world.wait()
    same(delays, [])


def test_settings_for_rendering_are_taken_with_a_warning():
    scene = bpy.context.scene
    scene.render.image_settings.file_format, scene.cycles.samples = 'PNG', 64
    same((scene.render.image_settings.file_format, scene.cycles.samples), ('PNG', 64))
    assert 'render.image_settings has no effect' in harness.err() and 'scene.cycles has no effect' in harness.err()
    fails(AttributeError, 'before it is set', lambda: scene.eevee.use_bloom)


def test_what_is_wrong_or_not_offered_is_refused_and_changes_nothing():
    mesh, ob = bpy.data.meshes.new('Mesh'), _cube()
    fails(IndexError, 'no vertex 3', mesh.from_pydata, [(0, 0, 0)] * 3, [], [(0, 1, 3)])
    fails(ValueError, 'three different', mesh.from_pydata, [(0, 0, 0)] * 3, [], [(0, 1, 1)])
    fails(RuntimeError, 'not empty', ob.data.from_pydata, [(0, 0, 0)], [], [])
    fails(ValueError, '3 numbers', setattr, ob, 'location', (1, 2))
    fails(ValueError, 'above itself', setattr, ob, 'parent', ob)
    fails(TypeError, 'location', ob.keyframe_insert, 'hide_viewport')
    fails(TypeError, 'ARRAY', ob.modifiers.new, 'Array', 'ARRAY')
    fails(TypeError, 'colour', bpy.ops.mesh.primitive_cube_add, colour=1)
    fails(RuntimeError, 'Edit mode', bpy.ops.mesh.primitive_cube_add, enter_editmode=True)
    fails(AttributeError, 'scripting-bpy.md', setattr, ob, 'locaton', (1, 2, 3))
    fails(AttributeError, 'scripting-bpy.md', bpy.ops.mesh.primitive_monkey_add)
    fails(AttributeError, 'scripting-bpy.md', setattr, bpy.context.window_manager, 'clipboard', '')
    ob.keyframe_insert('scale')
    fails(RuntimeError, 'has keyframes', ob.driver_add, 'scale', 0)
    same((len(mesh.vertices), len(bpy.data.objects), len(bpy.data.meshes), tuple(ob.location)), (0, 1, 2, (0, 0, 0)))
    mesh.from_pydata([(0, 0, 0), (2, 2, 0), (2, 0, 0), (0, 2, 0), (-1, 1, 0)], [], [range(5)])
    assert 'crosses' in harness.err()
    bpy.data.objects.remove(ob)
    fails(ReferenceError, 'removed', lambda: ob.location)
    fails(ReferenceError, 'removed', bpy.context.collection.objects.link, ob)


def test_random_polygons_keep_their_area_and_random_transforms_their_parts():
    import random
    numbers = random.Random(19)
    for count in range(5, 25):
        radii = [numbers.uniform(0.2, 2) for _ in range(count)]
        turn = Euler([numbers.uniform(-3, 3) for _ in range(3)], numbers.choice(['XYZ', 'ZXY', 'YXZ'])).to_matrix()
        step = 2 * math.pi / count
        mesh = bpy.data.meshes.new('Star')
        mesh.from_pydata([turn * Vector((r * math.cos(at * step), r * math.sin(at * step), 0))
                          for at, r in enumerate(radii)], [], [range(count)])
        area = sum(a * b for a, b in zip(radii, radii[1:] + radii[:1])) * math.sin(step) / 2
        near([sum(face.area for face in mesh.faces), len(mesh.polygons), len(mesh.edges)], [area, 1, count])
        near(mesh.polygons[0].normal, turn.col[2])
        matrix = Matrix.LocRotScale(radii[:3], turn, radii[2:5])
        near(Matrix.LocRotScale(*matrix.decompose()) * matrix.inverted(), Matrix())
