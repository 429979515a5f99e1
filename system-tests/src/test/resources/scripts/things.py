# coding: utf-8
from math import pi

from Blender import Image, Material, Mesh, Object, Scene, Text3d, Texture

scene = Scene.GetCurrent()
mesh = Mesh.New('Plate')
mesh.verts.extend([(0, 0, 0), (1, 0, 0), (1, 2, 0), (0, 2, 3)])
mesh.faces.extend([(0, 1, 2, 3)])
red = Material.New('Red')
red.rgbCol = 1, 0, 0
mesh.materials = [red]
plate = scene.objects.new(mesh, '板')
twin = plate.copy(linked=True)
twin.name = 'Twin'
plate.makeParent([twin])
plate.loc, plate.size, plate.RotZ = (1, 2, 3), (4, 5, 6), pi / 2

lamp = scene.addLamp('Lamp')
lamp.data.col, lamp.data.energy = (1, 0.5, 0), 2

image = Image.New('Picture', 8, 8, 24)
image.setPixelI(1, 2, (255, 0, 0, 255))
texture = Texture.New()
texture.setType('Image')
texture.image = image
Material.New('Printed').setTexture(0, texture)

words = Text3d.New('Words')
words.setText('Hi')
scene.objects.new(words, 'Words')
