"""Adds a screen to the hall of examples/hall.obj, and an operator that moves it."""
import bpy
import verse_world as world

bpy.ops.mesh.primitive_cube_add(size=1, location=(5, 7, 1.25))
screen = bpy.context.object
screen.name = 'screen'
screen.scale = 0.2, 3, 2.5
world.acoustics(screen).preset = 'rockwool'


class Move(bpy.types.Operator):
    bl_idname = 'screen.move'
    y = bpy.props.FloatProperty()

    def execute(self, context):
        screen.location.y = self.y
        return {'FINISHED'}


@world.on_change(of='Speaker')
def report(change):
    print('the speaker is at', tuple(change.thing.location))
