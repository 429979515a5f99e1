"""What the scripts in this folder check with."""


def near(found, wanted, margin=1e-6):
    pairs = zip(found, wanted) if hasattr(wanted, '__len__') else [(found, wanted)]
    assert not hasattr(wanted, '__len__') or len(found) == len(wanted), (found, wanted)
    assert all(abs(a - b) <= margin for a, b in pairs), (found, wanted)


def fails(error, words, function, *arguments, **options):
    try:
        function(*arguments, **options)
    except error as raised:
        assert words in str(raised), raised
    else:
        raise AssertionError('%r did not raise %s' % (function, error.__name__))


def drive(owner, channel, expression):
    from Blender import Ipo
    if owner.ipo is None:
        owner.ipo = Ipo.New(type(owner).__name__, owner.name)
    curve = owner.ipo[channel] or owner.ipo.addCurve(channel)
    curve.driver = 2
    curve.driverExpression = expression
    return curve
