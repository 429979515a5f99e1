"""Texts. They are stored in the world, and one whose name ends in .py can be imported."""
from __future__ import absolute_import, division

import _verse
from _api.base import Block, block_of, exported, getter

Get = getter('Text')
_END = 2 ** 31 - 1


def New(name='Text', follow_cursor=0):
    return _verse.create('Text', name)


def Load(filename):
    from Blender import sys
    body = _verse.readFile(sys.expandpath(filename))
    text = New(sys.basename(filename))
    text.write(body)
    text.filename = filename
    return text


def unlink(text):
    _verse.library.remove(block_of(text, 'Text'))


class Text(Block):
    filename = None
    _next_line = 0
    _cursor = _END

    def asLines(self, start=0, end=-1):
        return _verse.bytes(self._block.body()).split('\n')[start:None if end < 0 else end]

    def getNLines(self):
        return len(self.asLines())

    nlines = property(getNLines)

    def getFilename(self):
        return self.filename

    def write(self, data):
        self._block.append(_verse.text(data))
        self._cursor = _END

    def _before_cursor(self):
        return _verse.text(_verse.bytes(self._block.body()))[:self._cursor]

    def getCursorPos(self):
        """The cursor is the script's own, and not the editor's."""
        lines = self._before_cursor().split('\n')
        return len(lines) - 1, len(lines[-1])

    def setCursorPos(self, row, col):
        lines = [_verse.text(line) for line in self.asLines(0, max(0, row) + 1)]
        self._cursor = sum(len(line) + 1 for line in lines[:-1]) + max(0, min(col, len(lines[-1])))

    def insert(self, data):
        before = self._before_cursor()
        at = len(before.encode('utf-16-le')) // 2
        _verse.splice(self._block, at, at, _verse.text(data))
        self._cursor = len(before) + len(_verse.text(data))

    def clear(self):
        _verse.splice(self._block, 0, _END, '')

    def reset(self):
        self._next_line = 0

    def readline(self):
        self._next_line += 1
        return ''.join(line + '\n' for line in self.asLines(self._next_line - 1, self._next_line))


__all__ = exported(globals())
