"""Nothing is lost or doubled: by joining, by undo, or by a host that goes away."""

import re
import shutil
import subprocess
from pathlib import Path

from programs import JAVA, WorldTest, command

NAMES = "sorted(objects.keys())"
UNDO = """
    def step(name):
        with C.temp_override(window=C.window_manager.windows[0]):
            getattr(ops.ed, name)()
"""


class MergingTest(WorldTest):
    def test_a_file_that_is_opened_tomorrow_merges_without_duplicates(self):
        self.ann("ops.mesh.primitive_cube_add(); ops.mesh.primitive_plane_add(); ops.mesh.primitive_cone_add()")
        self.ann(f"ops.wm.save_as_mainfile(filepath='{self.folder}/before.blend')")
        self.bob("ops.mesh.primitive_torus_add()")
        self.join(self.bob, self.ann)
        self.ann(f"ops.wm.save_as_mainfile(filepath='{self.folder}/after.blend')")
        self.ann(f"ops.wm.open_mainfile(filepath='{self.folder}/before.blend')")
        self.join(self.ann)
        self.assertEqual(self.ann(NAMES), ["Cone", "Cube", "Plane", "Torus"])
        self.ann(f"ops.wm.open_mainfile(filepath='{self.folder}/after.blend')")
        self.sync(self.bob)
        self.bob("""
            objects['Cube'].location.x, objects['Torus'].name = 5, 'Ring'
            objects['Plane'].data.vertices[0].co.z = 1
            objects.remove(objects['Cone'])
            sync()
        """)
        self.ann("""
            objects['Cube'].scale.z = 3
            objects['Plane'].data.vertices[1].co.z = 2
            C.collection.objects.link(objects['Cube'].copy())
        """)
        self.join(self.ann)
        self.sync()
        for blender in self.ann, self.bob:
            self.assertEqual(blender(NAMES), ["Cone", "Cube", "Cube.001", "Plane", "Ring"])
            self.assertClose(blender("objects['Cube'].location.x, objects['Cube'].scale.z"), [5, 3])
            self.assertEqual(blender("[each.co.z for each in objects['Plane'].data.vertices]"), [1, 0, 0, 0])
        self.assertEqual(self.ann("[each.co.z for each in D.meshes['Plane (yours)'].vertices]"), [0, 2, 0, 0])
        self.assertIn("both sides changed", self.ann.notes())

    def test_two_default_files_are_one_scene_and_a_broken_sound_holds_up_nothing(self):
        for blender in self.ann, self.bob:
            blender("ops.wm.read_homefile()")
        (self.folder / "broken.ogg").write_text("no sound")
        self.ann(f"ops.object.speaker_add(); C.object.data.sound = D.sounds.load('{self.folder}/broken.ogg')")
        with self.assertRaisesRegex(RuntimeError, "broken.ogg cannot be shared"):
            self.join(self.ann)
        self.join(self.bob)
        self.assertEqual(self.bob(NAMES + " + D.materials.keys()"),
                         ["Camera", "Cube", "Light", "Speaker", "Dots Stroke", "Material"])
        self.assertEqual(self.bob.notes(), "")

    def test_what_was_removed_during_an_outage_goes_unless_it_was_edited(self):
        self.ann("ops.mesh.primitive_cube_add(); ops.mesh.primitive_plane_add(); ops.mesh.primitive_cone_add()")
        self.join(self.ann, self.bob)
        self.ann("verse_link.runtime.link.session.line.close(1); objects['Plane'].location.x = 1")
        self.bob("objects.remove(objects['Cone']); objects.remove(objects['Plane']); sync()")
        self.sync()
        for blender in self.ann, self.bob:
            self.assertEqual(blender("[(each.name, len(each.data.polygons)) for each in objects]"),
                             [["Cube", 6], ["Plane", 1]])

    def test_a_record_of_format_1_tells_which_side_has_changed(self):
        self.bob("ops.object.empty_add(); C.object['verse_id'] = '70a43fe69aeb5268'; C.object.location.x = 4")
        record = Path(__file__).with_name("record-1.json").read_text()
        self.ann(f"""
            ops.object.empty_add(); C.object.scale.z = 2
            C.object['verse_id'], C.object['verse_record'] = '70a43fe69aeb5268', {record!r}
        """)
        self.join(self.bob, self.ann)
        self.assertClose(self.ann("[(each.location.x, each.scale.z) for each in objects]"), [(4, 2)])

    def test_undo_takes_back_only_ones_own_work(self):
        self.ann(UNDO)
        self.ann("ops.mesh.primitive_cube_add(); ops.mesh.primitive_plane_add(); ops.mesh.primitive_cone_add()")
        self.ann("step('undo_push')")
        self.join(self.ann, self.bob)
        self.bob("""
            ops.mesh.primitive_torus_add()
            objects['Cube'].scale.z = 3
            objects['Plane'].data.vertices[0].co.z = 1
            objects.remove(objects['Cone'])
        """)
        self.sync()
        self.ann("objects['Cube'].location.x = 5; ops.mesh.primitive_monkey_add(); step('undo_push')")
        self.sync()
        self.assertEqual(self.bob(NAMES), ["Cube", "Plane", "Suzanne", "Torus"])
        self.ann("step('undo')")
        self.sync()
        for blender in self.ann, self.bob:
            self.assertEqual(blender(NAMES), ["Cube", "Plane", "Torus"])
            self.assertClose(blender("objects['Cube'].location.x, objects['Cube'].scale.z"), [0, 3])
            self.assertEqual(blender("objects['Plane'].data.vertices[0].co.z"), 1)
        self.ann("step('redo')")
        self.sync()
        self.assertEqual(self.bob(NAMES), ["Cube", "Plane", "Suzanne", "Torus"])
        self.assertEqual(self.bob("objects['Cube'].location.x"), 5)

    def test_undoing_a_deletion_brings_back_foreign_tags(self):
        self.ann(UNDO)
        self.bob("ops.mesh.primitive_cube_add()")
        self.join(self.bob, self.ann)
        self.verse("tag", "Cube", "project.room=A12")
        self.ann("sync(); step('undo_push'); objects.remove(objects['Cube']); step('undo_push')")
        self.sync()
        self.assertEqual(self.bob(NAMES), [])
        self.ann("step('undo')")
        self.sync()
        self.assertEqual(self.bob("len(objects['Cube'].data.polygons)"), 6)
        self.assertIn("A12", self.verse("show", "Cube"))

    def test_two_people_in_one_mesh_keep_both_edits_also_through_undo(self):
        heights = "sorted(each.co.z for each in objects['Plane'].data.vertices)"
        self.ann(UNDO)
        self.ann("ops.mesh.primitive_plane_add(); step('undo_push')")
        self.join(self.ann, self.bob)
        self.ann("""
            ops.object.mode_set(mode='EDIT'); step('undo_push')
            editable = bmesh.from_edit_mesh(C.object.data)
            editable.verts.new((0, 0, 7)); next(iter(editable.verts)).co.z = 1
            bmesh.update_edit_mesh(C.object.data); step('undo_push')
        """)
        self.bob("mesh = objects['Plane'].data; mesh.vertices[3].co.z = 2; mesh.vertices.add(1)")
        self.bob("mesh.vertices[4].co.z = 9")
        self.sync()
        self.assertEqual(self.bob(heights), [0, 0, 1, 2, 7, 9])
        self.ann("ops.object.mode_set(mode='OBJECT'); step('undo_push'); sync()")
        self.assertEqual(self.ann(heights), [0, 0, 1, 2, 7, 9])
        self.ann("step('undo'); sync(); step('undo')")
        self.sync()
        self.assertEqual(self.bob(heights), [0, 0, 0, 2, 9])

    def test_work_goes_on_through_a_restart_with_or_without_the_world(self):
        self.host.kill()
        self.start_host("-world=kept.verse")
        self.ann("ops.mesh.primitive_cube_add(); ops.mesh.primitive_cone_add()")
        self.join(self.ann, self.bob)
        for height, options in (3, ["-world=kept.verse"]), (4, []):
            self.host.kill()
            self.ann(f"objects['Cube'].location.z = objects['Cube'].data.vertices[0].co.z = {height}")
            self.start_host(*options, port=self.host.port)
            self.sync()
            self.assertEqual(self.bob(NAMES), ["Cone", "Cube"])
            self.assertEqual(self.bob("cube = objects['Cube']; cube.location.z, cube.data.vertices[0].co.z"),
                             [height, height])
            self.assertEqual(self.saved().count("<node-"), 4)

    def test_a_certificate_that_the_system_trusts_needs_no_fingerprint(self):
        subprocess.run("openssl req -x509 -newkey rsa:2048 -nodes -keyout key.pem -out own.pem -subj /CN=localhost "
                       "-addext subjectAltName=DNS:localhost".split(), cwd=self.folder, check=True, capture_output=True)
        keytool = Path(shutil.which(JAVA[0])).resolve().with_name("keytool")
        subprocess.run([keytool, *"-importcert -noprompt -file own.pem -keystore trusted -storepass secret".split()],
                       cwd=self.folder, check=True, capture_output=True)
        self.host.kill()
        self.start_host("-tls", "-certificate=own.pem", "-private-key=key.pem")
        self.ann(f"import os; os.environ['SSL_CERT_FILE'] = '{self.folder}/own.pem'")
        self.ann(f"ops.mesh.primitive_cube_add(); ops.verse.connect(address='tls://localhost:{self.host.port}')")
        with self.assertRaisesRegex(RuntimeError, "not known yet"):
            self.ann(f"ops.verse.connect(address='tls://127.0.0.1:{self.host.port}')")
        java, *rest = command("verse", "ls")
        trusting = [java, "-Djavax.net.ssl.trustStore=trusted", "-Djavax.net.ssl.trustStorePassword=secret", *rest]
        for name, said in ("localhost", "Cube"), ("127.0.0.1", "not known yet"):
            done = subprocess.run([*trusting, f"-ip=tls://{name}:{self.host.port}"], cwd=self.folder, text=True,
                                  capture_output=True)
            self.assertIn(said, done.stdout + done.stderr)

    def test_tls_needs_a_fingerprint_once_and_a_reader_changes_nothing(self):
        subprocess.run(command("verse", "adduser", "-users=users", "-read-only", "ann"), cwd=self.folder, check=True,
                       input=b"secret\n", capture_output=True)
        self.host.kill()
        self.start_host("-tls", "-no-udp", "-users=users")
        connect = "ops.verse.connect(address='tls://" + self.host.address + "%s', user='ann', password='%s')"
        fingerprint = re.search("#[0-9a-f]{64}", self.host.said)[0]
        for suffix, password, message in (("", "secret", "not known yet.*" + fingerprint),
                                          ("#" + "0" * 64, "secret", "not the one in its address"),
                                          (fingerprint, "wrong", "wrong user name or password")):
            with self.assertRaisesRegex(RuntimeError, message):
                self.ann(connect % (suffix, password))
        self.ann("ops.mesh.primitive_cube_add()")
        self.ann(connect % ("", "secret"))
        self.assertIn("may only read", self.ann.notes())
        self.assertEqual(self.host.kill().count("ann (from"), 1)
        (self.folder.parent / "verse/host.pem").unlink()
        self.start_host("-tls", "-users=users", port=self.host.port)
        with self.assertRaisesRegex(RuntimeError, "has changed"):
            self.ann("sync()")
        self.assertEqual(self.host.kill(), "")
