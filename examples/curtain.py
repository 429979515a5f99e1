"""Builds a bare room, and at each further run draws or opens its curtain: ./run scripting examples/curtain.py

Listen with ./run sound-renderer meanwhile, or measure with ./run sound-renderer -impulse=room.wav after each run.
"""
from __future__ import division, print_function

import math
import os

import verse_world as world
from Blender import Lamp, Material, Mesh, Object, Scene

LENGTH, WIDTH, HEIGHT = 9.0, 6.0, 3.5
GATHERED = 0.04
AIR = 0.0011
SECONDS, STEPS = 3.0, 60


def add(name, points, faces, preset, colour):
    mesh = Mesh.New(name)
    mesh.verts.extend(points)
    mesh.faces.extend(faces)
    mesh.materials = [Material.New(name + ' finish')]
    mesh.materials[0].rgbCol = colour
    # The scattering stands for the furniture that the model leaves out.
    world.acoustics(mesh.materials[0], preset=preset, scattering=0.5)
    return Scene.GetCurrent().objects.new(mesh, name)


def add_curtain(name, length, at, turn):
    """It hangs along its own X, so SizeX gathers it."""
    pleats = int(length * 4)
    points = [(length * step / pleats, 0.04 * (step % 2), z) for step in range(pleats + 1) for z in (0, HEIGHT)]
    faces = [(2 * step, 2 * step + 2, 2 * step + 3, 2 * step + 1) for step in range(pleats)]
    curtain = add(name, points, faces, 'curtain', (0.6, 0.08, 0.1))
    curtain.loc, curtain.RotZ, curtain.SizeX = at, turn, GATHERED


def build():
    corners = [(x, y, z) for x in (0, LENGTH) for y in (0, WIDTH) for z in (0, HEIGHT)]
    walls = [(0, 2, 3, 1), (4, 5, 7, 6), (0, 1, 5, 4), (2, 6, 7, 3), (1, 3, 7, 5)]
    add('walls', corners, walls, 'plaster', (0.85, 0.82, 0.75))
    add('floor', corners[::2], [(0, 2, 3, 1)], 'wood', (0.5, 0.33, 0.18))
    add_curtain('long curtain', LENGTH, (0, WIDTH - 0.06, 0), 0)
    add_curtain('short curtain', WIDTH, (LENGTH - 0.06, WIDTH, 0), -1.5707963)
    lamp = Scene.GetCurrent().objects.new(Lamp.New('Lamp', 'ceiling lamp'))
    lamp.loc, lamp.data.energy = (LENGTH / 2, WIDTH / 2, 2.2), 8
    world.add_source('chime', os.path.join(os.path.dirname(__file__), 'chime.flac'), at=(6.5, 4, 1.5))
    world.add_listener('ear', at=(2.5, 2, 1.2))


def eyring(drawn):
    """The reverberation time at 1 kHz is 0.161 V / (4 m V - S ln(1 - mean absorption)), where m is the air's loss."""
    def absorption(name):
        return world.acoustics(name + ' finish').absorption[world.OCTAVES.index(1000)]
    covered = (LENGTH + WIDTH) * HEIGHT * drawn
    volume, floor = LENGTH * WIDTH * HEIGHT, LENGTH * WIDTH
    surface = 2 * (LENGTH + WIDTH) * HEIGHT + 2 * floor
    mean = (floor * absorption('floor') + covered * absorption('long curtain')
            + (surface - floor - covered) * absorption('walls')) / surface
    return 0.161 * volume / (4 * AIR * volume - surface * math.log(1 - mean))


if 'long curtain' not in [each.name for each in Object.Get()]:
    build()
else:
    was = Object.Get('long curtain').SizeX
    goal = GATHERED if was > 0.5 else 1
    sizes = [was + (goal - was) * step / STEPS for step in range(1, STEPS + 1)]

    @world.every(SECONDS / STEPS)
    def draw():
        Object.Get('long curtain').SizeX = Object.Get('short curtain').SizeX = sizes.pop(0)
        if not sizes:
            draw.cancel()

    world.wait()

drawn = Object.Get('long curtain').SizeX
print("The curtain is %s, and Eyring's formula gives %.2f s at 1 kHz. Run this again to move it."
      % ('drawn' if drawn > 0.5 else 'open', eyring(drawn)))
