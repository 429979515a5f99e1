"""Actions, which scripts know as Armature.NLA. An action has an ipo for each bone that it moves."""
from __future__ import absolute_import, division

import _verse
from _api.base import Block, block_of
from _api.rig.values import checked_name
from verse.script.data import Posing, WordList


def NewAction(name='DefaultAction'):
    action = _verse.create('Action', name)
    action._block.kept = True
    return action


def CopyAction(action):
    block_of(action, 'Action')
    return action.copy()


def GetActions():
    return dict((action.name, action) for action in _verse.all('Action'))


class Action(Block):
    def _channels(self):
        return [(_verse.bytes(each.key), _verse.wrap(each.value)) for each in Posing.ipos(self._block).entrySet()]

    def _set_channels(self, channels):
        for key in self._block.references().keySet():
            if not key[3:].isdigit() or int(key[3:]) >= len(channels):
                self._block.refer(key, None)
        for index, (_, ipo) in enumerate(channels):
            self._block.refer('ipo%d' % index, ipo._block)
        WordList.write(self._block, 'channel', [_verse.text(name) for name, _ in channels])

    def _ipo_for(self, bone):
        found = Posing.ipos(self._block).get(_verse.text(bone))
        if found is not None:
            return _verse.wrap(found)
        from Blender import Ipo
        ipo = Ipo.New('Pose', 'ActIpo')
        self._set_channels(self._channels() + [(bone, ipo)])
        return ipo

    def setActive(self, object):
        block_of(object, 'Object')
        object.action = self

    def getChannelNames(self):
        return [name for name, _ in self._channels()]

    def getAllChannelIpos(self):
        return dict(self._channels())

    def getChannelIpo(self, channel):
        found = Posing.ipos(self._block).get(_verse.text(channel))
        if found is None:
            raise ValueError('%r has no channel %r' % (self, channel))
        return _verse.wrap(found)

    def getFrameNumbers(self):
        return sorted(set(int(point.x()) for _, ipo in self._channels()
                          for curve in ipo._block.ipo().curves() for point in curve.points()))

    def removeChannel(self, channel):
        doomed = self.getChannelIpo(channel)
        self._set_channels([each for each in self._channels() if each[1] is not doomed])

    def renameChannel(self, nameFrom, nameTo):
        renamed, new = self.getChannelIpo(nameFrom), checked_name(nameTo, 'a channel')
        if self.getAllChannelIpos().get(new, renamed) is not renamed:
            raise ValueError('%r has a channel "%s" already' % (self, new))
        self._set_channels([(new if ipo is renamed else name, ipo) for name, ipo in self._channels()])

    def copy(self):
        copy = Block.__copy__(self)
        copy._block.kept = True
        copy._set_channels([(name, ipo.copy()) for name, ipo in self._channels()])
        return copy

    __copy__ = copy
