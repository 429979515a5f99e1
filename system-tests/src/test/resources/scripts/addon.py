import bpy
from Blender import Object


def register():
    class Inner(bpy.types.Operator):
        bl_idname = 'addon.inner'
        name = bpy.props.StringProperty(default='Made')
        place = bpy.props.FloatVectorProperty()

        def execute(self, context):
            Object.New('Empty', self.name).loc = self.place
            return {'FINISHED'}


def unregister():
    print 'unregistered'
