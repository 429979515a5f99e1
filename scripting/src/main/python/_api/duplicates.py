"""Copies of objects that keep their relations to each other, and the instances that a duplicator stands for."""
from __future__ import absolute_import, division

import _verse

DATA = ('Mesh', 'Curve', 'Text3d', 'Metaball', 'Armature', 'Lamp', 'Camera', 'Lattice')
MAX_DEPTH = 8
MAX_INSTANCES = 100000


def _follows(holder, target, kinds):
    """Whether a copy gets its own copy of what it refers to, by the rules of Blender's Duplicate."""
    if target in ('Camera', 'Lattice'):
        return bool(kinds)
    if target == 'Ipo':
        return holder == 'Material' or 'Ipo' in kinds and holder in ('Object', 'Lamp')
    return target in kinds and (target != 'Mesh' or holder == 'Object')


def copy_objects(objects, kinds):
    """Copies the objects, and what they use of these kinds. What the originals share, the copies share."""
    copies = dict((ob._block, ob.copy(linked=True)._block) for ob in objects)
    pending = [copies[ob._block] for ob in objects]
    for block in pending:
        for key, target in sorted(block.references().items()):
            if key == 'mesh' and block.reference('metaball') is not None:
                continue
            follows = _follows(block.kind.title, target.kind.title, kinds)
            if follows and target not in copies:
                copies[target] = _verse.wrap(target).copy()._block
                copies[target].kept = False
                pending.append(copies[target])
            if target in copies and (follows or target.kind.title == 'Object'):
                block.refer(key, copies[target])
        if block.reference('metaball') is not None:
            _verse.wrap(block)._hold(_verse.wrap(block.reference('metaball')))
        for curve in _verse.wrap(block) if block.kind.title == 'Ipo' else ():
            if curve.driverObject is not None and curve.driverObject._block in copies:
                curve.driverObject = _verse.wrap(copies[curve.driverObject._block])
    return [_verse.wrap(copies[ob._block]) for ob in objects]


def duplicate_selection(kinds):
    from Blender import Scene
    scene = Scene.GetCurrent()
    active, originals = scene.objects.active, list(iter(scene.objects.context))
    for original, copy in zip(originals, copy_objects(originals, kinds)):
        copy._set_scenes([scene.name])
        original.sel, copy.sel = False, True
        for user in original._block.users():
            if user.kind.title == 'Group':
                _verse.wrap(user).objects.link(copy)
        if original is active:
            scene.objects.active = copy


def _direct(ob):
    """Each object that a duplicator repeats, and the matrix that takes it from its own place to the instance's."""
    from Blender.Mathutils import TranslationMatrix
    if ob.enableDupGroup and ob.DupGroup is not None:
        group = ob.DupGroup
        shift = TranslationMatrix(-group.dupliOffset) * ob.matrixWorld
        return [(member, shift) for member in group.objects if member is not ob and member.Layers & group.layers]
    if ob.enableDupVerts and ob.type == 'Mesh':
        turn = ob.matrixWorld.rotationPart()
        children = sorted((user for user in ob._block.users() if user.reference('parent') == ob._block), key=str)
        return [(_verse.wrap(child), TranslationMatrix(vert.co * turn))
                for child in children for vert in ob.getData(mesh=1).verts]
    return []


def instances(ob):
    """Pairs of an object and a matrix in the world, with those of duplicators among them."""
    found = []

    def visit(duplicator, outer, depth):
        for member, shift in _direct(duplicator):
            if len(found) >= MAX_INSTANCES:
                raise ValueError('%r has more than %d duplicates' % (ob, MAX_INSTANCES))
            shift = shift if outer is None else shift * outer
            found.append((member, member.matrixWorld * shift))
            if depth < MAX_DEPTH:
                visit(member, shift, depth + 1)

    visit(ob, None, 1)
    return found
