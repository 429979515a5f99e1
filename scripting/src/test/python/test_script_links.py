from __future__ import absolute_import, division

import Blender
import harness
import _verse
from Blender import Camera, Lamp, Material, Object, Registry, Scene, Text
from checks import fails, same

NOTE = ("import Blender\n"
        "Blender.Registry.GetKey('log')['seen'].append("
        "(Blender.bylink, Blender.link.name, Blender.event, Blender.Get('curframe')))\n")


def start_log():
    Registry.SetKey('log', {'seen': []})
    return Registry.GetKey('log')['seen']


def text(name, body):
    Text.New(name).write(body)
    return name


def test_events():
    seen, scene = start_log(), Scene.GetCurrent()
    text('note', NOTE)
    for owner in scene, Material.New('ma'), Camera.New('persp', 'ca'), Lamp.New('Sun', 'la'), Object.New('Empty', 'ob'):
        owner.addScriptLink('note', 'FrameChanged')
    scene.addScriptLink('note', 'Redraw')
    Scene.New('other').addScriptLink('note', 'FrameChanged')
    Blender.Set('curframe', 4)
    same(seen, [(True, name, 'FrameChanged', 4) for name in ('ob', 'la', 'ca', 'ma', 'Scene')])
    same((Blender.bylink, Blender.link, Blender.event), (False, None, None))
    del seen[:]
    Blender.Redraw()
    same(seen, [(True, 'Scene', 'Redraw', 4)])

    ob = Object.Get('ob')
    ob.addScriptLink(text('second', 'pass'), 'FrameChanged')
    Text.Get('note').name = 'first'
    same(ob.getScriptLinks('FrameChanged'), ['first', 'second'])
    same(ob.copy().getScriptLinks('FrameChanged'), ['first', 'second'])
    ob.clearScriptLinks(['first'])
    same((ob.getScriptLinks('FrameChanged'), ob.getScriptLinks('Redraw')), (['second'], []))
    scene.clearScriptLinks()
    same(scene.getScriptLinks('Redraw'), [])
    fails(AttributeError, 'no text', ob.addScriptLink, 'missing', 'Redraw')
    fails(AttributeError, 'no event', ob.addScriptLink, 'first', 'OnLoad')


def test_a_failing_link_is_off_until_its_text_changes():
    seen = start_log()
    Object.New('Empty', 'ob').addScriptLink(text('note', '1 // 0\n'), 'FrameChanged')
    fails(ZeroDivisionError, '', Blender.Set, 'curframe', 2)
    Blender.Set('curframe', 3)
    Text.Get('note').clear()
    Text.Get('note').write(NOTE + "Blender.Set('curframe', 9)\n")
    Blender.Set('curframe', 5)
    same(seen, [(True, 'ob', 'FrameChanged', 5)])


def test_trust():
    Scene.GetCurrent().addScriptLink(text('note', NOTE), 'FrameChanged')


def test_trust_in_the_next_run():
    seen = start_log()
    same(Scene.GetCurrent().getScriptLinks('FrameChanged'), ['note'])
    # Even a text that the user has allowed does not run through a link of somebody else's.
    _verse.trust.allowText(Text.Get('note')._block, NOTE)
    Blender.Set('curframe', 2)
    Blender.Set('curframe', 3)
    same(seen, [])
    same(harness.err().count('came from the world'), 1)
