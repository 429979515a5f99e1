# coding: utf-8
"""Lamps, cameras, materials, textures, images, texts and worlds."""
from __future__ import absolute_import, division

import os
import struct
import tempfile

import Blender
import harness
from Blender import Camera, Font, Image, Lamp, Material, Mesh, Scene, Sound, Text, Text3d, Texture, Types, World
from checks import fails, near, node, same
from verse.wire import Command, Fragment, MaterialCommand, NodeType, Vec3


def test_numbers():
    objects = Scene.GetCurrent().objects
    lamp = Lamp.New('Spot', 'la')
    lamp.col, lamp.energy, lamp.spotSize = (1, 0.5, 0), 4, 500
    lamp.setMode('Square', 'Shadows')
    lamp.setBias(2)
    objects.new(lamp, 'light')
    light = node('light').light()
    near((light.x(), light.y(), light.z()), (4, 2, 0))
    fails(ValueError, 'no mode', lamp.setType, 'Torch')

    camera = Camera.New('ortho', 'ca')
    camera.angle, camera.drawMist = 90, True
    camera.insertIpoKey(Camera.LENS)
    objects.new(camera)

    material, texture = Material.New('ma'), Texture.New('te')
    material.setRGBCol(0.25, 2, -1)
    material.setMode('Shadeless', 'Wire')
    material.setRoughness(1.25)
    texture.setType('Image')
    texture.setExtend('Clip')
    texture.image, texture.mipmap = Image.New('im', 2, 1, 24), 0
    material.setTexture(3, texture, Texture.TexCo.UV, Texture.MapTo.NOR)
    material.getTextures()[3].norfac = 2
    material.getTextures()[3].mtAlpha = 1
    fails(IndexError, 'slot', material.clearTexture, 18)
    fails(ValueError, 'not offered', texture.setType, 'Clouds')

    same((World.GetCurrent(), World.Get()), (None, []))
    world = World.New('wo')
    world.setHor([1, 0.5, 0])
    world.setMist([0, 5, 20, 0])
    world.setCurrent()


def test_numbers_in_the_next_run():
    lamp, camera, material, texture = Lamp.Get('la'), Camera.Get('ca'), Material.Get('ma'), Texture.Get('te')
    same((lamp.getType(), lamp.getMode(), lamp.spotSize, lamp.bias, lamp.col), (2, 129, 180, 2, [1, 0.5, 0]))
    same((camera.type, camera.getMode(), camera.drawLimits), ('ortho', 2, 0))
    near((camera.lens, camera.ipo['Lens'][1]), (16, 16))
    same((material.rgbCol, material.mode, material.roughness, material.enabledTextures), ([0.25, 1, 0], 12, 1.25, [3]))
    slot = material.getTextures()[3]
    same((slot.tex, slot.texco, slot.mapto, slot.norfac, slot.colfac), (texture, 16, 130, 2, 1))
    same((texture.getType(), texture.getExtend(), texture.imageFlags, texture.image.size), ('Image', 'Clip', 3, [2, 1]))
    same((World.GetCurrent().hor, World.Get('wo').getMist()), ([1, 0.5, 0], [0, 5, 20, 0]))
    same(map(type, [lamp, camera, material, texture, slot]),
         [Types.LampType, Types.CameraType, Types.MaterialType, Types.TextureType, Types.MTexType])


def test_a_material_that_has_only_colours():
    """So has a new one of a script's, whose graph has grown since its fragments were asked for."""
    colleague = harness.colleague()
    half = colleague.host().createNode(NodeType.MATERIAL, 'half', colleague.host().beginUpload()).join()
    colleague.create(MaterialCommand.FragmentSet(half, Command.ANY, Fragment.Color(Vec3(1, 0, 0)))).join()
    Scene.GetCurrent().update()
    Material.Get('half').G = 1
    fragments = [each.fragment() for each in node('half', 'Material').fragments()]
    same((fragments[0], type(fragments[-1])), (Fragment.Color(Vec3(1, 1, 0)), Fragment.Output))


def test_images_and_texts():
    from java.io import File
    from javax.imageio import ImageIO
    handle, path = tempfile.mkstemp('.png')
    os.close(handle)
    try:
        image = Image.New('im', 3, 2, 32)
        image.setPixelI(2, 0, [255, 128, 0, 200])
        image.setPixelF(0, 1, [0, 0, 1, 1])
        image.filename = path
        image.save()
        same(ImageIO.read(File(path)).getRGB(2, 1) & 0xffffffff, 0xc8ff8000)
        image.filename = ''
        loaded = Image.Load(path)
        same((loaded.size, loaded.depth, loaded.getPixelF(0, 1)), ([3, 2], 32, [0, 0, 1, 1]))
        fails(RuntimeError, 'out of range', loaded.getPixelI, 3, 0)
        fails(TypeError, '4 numbers', loaded.setPixelI, 0, 0, [1, 2, 3])
        with open(path, 'w') as file:
            file.write('één\ntwo')
        fails(IOError, 'not PNG', loaded.reload)
        fails(IOError, 'no TrueType', Font.Load, path)
        text = Text.Load(path)
    finally:
        os.remove(path)
    text.write('!\nthree')
    text.setCursorPos(0, 2)
    text.insert('-')
    same((text.asLines(), text.nlines, text.getCursorPos()), (['éé-n', 'two!', 'three'], 3, (0, 3)))
    same((text.readline(), text.readline(), text.asLines(1, 2)), ('éé-n\n', 'two!\n', ['two!']))
    Text.unlink(text)
    same(Text.Get(), [])


def test_3d_text():
    text = Text3d.New()
    text.setText('H')
    ob = Scene.GetCurrent().objects.new(text)

    def bounds():
        mesh = Mesh.New()
        mesh.getFromObject(ob)
        return [extreme(vert.co[axis] for vert in mesh.verts) for axis in range(3) for extreme in (min, max)]

    left, right, bottom, top, _, _ = bounds()
    assert 0 <= left < right < 1 and 0.5 < top < 1
    text.setSize(2)
    text.setExtrudeDepth(0.25)
    text.setXoffset(1)
    near(bounds(), [2 * left + 2, 2 * right + 2, 0, 2 * top, -0.25, 0.25], 1e-4)
    text.setShear(1)
    text.setLineSeparation(3)
    text.setText('H\nH')
    near(bounds()[:4], [2 * left + 2, 2 * (right + top) + 2, -6, 2 * top], 1e-4)
    text.setShear(0)
    text.setAlignment(Text3d.MIDDLE)
    same((text.getAlignment().value, text.getAlignment().name), (1, 'MIDDLE'))
    near(sum(bounds()[:2]) / 2, 2, 0.02)


def test_sounds():
    import verse_world
    handle, path = tempfile.mkstemp('.wav')
    header = 'RIFF', 236, 'WAVEfmt ', 16, 1, 1, 8000, 16000, 2, 16, 'data', 200
    os.write(handle, struct.pack('<4sI8sIHHIIHH4sI', *header) + '\0\1' * 100)
    os.close(handle)
    try:
        sound = Sound.Load(path)
        same((Sound.Load(path), Sound.Get(), Sound.Get(os.path.basename(path))), (sound, [sound], sound))
        sound.setVolume(0.25)
        Scene.GetCurrent().cursor = 1, 2, 3
        sound.play()
        sound.play()
    finally:
        os.remove(path)
    source, = verse_world.sources()
    same((source.gain, source.loop, source.object.loc), (0.25, False, (1, 2, 3)))
    fails(IOError, '', Sound.Load, path + '.missing')


def test_modules():
    space = {}
    exec('from Blender import Object, Types\nfrom Blender.Object import *\nfrom Blender.Camera import *', space)
    same((space['Object'], space['Types'], space['LOCROT'], 'getter' in space), (Blender.Object, Types, 3, False))
    same(Blender.Effect.Get(), [])
    fails(AttributeError, 'Blender.Particle, and so its New, is not offered', getattr, Blender.Particle, 'New')
    exec('import Blender.Node', space)
    same((Blender.Get('version'), Blender.Get('scriptsdir')), (249, None))

    paths, registry = Blender.sys, Blender.Registry
    same((paths.basename('a/b.c'), paths.dirname('a/b.c'), paths.splitext('a.b/c'), paths.join('a/', 'b')),
         ('b.c', 'a', ('a.b/c', ''), 'a' + os.sep + 'b'))
    same((paths.makename('/a/b.txt', '.obj', 1), paths.exists('.'), paths.exists('no such')), ('b.obj', 2, 0))
    same(paths.expandpath('//x'), os.path.join(os.getcwd(), 'x'))
    same((paths.relpath(os.path.join(os.getcwd(), 'x')), paths.cleanpath('a/../b')), ('//x', 'b'))
    registry.SetKey('mine', {'size': 2})
    same((registry.GetKey('mine'), registry.GetKey('other'), registry.Keys()), ({'size': 2}, None, ['mine']))
    registry.RemoveKey('mine')
    fails(KeyError, 'no key', registry.RemoveKey, 'mine')
    fails(AttributeError, 'dictionary', registry.SetKey, 'mine', 2)


def test_render_settings_have_their_later_names_too():
    Scene.GetCurrent().render.resolution_x = 320
    same((Scene.GetCurrent().render.sizeX, Scene.GetCurrent().render.resolution_percentage), (320, 100))
    fails(AttributeError, 'scripting-api.md', setattr, Scene.GetCurrent().render, 'sizeZ', 1)
