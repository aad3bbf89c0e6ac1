"""Functions to call when the program ends, the last registered first."""

from __future__ import annotations

from typing import TYPE_CHECKING

from _core.system.program import EXIT_CALLS

if TYPE_CHECKING:
    from typing import Any


def register(function: Any, /, *args: Any, **keywords: Any) -> Any:
    """Have a function called with these arguments at exit, and return it."""
    if not callable(function):
        raise TypeError("the first argument must be callable")
    EXIT_CALLS.append((function, args, keywords))
    return function


def unregister(function: Any, /) -> None:
    """Cancel every call of this function."""
    EXIT_CALLS[:] = [call for call in EXIT_CALLS if call[0] != function]
