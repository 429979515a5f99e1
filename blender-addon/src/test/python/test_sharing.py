"""What goes each way, checked by another Blender and by the Java tools."""

import json
import math
import re
import struct
import wave

from programs import WorldTest

# Every face in the scene's space, with its corners' UVs and its material, in an order that depends on nothing else
FACES = """
    graph = C.evaluated_depsgraph_get()
    def faces(block):
        mesh = block.evaluated_get(graph).to_mesh()
        mesh.calc_loop_triangles()
        uvs = mesh.uv_layers.active
        for triangle in mesh.loop_triangles:
            corners = [[round(x, 3) + 0 for x in (*block.matrix_world @ mesh.vertices[v].co,
                                                  *(uvs.data[loop].uv if uvs else ()))]
                       for v, loop in zip(triangle.vertices, triangle.loops)]
            first, slots = corners.index(min(corners)), block.material_slots
            yield corners[first:] + corners[:first], slots[triangle.material_index].name if slots else ''
    [[each.name, sorted(faces(each))] for each in objects if each.type in ('MESH', 'FONT')]
"""


class SharingTest(WorldTest):
    def test_a_scene_reaches_a_colleague_and_joining_changes_nothing(self):
        self.ann("""
            red, blue = D.materials.new('Red'), D.materials.new('Blue')
            ops.mesh.primitive_cylinder_add(vertices=7, location=(1, 2, 3), rotation=(0.3, 0.2, 0.1))
            pillar = C.object
            pillar.name = 'Säule 柱'
            pillar.data.materials.append(red); pillar.data.materials.append(blue)
            pillar.data.polygons[2].material_index = 1
            ops.object.duplicate(linked=True)
            twin = C.object
            twin.name, twin.parent, twin.scale = 'Twin', pillar, (1, -2, 1)
            twin.material_slots[0].link = 'OBJECT'; twin.material_slots[0].material = blue
            twin.hide_set(True)
            ops.mesh.primitive_monkey_add(); ops.object.shade_smooth()
            colors = C.object.data.color_attributes.new('Paint', 'FLOAT_COLOR', 'POINT')
            colors.data[0].color = 0.2, 0.4, 0.6, 1
            ops.object.camera_add(location=(0, -5, 1), rotation=(1, 0, 0.5))
            objects['Suzanne'].parent = C.object
            ops.object.text_add()
            ops.object.empty_add(); C.object.hide_set(True)
        """)
        self.join(self.ann)
        world = self.saved()
        self.join(self.bob)
        self.sync()
        self.assertEqual(self.saved(), world)
        self.assertClose(self.bob(FACES), self.ann(FACES), 0.0011)
        self.assertEqual(self.bob("""
            twin, monkey = objects['Twin'], objects['Suzanne'].data
            twin.parent.name, twin.data == twin.parent.data, monkey.polygons[0].use_smooth
        """), ["Säule 柱", True, True])
        self.assertEqual(self.bob("[each.name for each in objects if each.hide_get()]"), ["Empty", "Twin"])
        self.assertClose(self.bob("[monkey.color_attributes[0].data[each.index].color[:3] for each in monkey.loops"
                                  " if each.vertex_index == 0][0]"), (0.2, 0.4, 0.6), 1e-3)

    def test_axes_units_and_winding_are_those_of_gltf(self):
        self.ann("""
            C.scene.unit_settings.scale_length = 0.001
            mesh = D.meshes.new('Floor')
            mesh.from_pydata([(0, 0, 0), (2000, 0, 0), (0, 3000, 0)], [], [(0, 1, 2)])
            C.collection.objects.link(objects.new('Floor', mesh))
            objects['Floor'].location, objects['Floor'].rotation_euler.z = (100, 200, 300), 1.5707963
        """)
        self.join(self.ann, self.bob)
        lines = [line.split() for line in self.saved("floor.obj").splitlines()]
        points = [[float(x) for x in line[1:4]] for line in lines if line[:1] == ["v"]]
        face = [points[int(word.split("/")[0]) - 1] for line in lines if line[:1] == ["f"] for word in line[1:]]
        first = face.index(max(face, key=lambda point: point[0] + point[2]))
        self.assertClose(face[first:] + face[:first], [(0.1, 0.3, -0.2), (0.1, 0.3, -2.2), (-2.9, 0.3, -0.2)])
        self.assertClose(self.bob("objects['Floor'].location, objects['Floor'].dimensions"), [(.1, .2, .3), (2, 3, 0)])

    def test_materials_textures_and_lights_go_both_ways(self):
        self.ann("""
            ops.mesh.primitive_plane_add()
            brass = D.materials.new('Brass'); brass.use_nodes = True
            C.object.data.materials.append(brass)
            inputs = brass.node_tree.nodes['Principled BSDF'].inputs
            inputs['Base Color'].default_value = 0.5, 0.25, 0.125, 1
            inputs['Metallic'].default_value, inputs['Roughness'].default_value = 0.75, 0.3
            ops.object.light_add(type='SPOT', rotation=(0.5, 0, 0))
            C.object.data.energy, C.object.data.color, C.object.data.spot_size = 100, (1, 0.5, 0), 1
        """)
        self.join(self.ann, self.bob)
        self.verse("save", "a.glb")
        data = (self.folder / "a.glb").read_bytes()
        gltf = json.loads(data[20:20 + struct.unpack_from("<I", data, 12)[0]])
        brass = gltf["materials"][0]["pbrMetallicRoughness"]
        self.assertClose([brass["baseColorFactor"], brass["metallicFactor"], brass["roughnessFactor"]],
                         [(0.5, 0.25, 0.125, 1), 0.75, 0.3])
        light = gltf["extensions"]["KHR_lights_punctual"]["lights"][0]
        self.assertClose([light["intensity"], light["spot"]["outerConeAngle"]], [100 / 4 / math.pi, 0.5])
        self.assertClose(self.bob("""
            spot, tree = objects['Spot'], D.materials['Brass'].node_tree
            image = D.images.new('Tiles', 11, 9, alpha=True)
            image.pixels = [n * 7 % 256 / 255 for n in range(11 * 9 * 4)]
            tree.nodes.new('ShaderNodeTexImage').image = image
            tree.links.new(tree.nodes['Image Texture'].outputs[0], tree.nodes['Principled BSDF'].inputs['Base Color'])
            spot.data.type, spot.data.energy, spot.data.color, spot.data.spot_size, spot.rotation_euler
        """), ["SPOT", 100, (1, 0.5, 0), 1, (0.5, 0, 0)], 1e-3)
        self.sync()
        self.assertClose(self.ann("inputs['Base Color'].links[0].from_node.image.pixels[:]"),
                         [n * 7 % 256 / 255 for n in range(11 * 9 * 4)])

    def test_edits_keep_ngons_groups_and_what_blender_has_no_place_for(self):
        self.ann("""
            ops.mesh.primitive_cylinder_add(vertices=6)
            C.object.vertex_groups.new(name='Top').add([1, 3], 0.5, 'REPLACE')
        """)
        self.join(self.ann, self.bob)
        self.verse("tag", "Cylinder", "project.room=A12")
        self.bob("""
            session = verse_link.runtime.link.session
            node = next(each for each in session.nodes.values() if each.kind == 1)
            heat = session.add_part(node, 'g_layer_create', 'heat', 1, 0, 0.0)
            session.send_elements(node, heat, verse_link.records.integers([9]), (777).to_bytes(4, 'big'))
            mesh = objects['Cylinder'].data
            editable = bmesh.new(); editable.from_mesh(mesh)
            editable.faces.remove(next(each for each in editable.faces if len(each.verts) == 4))
            editable.faces.new([editable.verts.new((5, y, y * y)) for y in range(3)])
            editable.to_mesh(mesh)
        """)
        self.sync()
        self.assertEqual(self.ann("sorted(len(each.vertices) for each in C.object.data.polygons)"),
                         [3, 4, 4, 4, 4, 4, 6, 6])
        self.assertEqual(self.ann("C.object.vertex_groups['Top'].weight(3)"), 0.5)
        marked = self.ann("""
            ops.object.mode_set(mode='EDIT')
            editable = bmesh.from_edit_mesh(C.object.data)
            editable.verts.ensure_lookup_table()
            editable.verts[9].co.z = 4.5
            place = editable.verts[9].co[:]
            editable.verts.remove(editable.verts[0])
            bmesh.update_edit_mesh(C.object.data)
            place
        """)
        self.sync()
        self.assertEqual(self.bob("len(mesh.vertices), max(each.co.z for each in mesh.vertices)"), [14, 4.5])
        world = self.saved()
        self.assertIn("A12", world)
        number = re.search(r"<v>(\d+) 777</v>", world)[1]
        self.assertClose([float(x) for x in re.search(rf"<v>{number} (\S+ \S+ \S+)</v>", world)[1].split()],
                         [marked[0], marked[2], -marked[1]])

    def test_modifiers_go_as_their_result_and_stay(self):
        self.ann("ops.mesh.primitive_cube_add(); C.object.modifiers.new('Row', 'ARRAY').count = 3")
        self.join(self.ann, self.bob)
        self.assertEqual(self.bob("mesh = objects['Cube'].data; mesh.vertices[0].co.z = 9; len(mesh.polygons)"), 18)
        self.sync()
        self.assertEqual(self.ann("len(C.object.data.polygons), len(C.object.modifiers), len(D.meshes)"), [6, 1, 1])
        self.assertIn("keeps your modifiers", self.ann.notes())
        self.ann("C.object.modifiers[0].count = 5")
        self.sync()
        self.assertEqual(self.bob("len(objects['Cube'].data.polygons)"), 30)
        self.ann("C.object.modifiers.clear()")
        self.sync()
        self.assertEqual(self.bob("len(objects['Cube'].data.polygons)"), 6)
        self.assertEqual(self.saved().count("<node-geometry"), 1)

    def test_a_script_reaches_blender_and_blender_calls_its_method(self):
        self.join(self.ann)
        (self.folder / "make.py").write_text(
            "import Blender\n"
            "mesh = Blender.Mesh.Primitives.Cube(2)\n"
            "made = Blender.Scene.GetCurrent().objects.new(mesh, 'Made')\n"
            "made.setLocation(1, 2, 3)\n")
        self.tool("scripting", "make.py")
        self.sync(self.ann)
        self.assertClose(self.ann("objects['Made'].location, objects['Made'].dimensions"), [(1, 2, 3), (2, 2, 2)])
        self.join(self.bob)
        self.bob("""
            session, calls = verse_link.runtime.link.session, []
            node = next(each for each in session.nodes.values() if each.name == 'Made' and each.kind == 0)
            group = session.add_part(node, 'o_method_group_create', 'door')
            session.send('o_method_create', node.id, group, 0, 'open', ((6, 'angle'), (20, 'who')))
            take = session._take
            session._take = lambda command: (calls.append(command), take(command))
        """)
        self.sync()
        self.assertEqual(self.ann("list(verse_link.list_methods().items())"),
                         [[["Made", "door", "open"], ["angle", "who"]]])
        self.ann("verse_link.call('Made', 'door', 'open', 1.5, 'Ann')")
        self.sync()
        self.assertEqual(self.bob("[each.args[-1].hex() for each in calls if each.name == 'o_method_call']"),
                         ["3fc00000416e6e00"])
        with self.assertRaisesRegex(RuntimeError, "takes 2 arguments"):
            self.ann("verse_link.call('Made', 'door', 'open')")

    def test_a_moved_wall_and_its_material_change_the_rendered_sound(self):
        with wave.open(str(self.folder / "click.wav"), "wb") as click:
            click.setparams((1, 3, 48000, 0, "NONE", ""))
            click.writeframes(b"\0\0\x40" + bytes(3 * 999))
        self.ann(f"""
            ops.mesh.primitive_plane_add(size=40, location=(6, 0, 0), rotation=(0, 1.5707963, 0))
            wall = C.object
            wall.data.materials.append(D.materials.new('Lining'))
            wall.active_material.verse.preset = 'marble'
            ops.object.speaker_add(location=(2, 0, 0))
            C.object.data.sound = D.sounds.load({str(self.folder / "click.wav")!r})
            ops.object.camera_add()
            C.scene.camera, C.scene.verse.listener = C.object, 'CAMERA'
        """)
        self.join(self.ann, self.bob)
        self.assertEqual(self.bob("D.materials['Lining'].verse.preset, objects['Speaker'].data.sound.packed_file.size"),
                         ["marble", 44 + 4 * 1000])
        delay, level = self.echo()
        self.assertAlmostEqual(delay, (10 - 2) / 343, delta=2e-4)
        self.assertAlmostEqual(level, 2 / 10, delta=0.04)
        self.ann("wall.location.x = 4; settings = wall.active_material.verse")
        self.ann("settings.preset, settings.absorption = 'bands', [0.75] * 7")
        self.sync()
        delay, level = self.echo()
        self.assertAlmostEqual(delay, (6 - 2) / 343, delta=2e-4)
        self.assertAlmostEqual(level, 2 / 6 * math.sqrt(1 - 0.75), delta=0.04)
        self.assertClose(self.bob("D.materials['Lining'].verse.absorption"), [0.75] * 7)

    def echo(self):
        """The delay and the amplitude of the one reflection, beside the direct sound."""
        self.tool("sound-renderer", "-impulse=ir.wav")
        data = (self.folder / "ir.wav").read_bytes()
        data = data[data.index(b"data") + 8:]
        samples = struct.unpack(f"<{len(data) // 4}f", data)
        direct = max(range(len(samples)), key=lambda at: abs(samples[at]))
        late = max(range(direct + 200, len(samples)), key=lambda at: abs(samples[at]))
        energy = [sum(x * x for x in samples[at - 48:at + 48]) for at in (direct, late)]
        return (late - direct) / 48000, math.sqrt(energy[1] / energy[0])
