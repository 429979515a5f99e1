import Blender
from Blender import Camera, Curve, Lamp, Material, Mesh, NMesh, Object, Scene
from checks import fails

scene = Scene.GetCurrent()
start = len(scene.objects)

first = Object.New('Mesh', 'First')
assert first in scene.objects and first.data is not None
scene.link(first)
assert len(scene.objects) == start + 1

shape = Mesh.New('Shape')
first.link(shape)
assert first.getData(name_only=True) == 'Shape'
assert isinstance(first.getData(), NMesh.NMesh) and first.getData(mesh=1) is shape

other = Scene.New('Other')
away = Object.New('Mesh', 'Away', data=shape, scene=other)
assert away in other.objects and away not in scene.objects
scene.objects.add(away)
assert away in scene.objects
scene.objects.remove(away)
assert away not in scene.objects

assert first.copy().getData(mesh=1) is not shape
assert first.copy(linked=True).getData(mesh=1) is shape
assert [each.name for each in first.copy(linked=True, count=3)] == ['First.003', 'First.004', 'First.005']
assert Object.New('Empty', 'x' * 30).name == 'x' * 21

made = scene.objects.new(Lamp.New('Sun'), 'Sun')
scene.objects.active = made
assert made.type == 'Lamp' and scene.objects.active is made is scene.getActiveObject()
assert scene.addMesh(name='Added', data=shape).getData(mesh=1) is shape
assert scene.addLamp().data.type == Lamp.Types.Spot
assert scene.addCamera(type='ortho').data.type == 'ortho'
assert Object.New('Curve').data.getNumPoints(0) == Curve.New().getNumPoints(0) == 1

fails(ValueError, 'nobody', Object.Get, 'nobody')
fails(NameError, 'nobody', Mesh.Get, 'nobody')
fails(NameError, 'nobody', Material.Get, 'nobody')
fails(TypeError, 'Mesh', Object.New, 'Mesh', 'Wrong', Camera.New())
fails(AttributeError, 'not offered', getattr, first, 'getParticleSystem')
fails(AttributeError, 'not offered', setattr, first, 'locx', 1)
fails(AttributeError, 'not offered', getattr, Blender.Window, 'QRead')
fails(AttributeError, 'not offered', lambda: Blender.Node.Socket())

raw = NMesh.GetRaw()
raw.verts.append(NMesh.Vert(1, 2, 3))
assert NMesh.PutRaw(raw, 'Raw').name.startswith('Mesh')
assert NMesh.PutRaw(raw, 'Raw') is None
