"""What the tests check with.

Each test_x() of a file test_*.py runs on a new host. If there is a test_x_in_the_next_run(), that runs afterwards on
the same world, in a new run of the tool. The module `harness` is the ScriptHarness.
"""
from __future__ import absolute_import, division


def near(found, wanted, margin=1e-6):
    """Compares numbers, or sequences of any depth."""
    def close(one, other):
        if hasattr(type(other), '__len__'):
            return len(one) == len(other) and all(close(a, b) for a, b in zip(one, other))
        return abs(one - other) <= margin

    assert close(found, wanted), (found, wanted)


def same(found, wanted):
    assert found == wanted, (found, wanted)


def fails(error, words, function, *arguments, **options):
    try:
        function(*arguments, **options)
    except error as raised:
        assert words in str(raised), raised
    else:
        raise AssertionError('%r did not raise %s' % (function, error.__name__))


def world():
    """The host's scene as another client has it, once it has all changes so far."""
    import _verse
    import harness
    _verse.flush()
    return harness.scene()


def node(name, kind='Object'):
    """The world's node of a name. The kind is Object, Geometry, Material, Bitmap, Text, Curve or Audio."""
    from java.lang import Class
    return world().named(name, Class.forName('verse.scene.%sNode' % kind)).orElseThrow()
