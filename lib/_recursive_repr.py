"""Stops the repr of a container that holds itself."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any


def guard_repr(placeholder: str) -> Callable[[Callable[[Any], str]], Callable[[Any], str]]:
    """Decorates a `__repr__` so that it gives `placeholder` for an object that it is already describing."""

    def decorate(describe: Callable[[Any], str]) -> Callable[[Any], str]:
        active: set[int] = set()

        def __repr__(self: Any) -> str:
            key = id(self)
            if key in active:
                return placeholder
            active.add(key)
            try:
                return describe(self)
            finally:
                active.discard(key)

        __repr__.__wrapped__ = describe  # pyright: ignore[reportFunctionMemberAccess]
        return __repr__

    return decorate
