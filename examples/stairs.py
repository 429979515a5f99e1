"""A spiral staircase, with a small interface: ./run scripting examples/stairs.py -set=Steps=24 -press=Build"""
from math import cos, radians, sin

import BPyAddMesh
from Blender import Draw

BUILD = 1
steps, turn = Draw.Create(12), Draw.Create(20.0)


def build():
    verts, faces = [], []
    for step in range(steps.val):
        near, far = radians(step * turn.val), radians((step + 1) * turn.val)
        corners = (0.2, near), (1.2, near), (1.2, far), (0.2, far)
        verts += [(radius * cos(angle), radius * sin(angle), 0.18 * (step + 1)) for radius, angle in corners]
        faces.append(range(4 * step, 4 * step + 4))
    BPyAddMesh.add_mesh_simple('Stairs', verts, [], faces)


def draw():
    global steps, turn
    steps = Draw.Number('Steps:', 0, 10, 70, 220, 20, steps.val, 1, 200)
    turn = Draw.Slider('Turn:', 0, 10, 40, 220, 20, turn.val, 5.0, 90.0, 1, 'Degrees for each step')
    Draw.PushButton('Build', BUILD, 10, 10, 220, 20)


def pressed(event):
    if event == BUILD:
        build()


Draw.Register(draw, None, pressed)
