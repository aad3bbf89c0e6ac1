"""Packages, relative and circular imports, sys.modules, and the ways in which an import fails."""

import sys

import garden.beds.rose
import garden.beds.lily as lily
import loose.part
import replaced
from garden import *

print(garden.beds.SPADE, garden.beds.rose.NAME, lily.SEEN, lily.__name__, lily.__package__, garden.beds.__package__)
print(tools.SPADE, SIZE, "HIDDEN" in globals(), loose.part.VALUE, replaced, __name__)
print(sorted(name for name in sys.modules if name.startswith("garden")))
print(__import__("garden.tools").__name__, __import__("garden.tools", fromlist=["SPADE"]).__name__)


def circular():
    import hen


def too_far():
    import garden.beds.too_far


def without_package():
    from . import hen


def no_such_name():
    from garden import shed


def no_such_module():
    import garden.shed


def not_a_package():
    import garden.tools.spade


def blocked():
    sys.modules["blocked"] = None
    import blocked


for action in (circular, too_far, without_package, no_such_name, no_such_module, not_a_package, blocked):
    try:
        action()
    except ImportError as error:
        print(type(error).__name__, error.name, str(error).partition(" (/")[0])

for _ in range(2):
    try:
        import failing
    except KeyError as error:
        print(error, "failing" in sys.modules)

del sys.modules["garden"]
import garden
