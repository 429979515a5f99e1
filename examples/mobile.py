"""A driven crystal, and two operators for vcall: ./run scripting examples/mobile.py -play"""
import bpy
from Blender import Ipo, Material, Mesh, Object, Scene

scene = Scene.GetCurrent()


def find(module, name, make):
    """Running this twice makes nothing twice."""
    return ([each for each in module.Get() if each.name == name] or [None])[0] or make()


def make_mesh():
    mesh = Mesh.New('crystal')
    mesh.verts.extend([(0.2, 0, 0), (0, 0.2, 0), (-0.2, 0, 0), (0, -0.2, 0), (0, 0, 0.3), (0, 0, -0.3)])
    mesh.faces.extend([face for at in range(4) for face in ((at, (at + 1) % 4, 4), ((at + 1) % 4, at, 5))])
    mesh.materials = [Material.New('crystal')]
    mesh.materials[0].rgbCol = 0.1, 0.7, 0.9
    return mesh


def drive(thing, **expressions):
    thing.ipo = thing.ipo or Ipo.New('Object', thing.name)
    for channel, expression in expressions.items():
        curve = thing.ipo[channel] or thing.ipo.addCurve(channel)
        curve.driver = 2
        curve.driverExpression = expression


mesh = find(Mesh, 'crystal', make_mesh)
crystal = find(Object, 'crystal', lambda: scene.objects.new(mesh))
crystal.LocX, crystal.LocY = 0.6, 2.2
# Rotations are in tens of degrees, so this is one turn in the timeline's 250 frames.
drive(crystal, RotZ='b.Get("curframe") * 36 / 250.0', LocZ='1.6 + 0.15 * sin(4 * self.RotZ)')


class Paint(bpy.types.Operator):
    bl_idname = 'crystal.paint'
    bl_label = 'Paint the crystals'
    colour = bpy.props.FloatVectorProperty(default=(1, 0.2, 0.1))

    def execute(self, context):
        mesh.materials[0].rgbCol = self.colour
        return {'FINISHED'}


class Ring(bpy.types.Operator):
    bl_idname = 'crystal.ring'
    bl_label = 'Put a ring of crystals around it'
    count = bpy.props.IntProperty(default=6, min=0, max=60)

    def execute(self, context):
        for blocks in bpy.data.objects, bpy.data.ipos:
            for old in [each for each in blocks if each.name.split('.')[0] == 'ring']:
                blocks.unlink(old)
        for number in range(self.count):
            small = scene.objects.new(mesh, 'ring')
            small.size = 0.4, 0.4, 0.4
            angle = '%f - ob("crystal").RotZ' % (6.283185 * number / self.count)
            drive(small, LocX='ob("crystal").LocX + 0.7 * cos(%s)' % angle,
                  LocY='ob("crystal").LocY + 0.7 * sin(%s)' % angle, LocZ='ob("crystal").LocZ')
        return {'FINISHED'}
