"""Groups of objects. A group's members are its references `object0`, `object1` and so on."""
from __future__ import absolute_import, division

import _verse
from _api.base import Block, Strict, block_of, channels, exported, getter

Get = getter('Group')


def New(name='Group'):
    return _verse.create('Group', name)


def Unlink(group):
    _verse.library.remove(block_of(group, 'Group'))


class GroupObjects(Strict):
    def __init__(self, group):
        self._group, self._block = group, group._block

    def _slots(self):
        return sorted((int(key[6:]), block) for key, block in self._block.references().items()
                      if key.startswith('object') and key[6:].isdigit())

    def __iter__(self):
        return iter([_verse.wrap(block) for _, block in self._slots()])

    def __len__(self):
        return len(self._slots())

    def __getitem__(self, index):
        return list(iter(self))[index]

    def __contains__(self, ob):
        return isinstance(ob, Block) and ob._block.kind.title == 'Object' and self._block in ob._block.users()

    def link(self, ob):
        block = block_of(ob, 'Object')
        if ob not in self:
            slot = self._group.__dict__.get('_next_slot') or max([-1] + [slot for slot, _ in self._slots()]) + 1
            while self._block.reference('object%d' % slot) is not None:
                slot += 1
            self._block.refer('object%d' % slot, block)
            self._group._next_slot = slot + 1
            self._group.__dict__.setdefault('_keys', {})[block] = 'object%d' % slot

    def unlink(self, ob):
        block = block_of(ob, 'Object')
        if ob in self:
            if self._block.reference(self._group.__dict__.get('_keys', {}).get(block, '')) != block:
                self._group._keys = dict((each, 'object%d' % slot) for slot, each in self._slots())
            self._block.refer(self._group._keys.pop(block), None)

    append, remove = link, unlink


class Group(Block):
    _offset = channels('offsetX', 'offsetY', 'offsetZ')

    @property
    def objects(self):
        return GroupObjects(self)

    @objects.setter
    def objects(self, objects):
        wanted = [_verse.wrap(block_of(ob, 'Object')) for ob in objects]
        for ob in set(self.objects) - set(wanted):
            self.objects.unlink(ob)
        for ob in wanted:
            self.objects.link(ob)

    @property
    def dupliOffset(self):
        from _api.vector import Vector
        offset = self._offset
        return Vector._of(offset, lambda: setattr(self, '_offset', offset))

    @dupliOffset.setter
    def dupliOffset(self, offset):
        self._offset = offset


__all__ = exported(globals())
