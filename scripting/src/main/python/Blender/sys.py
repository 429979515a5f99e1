"""Paths and time. A path that starts with // is relative to the current folder."""
from __future__ import absolute_import, division

import time as _time

import _verse
from java.io import File as _File

sep = dirsep = str(_File.separator)
progname = 'scripting'
time = _time.time


def _last_separator(path):
    return max(path.rfind('/'), path.rfind('\\'))


def basename(path):
    return path[_last_separator(path) + 1:]


def dirname(path):
    return path[:_last_separator(path)] if _last_separator(path) >= 0 else '.'


def join(folder, name):
    return folder.rstrip('/\\') + sep + name if folder else name


def splitext(path):
    dot = path.rfind('.')
    return (path[:dot], path[dot:]) if dot > _last_separator(path) else (path, '')


def makename(path='untitled', ext='', strip=0):
    return splitext(basename(path) if strip else path)[0] + ext


def exists(path):
    found = _File(_verse.text(path))
    return 1 if found.isFile() else 2 if found.isDirectory() else -1 if found.exists() else 0


def sleep(millisecs=10):
    _time.sleep(millisecs / 1000)


def expandpath(path):
    return _verse.bytes(_File(_verse.text(path[2:])).getAbsolutePath()) if path.startswith('//') else path


def cleanpath(path):
    return _verse.bytes(_File(_verse.text(path)).toPath().normalize().toString())


def relpath(path, start='//'):
    """It starts with //, unless the two have no root in common."""
    here, there = [_File(_verse.text(expandpath(each))).getAbsoluteFile().toPath().normalize() for each in (start, path)]
    return '//' + _verse.bytes(here.relativize(there).toString()) if here.getRoot() == there.getRoot() else path
