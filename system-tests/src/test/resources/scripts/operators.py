import bpy
from checks import fails

heard = []


class Note(bpy.types.Operator):
    bl_idname = 'test.note'
    count = bpy.props.IntProperty(default=2, min=0, max=9)
    allowed = True

    @classmethod
    def poll(cls, context):
        return cls.allowed

    def invoke(self, context, event):
        heard.append('invoked')
        return self.execute(context)

    def execute(self, context):
        heard.append(self.count)
        return {'FINISHED'}


assert bpy.ops.test.note() == {'FINISHED'}
bpy.ops.test.note('INVOKE_DEFAULT', count=50)
assert heard == [2, 'invoked', 9]
fails(TypeError, 'colour', bpy.ops.test.note, colour=1)
Note.allowed = False
fails(RuntimeError, 'poll', bpy.ops.test.note)
fails(AttributeError, 'test.note', bpy.ops.test.nothing)


def tell(self, context, event):
    heard.append(self.bl_description)
    return {'FINISHED'}


for word in 'Early', 'Late':
    made = type(word, (bpy.types.Operator,), {'bl_idname': word, 'bl_description': word.lower()})
    setattr(made, 'invoke', tell)
bpy.ops.Early('INVOKE_DEFAULT')
bpy.ops.Late()
assert heard[3:] == ['early', 'late']

bpy.ops.wm.addon_enable(module='addon')
assert bpy.ops.addon.inner() == {'FINISHED'}
bpy.ops.wm.addon_disable(module='addon')
fails(AttributeError, 'addon.inner', bpy.ops.addon.inner)
