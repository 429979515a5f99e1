"""Runs inside Blender: installs the built zip, and then carries out each line of JSON from standard input."""

import ast
import json
import os
import queue
import sys
import threading
import traceback

import addon_utils
import bmesh
import bpy
import mathutils

ANSWERS = os.fdopen(int(os.environ["VERSE_ANSWERS"]), "w", buffering=1)
scope = {}


def reset():
    bpy.ops.wm.read_homefile(use_empty=True)


def run(line):
    scope.update(bpy=bpy, bmesh=bmesh, mathutils=mathutils, D=bpy.data, C=bpy.context, ops=bpy.ops, reset=reset,
                 objects=bpy.data.objects, sync=bpy.ops.verse.sync, verse_link=sys.modules["verse_link"])
    try:
        code = ast.parse(json.loads(line))
        last = code.body.pop().value if isinstance(code.body[-1], ast.Expr) else ast.parse("None").body[0].value
        exec(compile(code, "test", "exec"), scope)
        answer = json.dumps({"value": eval(compile(ast.Expression(last), "test", "eval"), scope)}, default=list)
    except Exception:
        answer = json.dumps({"error": traceback.format_exc()})
    print(answer, file=ANSWERS)


def read():
    for line in sys.stdin:
        lines.put(line)
    os._exit(0)


def poll():
    if not lines.empty():
        run(lines.get())
    return 0.01


bpy.ops.preferences.addon_install(filepath=os.environ["VERSE_ZIP"])
addon_utils.enable("verse_link", default_set=True, persistent=True)
lines = queue.Queue()
threading.Thread(target=read, daemon=True).start()
if bpy.app.background:
    while True:
        run(lines.get())
bpy.context.preferences.view.show_splash = False
bpy.app.timers.register(poll, persistent=True)
