from __future__ import absolute_import, division

import Blender
from _api.completion import complete
from checks import same


def test_completion():
    calls = []
    names = {'Blender': Blender, 'cube': Blender.Object.New('Empty'), 'count': lambda: calls.append(1), 'word': 'a'}
    for line, wanted in [('x = cub', ['cube']), ('whil', ['while']), ('len(word.up', ['upper']),
                         ('Blender.Mate', ['Material']), ('Blender.Object.Ne', ['New']),
                         ('cube.Loc', ['LocX', 'LocY', 'LocZ']), ('import verse_w', ['verse_world']),
                         ('from Blender import Mesh, Sce', ['Scene']), ('word.__le', ['__le__', '__len__']),
                         ('count().', []), ('count().cub', []), ('nothing.', []), ('1.', []), ('cube..', []),
                         ('Blender.Object.not_', []), ('Blender.sys.jo', ['join']),
                         ('import sys; word.cou', ['count'])]:
        same((line, complete(line, names)), (line, wanted))
    same(calls, [])
