"""The program."""
from __future__ import absolute_import, division

from _api.modern.driver_names import NAMESPACE
from verse.script.python import Dialect as _Dialect

driver_namespace = NAMESPACE
del NAMESPACE


def _find(name):
    """The version is the one whose answers the calling file gets."""
    dialect = _Dialect.ofScript()
    version = (2, 79, 0) if dialect == _Dialect.EARLY else (3, 4, 0) if dialect.isModern() else (2, 49, 2)
    return {'version': version, 'version_string': '%d.%d.%d' % version}.get(name)
