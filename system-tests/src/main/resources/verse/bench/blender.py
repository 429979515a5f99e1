"""Blender's side of `bench blender`. Each line of standard input names a step, whose answer is a number."""

import os
import queue
import sys
import threading
import time
import traceback
import zipfile
from typing import Any, Callable

import addon_utils
import bmesh
import bpy

SIDE = 317


def connect(address: str) -> float:
    bpy.ops.verse.connect(address=address)
    bpy.ops.verse.sync()
    return 0


def blind() -> float:
    """Without a graphics card, drawing takes longer than all else."""
    for area in bpy.context.window_manager.windows[0].screen.areas:
        if area.type == "VIEW_3D":
            area.type = "TEXT_EDITOR"
    return 0


def move(x: str) -> float:
    bpy.data.objects["Cube"].location.x = float(x)
    return time.time()


def grid() -> float:
    """With UVs, as Blender makes it."""
    bpy.ops.mesh.primitive_grid_add(x_subdivisions=SIDE, y_subdivisions=SIDE)
    return time.time()


def edit() -> float:
    bpy.ops.object.mode_set(mode="EDIT")
    bpy.ops.verse.sync()
    return 0


def lift(height: str) -> float:
    mesh = bpy.data.meshes["Grid"]
    next(iter(bmesh.from_edit_mesh(mesh).verts)).co.z = float(height)
    bmesh.update_edit_mesh(mesh, destructive=False)
    return time.time()


def clear() -> float:
    bpy.ops.object.mode_set(mode="OBJECT")
    bpy.data.batch_remove([bpy.data.objects["Grid"], bpy.data.meshes["Grid"]])
    bpy.ops.verse.sync()
    return 0


def arrival(name: str) -> float | None:
    block = bpy.data.objects.get(name)
    return time.time() if block and block.data and len(block.data.polygons) == SIDE * SIDE else None


def crowd() -> float:
    for number in range(1000):
        block = bpy.data.objects.new(f"Box {number}", bpy.data.meshes["Cube"].copy())
        block.location = number % 32 * 3, number // 32 * 3, 0
        bpy.context.scene.collection.objects.link(block)
    return 0


def longest() -> float:
    """The most that the add-on has held up the interface at a time, since the last call."""
    seconds = max(ticks, default=0)
    ticks.clear()
    return seconds


def timed(tick: Callable[[], Any]) -> Callable[[], Any]:
    def run() -> Any:
        start = time.monotonic()
        pause = tick()
        ticks.append(time.monotonic() - start)
        return pause

    return run


def listen() -> None:
    for line in sys.stdin:
        lines.put(line.split())
    os._exit(0)


def end(*error: Any) -> None:
    traceback.print_exception(*error)
    os._exit(1)


def serve() -> float:
    """A step that answers None is tried again."""
    if not waiting and not lines.empty():
        waiting.extend(lines.get())
    if waiting:
        answer = globals()[waiting[0]](*waiting[1:])
        if answer is not None:
            waiting.clear()
            print("answer", answer, flush=True)
    return 0.01 if waiting else 0.1


ticks: list[float] = []
waiting: list[str] = []
lines: "queue.Queue[list[str]]" = queue.Queue()
# Blender stays open after an error, and the benchmark would wait for ever.
sys.excepthook = end
zipfile.ZipFile(sys.argv[-1]).extractall(bpy.app.tempdir)
sys.path.append(bpy.app.tempdir)
addon_utils.enable("verse_link", default_set=True)
runtime: Any = sys.modules["verse_link.runtime"]
runtime._tick = timed(runtime._tick)
bpy.context.preferences.view.show_splash = False
threading.Thread(target=listen, daemon=True).start()
bpy.app.timers.register(serve)
