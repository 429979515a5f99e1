"""Blender with its window, where a timer does the work and nobody calls sync."""

import os
import socket
import struct
import subprocess
import unittest

from programs import Blender, WorldTest, until

EVENTS = """
    window = C.window_manager.windows[0]
    area = next(each for each in window.screen.areas if each.type == 'VIEW_3D')
    def press(*keys, **held):
        for key in keys:
            for value in 'PRESS', 'RELEASE':
                window.event_simulate(key, value, x=area.x + 300, y=area.y + 300, **held,
                                      **({'unicode': '3'} if (key, value) == ('THREE', 'PRESS') else {}))
    moved = window.event_simulate('MOUSEMOVE', 'NOTHING', x=area.x + 300, y=area.y + 300)
"""


def middle_pixel(png):
    """As 8-bit RGB, by FFmpeg."""
    return struct.unpack("3B", subprocess.check_output(
        ["ffmpeg", "-v", "error", "-i", png, "-vf", "crop=2:2,scale=1:1", "-pix_fmt", "rgb24", "-f", "rawvideo", "-"]))


@unittest.skipUnless(os.environ.get("DISPLAY"), "there is no screen")
class WindowTest(WorldTest):
    def check_a_dropped_login(self, blender):
        """It is tried again only if Blender was busy meanwhile. Otherwise the console is told."""
        with socket.create_server(("127.0.0.1", 0)) as server:
            server.settimeout(60)
            blender("usual, verse_link.link._STALL_SECONDS = verse_link.link._STALL_SECONDS, -1")
            blender(f"done = ops.verse.connect(address='127.0.0.1:{server.getsockname()[1]}')")
            server.accept()[0].close()
            second = server.accept()[0]
            blender("verse_link.link._STALL_SECONDS = usual")
            second.close()
        until(lambda: "verse: not connected" in blender.log.read_text())

    def test_keys_in_the_window_reach_a_colleague_and_the_viewer_also_after_a_restart(self):
        carl = Blender(window=True)
        self.addCleanup(carl.close)
        carl(EVENTS)
        self.check_a_dropped_login(carl)
        self.join(carl, self.bob)
        self.wait_for("'Cube' in objects")
        carl("press('G', 'X', 'THREE', 'RET')")
        self.wait_for("objects['Cube'].location.x == 3")

        self.bob("objects['Light'].location.z = 9; ops.mesh.primitive_cone_add(location=(0, 9, 0)); sync()")
        until(lambda: carl("'Cone' in objects and objects['Light'].location.z == 9"))
        carl("press('Z', ctrl=True)")
        self.wait_for("objects['Cube'].location.x == 0")
        until(lambda: carl("'Cone' in objects and objects['Light'].location.z == 9"))

        carl("press('TAB', 'G', 'Z', 'THREE')")
        self.wait_for("max(each.co.z for each in objects['Cube'].data.vertices) == 4")
        carl("press('ESC', 'TAB')")
        self.wait_for("max(each.co.z for each in objects['Cube'].data.vertices) == 1")

        self.host.kill()
        self.start_host(port=self.host.port)
        carl("D.materials['Material'].node_tree.nodes['Principled BSDF'].inputs[0].default_value = 0, 0.8, 0, 1")
        self.wait_for("D.materials['Material'].diffuse_color[0] == 0")
        self.assertEqual(self.bob("objects.remove(objects['Cone']); sync(); sorted(objects.keys())"),
                         ["Camera", "Cube", "Light"])
        self.tool("simple-renderer", "-screenshot=view.png")
        red, green, blue = middle_pixel(self.folder / "view.png")
        self.assertGreater(green, 2 * max(red, blue))
        self.assertNotIn("Traceback", carl.log.read_text())

    def wait_for(self, condition):
        until(lambda: self.bob("sync(); " + condition))
