"""bpy.ops.verse, and the settings that the panels show."""

import getpass
from typing import Any, Callable

import bpy
from bpy.props import EnumProperty, FloatVectorProperty, PointerProperty, StringProperty

from . import acoustics, runtime
from .fields import cut
from .link import LinkError, printable


def _login_name() -> str:
    try:
        return cut(getpass.getuser(), 31)
    except (OSError, KeyError):
        return "guest"


# Blender reads properties from a class's annotations. They are assigned, because they are values and not types.
class SceneSettings(bpy.types.PropertyGroup):
    __annotations__ = {
        "address": StringProperty(
            name="Host", default="localhost", description="HOST, HOST:PORT, or the tls:// address of the host"),
        "listener": EnumProperty(name="Listen", description="Where the sound renderer hears from", items=(
            ("NONE", "Nowhere", "Leave that to another program"), ("VIEWPORT", "Viewport", "At the largest 3D view"),
            ("CAMERA", "Camera", "At the scene's camera")))}


class Login(bpy.types.PropertyGroup):
    """The window manager's properties are never saved in a file."""

    __annotations__ = {
        "user": StringProperty(name="User", default=_login_name()),
        "password": StringProperty(name="Password", subtype="PASSWORD", options={"SKIP_SAVE"})}


def _absorption_changed(settings: Any, context: Any) -> None:
    settings.id_data.update_tag()


class MaterialSettings(bpy.types.PropertyGroup):
    __annotations__ = {
        "preset": EnumProperty(name="Absorption", update=_absorption_changed, items=[
            (acoustics.BY_NAME, "By Name", "The preset that the material's name suggests, or else 0.1"),
            (acoustics.BANDS, "By Octave", "A coefficient for each octave"),
            *((name, "Lets Sound Pass" if name == "none" else name.replace("_", " ").title(), "")
              for name in acoustics.PRESETS)]),
        "absorption": FloatVectorProperty(
            name="Coefficient", description="The share of the sound energy that is not reflected",
            size=len(acoustics.OCTAVES), default=[0.1] * len(acoustics.OCTAVES), min=0, max=1,
            update=_absorption_changed)}


def _attempt(operator: Any, action: Callable[[], None]) -> set[str]:
    try:
        action()
    except LinkError as failure:
        operator.report({"ERROR"}, printable(str(failure)))
        return {"CANCELLED"}
    return {"FINISHED"}


class Connect(bpy.types.Operator):
    """Merge this scene with a Verse world, and keep the two alike"""

    bl_idname, bl_label = "verse.connect", "Connect"
    __annotations__ = {name: StringProperty(options={"SKIP_SAVE"}, subtype=subtype)
                       for name, subtype in (("address", "NONE"), ("user", "NONE"), ("password", "PASSWORD"))}

    def execute(self, context: Any) -> set[str]:
        login, settings = context.window_manager.verse, context.scene.verse
        # The fingerprint is remembered apart, so that a file cannot vouch for a host.
        address = self.address or settings.address
        settings.address = address.partition("#")[0]
        return _attempt(self, lambda: runtime.connect(
            context, address, self.user or login.user, self.password or login.password))


class Sync(bpy.types.Operator):
    """Wait until Blender and the world both have everything"""

    bl_idname, bl_label = "verse.sync", "Sync"

    def execute(self, context: Any) -> set[str]:
        return _attempt(self, runtime.sync)


class Disconnect(bpy.types.Operator):
    """Leave the world. Both sides keep what they have"""

    bl_idname, bl_label = "verse.disconnect", "Disconnect"

    def execute(self, context: Any) -> set[str]:
        return _attempt(self, runtime.disconnect)


_SETTINGS = ((bpy.types.Scene, SceneSettings), (bpy.types.WindowManager, Login), (bpy.types.Material, MaterialSettings))
_CLASSES = (SceneSettings, Login, MaterialSettings, Connect, Sync, Disconnect)


def register() -> None:
    for each in _CLASSES:
        bpy.utils.register_class(each)
    for owner, settings in _SETTINGS:
        owner.verse = PointerProperty(type=settings)


def unregister() -> None:
    for owner, _ in _SETTINGS:
        del owner.verse
    for each in reversed(_CLASSES):
        bpy.utils.unregister_class(each)
