import json
import random
import struct
import unittest
from pathlib import Path

from verse_link import codec, fields, records
from verse_link.codec import Command

RECORDED = Path(__file__).parents[4] / "verse-protocol/src/test/resources/recordings/commands.jsonl"
CASES = [json.loads(line) for line in RECORDED.read_text(encoding="utf-8").splitlines()]
ELEMENTS = {
    "g_vertex_set_xyz_real32": (0x32, "f"), "g_vertex_set_xyz_real64": (0x33, "d"), "g_vertex_set_uint32": (0x34, "I"),
    "g_vertex_set_real64": (0x35, "d"), "g_vertex_set_real32": (0x36, "f"), "g_polygon_set_corner_uint32": (0x37, "I"),
    "g_polygon_set_corner_real64": (0x38, "d"), "g_polygon_set_corner_real32": (0x39, "f"),
    "g_polygon_set_face_uint8": (0x3a, "B"), "g_polygon_set_face_uint32": (0x3b, "I"),
    "g_polygon_set_face_real64": (0x3c, "d"), "g_polygon_set_face_real32": (0x3d, "f")}
DELETIONS = {
    "g_vertex_delete_real32": ("g_vertex_set_xyz_real32", 0, [3.4028234663852886e38] * 3),
    "g_vertex_delete_real64": ("g_vertex_set_xyz_real64", 0, [1.7976931348623157e308] * 3),
    "g_polygon_delete": ("g_polygon_set_corner_uint32", 1, [codec.NONE] * 4)}


def frozen(value):
    if isinstance(value, dict):
        return frozen(list(value.values()))
    return tuple(map(frozen, value)) if isinstance(value, list) else value


def packed(number, values):
    if number == "3":
        return b"".join(struct.pack(">i", value)[:3] for value in values)
    return b"".join(fields.REAL.write(value) if number == "d" else struct.pack(">" + number, value) for value in values)


def expected(case):
    """The command that the C library's arguments stand for."""
    name, a = case["command"], frozen(case["args"])
    if name in DELETIONS:
        name, layer, marker = DELETIONS[name]
        a = a[0], layer, a[1], *marker
    if name in ELEMENTS:
        code, number = ELEMENTS[name]
        return Command(codec.ELEMENTS, (*a[:2], code, records.integers([a[2]]), packed(number, a[3:])))
    if name.startswith(("o_transform_pos", "o_transform_rot")):
        a = a[0], a[1:3], (*a[3:7], a[7] or None)
    elif name.startswith("o_transform_scale") or name == "o_light_set":
        a = a[0], a[1:]
    elif name == "g_bone_create":
        a = *a[:5], a[5:8], *a[8:]
    elif name == "tag_create":
        a = *a[:4], (a[4], bytes(a[5]) if a[4] == 7 else a[5])
    elif name == "o_method_create":
        a = *a[:4], tuple(zip(a[5], a[6]))
    elif name == "o_method_call":
        a = *a[:4], codec.pack_arguments([(kind, "") for kind, _ in a[4]], [value for _, value in a[4]])
    elif name == "o_anim_run":
        a = *a[:2], a[2:4], (a[4], a[5:])
    elif name == "m_fragment_create":
        a = *a[:2], (a[2], a[3][:3] + a[3][4:] if a[2] == 12 else a[3])
    elif name == "b_tile_set":
        a = *a[:5], (a[5], packed("BBHfd"[a[5]], a[6]))
    elif name == "t_text_set":
        a = *a[:4], int("note" in case), a[4].encode()
    elif name == "c_key_set":
        a = *a[:3], (a[3], a[4:])
    elif name == "a_block_set":
        a = *a[:3], (a[3], packed("bh3ifd"[a[3]], a[4]))
    elif name == "a_stream":
        a = *a[:2], a[2:4], (a[4], (a[5], packed("bh3ifd"[a[4]], a[6])))
    return Command(name, a)


class CodecTest(unittest.TestCase):
    def test_the_recorded_commands_pass_byte_for_byte(self):
        self.assertEqual(len(CASES), 148)
        for case in CASES:
            with self.subTest(case["command"]):
                self.assertEqual(codec.encode(expected(case)).hex(), case["hex"])
                self.assertEqual(list(codec.decode(bytes.fromhex(case["hex"]))), [expected(case)])

    def test_commands_in_a_row_come_apart(self):
        chance = random.Random(1)
        for _ in range(100):
            data = b"".join(bytes.fromhex(case["hex"]) for case in chance.choices(CASES, k=20))
            self.assertEqual(b"".join(map(codec.encode, codec.decode(data))), data)

    def test_a_command_that_is_cut_short_is_refused(self):
        for case in CASES:
            with self.subTest(case["command"]), self.assertRaises(ValueError):
                list(codec.decode(bytes.fromhex(case["hex"])[:-1]))

    def test_what_the_wire_cannot_hold_is_refused(self):
        for name, *args in (("tag_group_create", 1, 1, "sixteen letters!"), ("o_hide", 1, 256),
                            ("node_name_set", 1, "a\0b"), ("o_method_call", 1, 1, 1, 1, bytes(1490))):
            with self.subTest(name), self.assertRaises(ValueError):
                codec.encode(Command(name, tuple(args)))
        with self.assertRaisesRegex(ValueError, "'level' cannot be 300"):
            codec.pack_arguments([(3, "level")], [300])
