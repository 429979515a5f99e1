"""Seeded property tests of what runs without Blender."""

import random
import select
import socket
import struct
import time
import unittest
from array import array
from itertools import chain, count

from programs import until
from test_codec import CASES
from verse_link import codec, mirror, pixels, records, samples, shape, stream, trust
from verse_link.session import Session


class FakeLine:
    def __init__(self):
        self.received = stream.deque()


class ParserTest(unittest.TestCase):
    def test_damaged_frames_give_a_value_error_at_worst(self):
        chance, outcomes = random.Random(2), set()
        for _ in range(1500):
            session = Session(FakeLine(), print)
            payload = bytearray(bytes.fromhex("0a000000070100" "30000000070000" "7600" "00" + "00" * 12))
            for case in chance.choices(CASES, k=4):
                command = bytearray.fromhex(case["hex"])
                command[1:7] = b"\0\0\0\7\0\0"[:len(command) - 1]
                command[chance.randrange(len(command))] ^= chance.choice((0, 0, chance.randrange(256)))
                payload += command
            session.line.received.append((stream.COMMANDS, bytes(payload)))
            try:
                outcomes.add(session.receive(time.monotonic() + 60))
            except ValueError:
                outcomes.add(ValueError)
        self.assertEqual(outcomes, {True, ValueError})

    def test_a_program_that_is_no_host_gets_no_password_and_an_oversized_frame_is_refused(self):
        for answer, message, told in ((b"HTTP/1.1 400", "no Verse host", False),
                                      (b"VerseR6\1\4\x7f\0\0\0", "2130706432 bytes", None)):
            with socket.create_server(("127.0.0.1", 0)) as server:
                line = stream.Stream(trust.parse(f"127.0.0.1:{server.getsockname()[1]}"), "ann", "secret")
                until(lambda: line.pump(0) or select.select([server], [], [], 0)[0])
                with server.accept()[0] as peer:
                    until(lambda: line.pump(0) or select.select([peer], [], [], 0)[0])
                    self.assertEqual(peer.recv(8, socket.MSG_WAITALL), b"VerseR6\1")
                    peer.sendall(answer)
                    until(lambda: line.pump(0) or line.failure)
                    self.assertIn(message, str(line.failure))
                    if told is False:
                        self.assertEqual(peer.recv(100), b"")

    def test_addresses(self):
        self.assertEqual(trust.parse(" Studio "), ("", "studio", 4950, ""))
        self.assertEqual(trust.parse("::1"), ("", "::1", 4950, ""))
        self.assertEqual(trust.parse("tls://[::1]:80#" + ":".join(["0A"] * 32)), ("tls", "::1", 80, "0a" * 32))
        for wrong in "", "a b", "a:0", "a:65536", "verse://a", "tls://a#00", "a#" + "0" * 64:
            with self.subTest(wrong), self.assertRaises(ValueError):
                trust.parse(wrong)

    def test_any_edit_of_a_mesh_gives_the_world_that_mesh(self):
        chance = random.Random(3)
        for _ in range(60):
            layers = {"vertex": mirror.Layer(mirror.VERTEX_XYZ, mirror.ABSENT[0]),
                      "polygon": mirror.Layer(mirror.CORNER_UINT32, mirror.ABSENT[1]),
                      "material": mirror.Layer(mirror.FACE_UINT32, bytes(4))}
            old, fresh, points, faces = shape.EMPTY, (count(), count()), [], []
            for _ in range(8):
                points = [each for each in points if chance.random() > 0.1]
                points += [(chance.random(), 1.0, 2.0) for _ in range(chance.randrange(4, 8))]
                faces = [face for face in faces if set(face[0]) <= set(points) and chance.random() > 0.1]
                faces += [(chance.sample(points, chance.choice((3, 4))), chance.randrange(3)) for _ in range(3)]
                chance.shuffle(faces)
                new = shape.Shape(
                    records.integers(range(len(points))), records.to_wire(array("f", chain(*points))),
                    records.integers(range(len(faces))),
                    records.integers(chain(*([*map(points.index, face), codec.NONE][:4] for face, _ in faces))),
                    {"material": records.to_wire(records.integers(slot for _, slot in faces))})
                places = shape.match(new, old)
                more = [chain(shape.unmatched(*each), rest)
                        for *each, rest in zip(places, (old.vertex_ids, old.polygon_ids), fresh)]
                sent = shape.with_ids(new, old, places, more)
                for name, ids, values in shape.changes(sent, old, places):
                    layers[name].set(ids, values)
                self.assertEqual(described(shape.of_layers(layers, "material")[0]), described(new))
                old = sent

    def test_a_moved_vertex_is_all_that_is_sent(self):
        def triangle(x):
            return shape.Shape(records.integers(range(3)), struct.pack(">9f", 0, 0, 0, x, 0, 0, 0, 1, 0),
                               records.integers([0]), records.integers([0, 1, 2, codec.NONE]), {"map_u": bytes(16)})

        changes = shape.changes(triangle(2), triangle(1), shape.match(triangle(2), triangle(1)))
        self.assertEqual([(name, list(ids), values) for name, ids, values in changes if ids],
                         [("vertex", [1], struct.pack(">3f", 2, 0, 0))])

    def test_pixels_survive_tiles_of_any_size(self):
        chance = random.Random(4)
        for _ in range(30):
            width, height = chance.randrange(1, 30), chance.randrange(1, 30)
            planes = [chance.randbytes(width * height) for _ in range(4)]
            reals = pixels.reals(planes)
            self.assertEqual(reals[2::4], array("f", [level / 255 for level in planes[2]]))
            self.assertEqual([pixels.plane(reals, 4, channel, False) for channel in range(4)], planes)
            stored = {(0, x, y, 0): ((1, tile),) for x, y, tile in pixels.tiles(planes[0], width, height)}
            self.assertEqual(stored[0, 0, 0, 0][0][1][0], planes[0][(height - 1) * width])
            self.assertEqual(pixels.from_tiles(stored, 0, width, height), planes[0])

    def test_samples_survive_as_wav(self):
        chance = random.Random(5)
        for channels in 1, 2, 5:
            data = chance.randbytes(4 * channels * 77)
            for kind in samples.INT16, samples.REAL32:
                self.assertEqual(samples.to_wav(samples.of_frames(44100, kind, channels, data))[44:], data)


def described(mesh):
    points = dict(zip(mesh.vertex_ids, records.split(mesh.positions, 12)))
    corners = [points.get(corner, b"") for corner in mesh.corners]
    faces = zip(corners[0::4], corners[1::4], corners[2::4], corners[3::4], records.split(mesh.columns["material"], 4))
    return sorted(points.values()), sorted(faces)
