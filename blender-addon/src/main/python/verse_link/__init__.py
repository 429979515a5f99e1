"""Joins Blender to a Verse world. Blender's modules are imported late, so that the protocol's run without it."""

from typing import Any

bl_info = {
    "name": "Verse Link",
    "description": "Share this scene live with a Verse world, to see it with others and to hear it",
    "author": "The Verse suite",
    "version": (0, 1, 0),
    "blender": (3, 4, 0),
    "location": "3D Viewport > Sidebar > Verse",
    "category": "Import-Export",
}


def list_methods() -> dict[tuple[str, str, str], list[str]]:
    """The names of the parameters of each method in the world, by object, group and method."""
    from . import methods, runtime
    return {method: [name for _, name in parameters]
            for method, _, _, parameters in methods.find(runtime.connected().session)}


def call(owner: str | int, group: str, method: str, *arguments: Any) -> None:
    """Calls a method of an object, which is given by name or id. Verse gives a call no result."""
    from . import methods, runtime
    methods.call(runtime.connected().caller(), owner, group, method, arguments)


def register() -> None:
    from . import operators, panels, runtime
    operators.register()
    panels.register()
    runtime.register()


def unregister() -> None:
    from . import operators, panels, runtime
    runtime.unregister()
    panels.unregister()
    operators.unregister()
