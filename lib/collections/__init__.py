"""Container types beyond the built-in ones."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ._counter import Counter
from ._deque import deque
from ._dicts import OrderedDict, defaultdict
from ._namedtuple import namedtuple

if TYPE_CHECKING:
    from typing import Any

    from ._wrappers import ChainMap, UserDict, UserList, UserString

__all__ = [
    "ChainMap", "Counter", "OrderedDict", "UserDict", "UserList", "UserString", "defaultdict", "deque", "namedtuple",
]  # fmt: skip


def __getattr__(name: str) -> Any:
    """Loads on first use whatever needs the abstract classes, which cost more to set up than all the rest."""
    if name == "abc":
        import collections.abc as abstract

        return abstract
    if name in __all__:
        from . import _wrappers

        return getattr(_wrappers, name)
    raise AttributeError(f"module 'collections' has no attribute '{name}'")
