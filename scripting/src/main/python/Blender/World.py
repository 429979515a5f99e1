"""Blender's sky and mist. They are stored for scripts and exporters; viewers have a sky of their own."""
from __future__ import absolute_import, division

import _verse
from _api.base import Block, Scripted, accessors, channels, fixed, exported, getter, warn

Get = getter('World')


def New(name='World'):
    warn("viewers do not show a World's sky, mist and stars; they are stored for scripts and exporters")
    world = _verse.create('World', name)
    world._block.kept = True
    return world


def GetCurrent():
    from Blender import Scene
    return Scene.GetCurrent().world


class World(Scripted, Block):
    hor, zen, amb = [channels(_part + 'R', _part + 'G', _part + 'B') for _part in ('hor', 'zen', 'amb')]
    mist = channels('mistIntensity', 'mistStart', 'mistDepth', 'mistHeight')
    star = channels('starR', 'starG', 'starB', 'starSize', 'starMinDist', 'starDist', 'starNoise')
    ipo = fixed('ipo', None)

    def setCurrent(self):
        from Blender import Scene
        Scene.GetCurrent().world = self


accessors(World, 'Hor:hor Zen:zen Amb:amb Mist:mist Star:star Skytype:skytype Mode:mode Mistype:mistype Range:range Ipo:ipo')

__all__ = exported(globals())
