"""The API of Blender 2.5 and later gives what Blender 3.4 gave for the scripts in bpy_cases.py."""
from __future__ import absolute_import, division

import json

import bpy_cases


def _differences(found, wanted, path):
    if isinstance(wanted, list) and isinstance(found, list) and len(found) == len(wanted):
        return [each for at in range(len(found)) for each in _differences(found[at], wanted[at], path + [at])]
    near = isinstance(wanted, float) and isinstance(found, (int, float)) and abs(found - wanted) < 2e-4
    return [] if near or found == wanted else ['%s: %r, not %r' % (path, found, wanted)]


def _agrees(*cases):
    with open(bpy_cases.__file__[:-3] + '.json') as expected:
        blenders = json.load(expected)
    wrong = [each for case in cases for each in _differences(bpy_cases.results(case), blenders[case], [case])]
    assert not wrong, '\n'.join(wrong[:40])


def test_mathutils_and_the_language():
    _agrees('language', 'vectors', 'matrices', 'rotations', 'geometry')


def test_primitives():
    _agrees('primitives')


def test_meshes():
    _agrees('meshes')


def test_objects():
    _agrees('objects')


def test_collections():
    _agrees('collections')


def test_operators():
    _agrees('operators')


def test_materials():
    _agrees('materials')


def test_keyframes():
    _agrees('keyframes')


def test_drivers():
    _agrees('drivers')


def test_handlers():
    _agrees('handlers')


def test_modifiers():
    _agrees('modifiers', 'subdivision')


def test_curves():
    _agrees('curves', 'curve_primitives')
