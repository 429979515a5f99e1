"""Texts that run on an event. A block's link N is its reference `textN` and its word `eventN`."""
from __future__ import absolute_import, division

import __builtin__

import _verse
import Blender
from _api.base import instance, warn

MAX_LINKS = 100

_EVENTS = ('FrameChanged', 'Redraw', 'Render', 'ObjectUpdate', 'ObDataUpdate')
_SCENE_EVENTS = _EVENTS + ('OnLoad', 'OnSave')
_HAPPENING = ('FrameChanged', 'Redraw', 'OnLoad')
_ORDER = ('Object', 'Lamp', 'Camera', 'Material', 'World', 'SceneSettings')

# The pairs of a text and an event that a script of this run has linked, or that the user has allowed.
_wanted = set()
# For each text that was refused or has failed, its body then. It gets another chance when that changes.
_off = {}
_running = []


def _links(block):
    found = [] if block is None else [(int(key[4:]), text) for key, text in block.references().items()
                                      if key.startswith('text') and key[4:].isdigit()]
    return [(slot, text, block.word('event%d' % slot)) for slot, text in sorted(found)]


def _check(owner, event):
    known = _SCENE_EVENTS if type(owner).__name__ == 'Scene' else _EVENTS
    if event not in known:
        raise AttributeError('there is no event %r; there are %s' % (event, ', '.join(known)))


def add(owner, name, event):
    _check(owner, event)
    text = _verse.find('Text', instance(name, basestring))
    if text is None:
        raise AttributeError('there is no text "%s"' % name)
    block = owner._link_holder(True)
    slots = [slot for slot, _, _ in _links(block)]
    if len(slots) >= MAX_LINKS:
        raise ValueError('%r has %d script links, which is the most' % (owner, MAX_LINKS))
    if event not in _HAPPENING:
        warn('a script link for %s is stored, but that event never happens here' % event)
    slot = max([-1] + slots) + 1
    block.setWord('event%d' % slot, event)
    block.refer('text%d' % slot, text._block)
    _wanted.add((text._block, event))
    _off.pop(text._block, None)


def names(owner, event):
    _check(owner, event)
    return [_verse.bytes(text.name()) for _, text, its in _links(owner._link_holder(False)) if its == event]


def clear(owner, chosen):
    chosen = chosen if chosen is None else [instance(name, basestring) for name in instance(chosen, list)]
    block = owner._link_holder(False)
    for slot, text, _ in _links(block):
        if chosen is None or _verse.bytes(text.name()) in chosen:
            block.refer('text%d' % slot, None)
            block.setWord('event%d' % slot, '')


def _owner(block):
    """A scene's links run only while it is the current one."""
    if block.kind.title != 'SceneSettings':
        return _verse.wrap(block)
    scene = Blender.Scene.GetCurrent()
    return scene if scene._settings() == block else None


def _allowed(text, event, body):
    """The link needs leave as well as the text, or a colleague could have any text of the user's own run."""
    trust = _verse.trust
    if trust.allowsText(text, body) and ((text, event) in _wanted or trust.allowsExpression('script link\0')):
        return True
    if not _verse.frontend.allows(u'the text %s, as a script link for %s' % (text.name(), event), body):
        warn('the script link to %s came from the world, and has not been allowed; '
             'the window asks, and -trust allows all' % _verse.bytes(text.name()))
        return False
    trust.allowText(text, body)
    _wanted.add((text, event))
    return True


def _run_one(owner, text, event):
    body = text.body()
    if _off.get(text) == body:
        return
    # It stays off unless it comes to its end.
    _off[text] = body
    if _allowed(text, event, body):
        Blender.bylink, Blender.link, Blender.event = True, owner, event
        try:
            _verse.runText(text, {'__name__': '__main__', '__builtins__': __builtin__, 'Blender': Blender,
                                  '__script__': {'name': _verse.bytes(text.name()), 'arg': None}})
        finally:
            Blender.bylink, Blender.link, Blender.event = False, None, None
        del _off[text]


def run(event):
    """A link that causes an event starts no further links."""
    if _running:
        return
    holders = set(user for text in _verse.library.all(_verse.kind('Text')) for user in text.users()
                  if user.kind.title in _ORDER)
    _running.append(event)
    try:
        for block in sorted(holders, key=lambda each: (_ORDER.index(each.kind.title), each.name())):
            for _, text, its in _links(block):
                if its == event and _owner(block) is not None:
                    _run_one(_owner(block), text, event)
    finally:
        _running.pop()
