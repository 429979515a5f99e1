"""The markers of a scene's timeline. Each is a line of the scene's settings: the frame, a tab and the name."""
from __future__ import absolute_import, division

import re

import _verse
from _api.base import Strict, instance


class TimeLine(Strict):
    def __init__(self, settings):
        self._settings = settings

    def _read(self):
        body = _verse.bytes(self._settings(False).body()) if self._settings(False) else ''
        return dict((int(frame), name) for frame, name in re.findall(r'(?m)^(-?\d{1,9})\t(.*)$', body))

    def _write(self, markers):
        self._settings(True).setBody(_verse.text(''.join('%d\t%s\n' % each for each in sorted(markers.items()))))

    def _having(self, frame):
        markers = self._read()
        if frame not in markers:
            raise ValueError('the frame %r has no marker' % (frame,))
        return markers

    def add(self, frame):
        markers = self._read()
        if instance(frame, int) in markers:
            raise ValueError('the frame %d has a marker already' % frame)
        markers[frame] = ''
        self._write(markers)

    def delete(self, frame):
        markers = self._having(frame)
        del markers[frame]
        self._write(markers)

    def setName(self, frame, name):
        markers = self._having(frame)
        markers[frame] = ' '.join(instance(name, basestring).splitlines())
        self._write(markers)

    def getName(self, frame):
        return self._having(frame)[frame]

    def getMarked(self, frame=None):
        """A dict from frames to lists of names, for all markers or for one frame."""
        return dict((at, [name]) for at, name in self._read().items() if frame in (None, at))
