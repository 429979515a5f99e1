"""Draw, BGL, Window and BPyMessages, with the answers of a command line."""
from __future__ import absolute_import, division

import os
import tempfile

import _verse
import BPyMessages
from _api import header, session, widgets
from Blender import BGL, Draw, Image, Registry, Window
from checks import fails, near, same
from verse.script.gui import Answers


class Answering(object):
    """Stands in for the bridge, with a user who gives these answers."""

    def __init__(self, answers, files=()):
        self.frontend = Answers([Answers.Answer(*(answer.split('=') + [None])[:2]) for answer in answers], files)
        Draw._verse = Window._verse = header._verse = self

    def __getattr__(self, name):
        return getattr(_verse, name)


def test_drawing():
    image = Image.New('im', 4, 4, 24)
    image.setPixelI(1, 2, [255, 0, 0, 255])

    def draw():
        BGL.glClearColor(0, 0, 1, 1)
        BGL.glClear(BGL.GL_COLOR_BUFFER_BIT)
        BGL.glColor3ub(255, 0, 51)
        BGL.glRecti(1, 2, 3, 4)
        for mode, count in (BGL.GL_LINE_LOOP, 3), (BGL.GL_TRIANGLE_STRIP, 4), (BGL.GL_LINES, 3), (BGL.GL_POLYGON, 0):
            BGL.glBegin(mode)
            for at in range(count):
                BGL.glVertex2fv((at, at % 2))
            BGL.glEnd()
        BGL.glRasterPos2i(10, 20)
        Registry.SetKey('text', {'width': Draw.Text('ab')})
        Draw.Text('c')
        Draw.Image(image, 5, 5, 2, 2, 1, 2, 2, -1)

    figures = list(widgets.capture(draw, None).figures())
    same([(str(each.shape()), list(each.points())) for each in figures],
         [('CLEAR', []), ('FILL', [1, 2, 3, 2, 3, 4, 1, 4]), ('LINE', [0, 0, 1, 1, 2, 0, 0, 0]),
          ('FILL', [0, 0, 1, 1, 2, 0]), ('FILL', [1, 1, 2, 0, 3, 1]), ('LINE', [0, 0, 1, 1]), ('TEXT', [10, 20]),
          ('TEXT', [10 + Registry.GetKey('text')['width'], 20]), ('IMAGE', [5, 5, 9, 9])])
    near([list(each.colour()) for each in figures[:2]], [(0, 0, 1, 1), (1, 0, 0.2, 1)])
    same(figures[-1].content().getRGB(0, 1) & 0xffffff, 0xff0000)

    box, matrix = BGL.Buffer(BGL.GL_INT, 4), BGL.Buffer(BGL.GL_FLOAT, [4, 4])
    BGL.glGetIntegerv(BGL.GL_SCISSOR_BOX, box)
    BGL.glGetFloatv(BGL.GL_MODELVIEW_MATRIX, matrix)
    area, = Window.GetScreenInfo()
    same((box.list, area['vertices'], area['id']), ([0, 0, 640, 480], box.list, Window.GetAreaID()))
    same((matrix.list[2], matrix.dimensions, Window.GetScreenInfo(Window.Types.VIEW3D)), ([0, 0, 1, 0], [4, 4], []))
    fails(TypeError, '16 numbers', BGL.glGetFloatv, BGL.GL_MODELVIEW_MATRIX, box)
    fails(RuntimeError, 'glBegin', BGL.glEnd)
    fails(ValueError, 'not offered', BGL.glEnable, 0xb71)
    fails(RuntimeError, 'not offered', Window.EditMode, 1)


def test_controls():
    user = Answering(['Count=7', 'Size=0.5', 'Kind=Oak', 'Name=door', 'Smooth', 'Go']).frontend
    made, events = {}, []

    def draw():
        def old(name, usual):
            return made[name].val if name in made else usual
        made.update(count=Draw.Number('Count:', 1, 0, 0, 9, 9, old('count', 1), 0, 9),
                    size=Draw.Slider('Size', 2, 0, 0, 9, 9, old('size', 1.0), 0, 2),
                    kind=Draw.Menu('Kind%t|Ash%x4|Oak%x8', 3, 0, 0, 9, 9, old('kind', 4)),
                    name=Draw.String('Name', 4, 0, 0, 9, 9, old('name', ''), 20),
                    smooth=Draw.Toggle('Smooth', 5, 0, 0, 9, 9, old('smooth', 0)))
        Draw.PushButton('Go', 6, 0, 0, 9, 9)

    Draw.Register(draw, None, events.append)
    session.finish_job()
    while user.hasStep():
        user.takeStep()
        session.finish_job()
    Draw.Exit()
    same(events, [1, 2, 3, 4, 5, 6])
    same(repr([made[name].val for name in sorted(made)]), "[7, 8, 'door', 0.5, 1]")

    Answering(['Two', 'Tools > Saw', 'Width=3', 'Open=1', 'Steps=12'], ['.'])
    same(Draw.PupMenu('Pick%t|One|%l|Two'), 3)
    same(Draw.PupTreeMenu([('Pick%t', 0), ('Nail', 1), None, ('Tools', [('Saw', 20)])]), 20)
    width, switch = Draw.Create(1.0), Draw.Create(0)
    same(Draw.PupBlock('Door', ['Sizes', ('Width', width, 0, 5), ('Open', switch)]), 1)
    same((width.val, switch.val, Draw.PupIntInput('Steps', 1, 0, 20), Draw.PupStrInput('Name', 'x')), (3, 1, 12, 'x'))
    Window.FileSelector(events.append)
    same(len(events), 6)
    session.finish_job()
    same(os.path.normpath(events[-1]), os.getcwd())

    same((BPyMessages.Error_NoFile('no such'), BPyMessages.Error_NoFile('.')), (True, False))
    same((BPyMessages.Warning_SaveOver('no such'), BPyMessages.Error_NoMeshActive()), (True, None))


def test_a_scripts_argument():
    handle, path = tempfile.mkstemp('.py')
    os.write(handle, '#!BPY\n"""\nName: \'Save\'\nSubmenu: \'All of it\' all\nSubmenu: "Selected" sel\n"""\n'
                     'import Blender\nBlender.Registry.SetKey("run", __script__)\n')
    os.close(handle)
    try:
        for answers, given, wanted in ([], None, 'all'), (['Selected'], None, 'sel'), ([], 'other', 'other'):
            Answering(answers)
            session.set_argument(given)
            session.run_file(path)
            same(Registry.GetKey('run')['arg'], wanted)
    finally:
        os.remove(path)
