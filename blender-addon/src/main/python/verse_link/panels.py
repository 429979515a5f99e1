"""The Verse tab of the 3D view's sidebar, and a material's acoustics."""

import textwrap
from typing import Any

import bpy

from . import acoustics, presence, runtime, trust
from .link import printable

_MAX_NOTES = 8
_LETTER_PIXELS = 6.2


def _paragraph(layout: Any, context: Any, text: str, icon: str = "NONE") -> None:
    """A label does not wrap by itself."""
    letters = int((context.region.width / context.preferences.system.ui_scale - 70) / _LETTER_PIXELS)
    column = layout.column(align=True)
    column.scale_y = 0.8
    for number, line in enumerate(textwrap.wrap(printable(text[:600]), max(10, letters))):
        column.label(text=line, icon=icon if number == 0 or icon == "NONE" else "BLANK1", translate=False)


def _absorption(layout: Any, material: Any) -> None:
    layout.use_property_split, layout.use_property_decorate = True, False
    layout.prop(material.verse, "preset")
    if material.verse.preset == acoustics.BANDS:
        column = layout.column(align=True)
        for index, octave in enumerate(acoustics.OCTAVES):
            column.prop(material.verse, "absorption", index=index, text=octave, slider=True)


class _Sidebar:
    bl_space_type, bl_region_type, bl_category = "VIEW_3D", "UI", "Verse"


class World(_Sidebar, bpy.types.Panel):
    bl_idname, bl_label = "VERSE_PT_world", "World"

    def draw(self, context: Any) -> None:
        layout, link, failure = self.layout, runtime.link, runtime.failure
        layout.use_property_split, layout.use_property_decorate = True, False
        fields = layout.column()
        fields.enabled = link is None
        fields.prop(context.scene.verse, "address")
        fields.prop(context.window_manager.verse, "user")
        fields.prop(context.window_manager.verse, "password")
        layout.operator("verse.connect" if link is None else "verse.disconnect",
                        icon="LINKED" if link is None else "UNLINKED")
        if link is not None:
            _paragraph(layout, context, link.status, "CHECKMARK" if link.joined else "TIME")
            if context.scene != link.registry.scene:
                _paragraph(layout, context, "Another scene is the one that is shared.", "INFO")
        elif isinstance(failure, trust.Unverified) and failure.first_seen:
            _paragraph(layout, context, "This host is not known yet. Ask its owner whether this is its fingerprint: "
                       + " ".join(textwrap.wrap(failure.first_seen.fingerprint, 8)), "QUESTION")
            layout.operator("verse.connect", text="Trust and Connect").address = failure.first_seen.in_full()
        else:
            _paragraph(layout, context, str(failure or "Not connected"), "ERROR" if failure else "NONE")


class People(_Sidebar, bpy.types.Panel):
    bl_idname, bl_label = "VERSE_PT_people", "Who Is Here"

    @classmethod
    def poll(cls, context: Any) -> bool:
        return runtime.link is not None and runtime.link.joined

    def draw(self, context: Any) -> None:
        link = runtime.connected()
        for name in f"{link.user} (you)", *presence.others(link.session)[:30]:
            self.layout.label(text=printable(name), icon="USER", translate=False)


class Sound(_Sidebar, bpy.types.Panel):
    bl_idname, bl_label = "VERSE_PT_sound", "Acoustics"

    def draw(self, context: Any) -> None:
        self.layout.use_property_split, self.layout.use_property_decorate = True, False
        self.layout.prop(context.scene.verse, "listener")
        block = context.object
        if block is not None and block.type == "SPEAKER":
            self.layout.template_ID(block.data, "sound", open="sound.open")
        elif block is not None and block.active_material is not None:
            self.layout.label(text=block.active_material.name, icon="MATERIAL", translate=False)
            _absorption(self.layout, block.active_material)


class Notes(_Sidebar, bpy.types.Panel):
    bl_idname, bl_label = "VERSE_PT_notes", "Notes"

    @classmethod
    def poll(cls, context: Any) -> bool:
        return runtime.link is not None and bool(runtime.link.notes())

    def draw(self, context: Any) -> None:
        notes = runtime.connected().notes()
        for note in notes[:_MAX_NOTES]:
            _paragraph(self.layout, context, note, "INFO")
        if notes[_MAX_NOTES:]:
            _paragraph(self.layout, context, f"{len(notes) - _MAX_NOTES} more are in the system console.")


class MaterialSound(bpy.types.Panel):
    bl_idname, bl_label = "VERSE_PT_material", "Verse Acoustics"
    bl_space_type, bl_region_type, bl_context = "PROPERTIES", "WINDOW", "material"

    @classmethod
    def poll(cls, context: Any) -> bool:
        return context.material is not None

    def draw(self, context: Any) -> None:
        _absorption(self.layout, context.material)


register, unregister = bpy.utils.register_classes_factory((World, People, Sound, Notes, MaterialSound))
