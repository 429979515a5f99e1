"""The Verse world from a script: tags, acoustics, sounds, model files, methods and callbacks.

A thing is one of Blender's objects, materials or other data, or its name. docs/scripting-world.md is the manual.
"""
from __future__ import absolute_import, division

from _api.world.acoustics import OCTAVES, acoustics, presets, tags
from _api.world.callbacks import after, every, on_change, on_frame, wait
from _api.world.calls import call, methods
from _api.world.files import load, save
from _api.world.sounds import add_listener, add_source, listeners, remove_listener, remove_source, source, sources

__all__ = ['tags', 'acoustics', 'presets', 'OCTAVES', 'add_source', 'remove_source', 'source', 'sources',
           'add_listener', 'remove_listener', 'listeners', 'load', 'save', 'methods', 'call',
           'on_change', 'on_frame', 'every', 'after', 'wait']
