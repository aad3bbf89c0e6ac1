"""The built-ins that reduce an iterable to one value."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel

if TYPE_CHECKING:
    from typing import Any


@kernel.builtin("any")
def any_of(iterable: Any, /) -> bool:
    """Return whether any item is true."""
    for item in iterable:
        if item:
            return True
    return False


@kernel.builtin("all")
def all_of(iterable: Any, /) -> bool:
    """Return whether every item is true."""
    for item in iterable:
        if not item:
            return False
    return True


@kernel.builtin("sum")
def sum_of(iterable: Any, /, start: Any = 0) -> Any:
    """Return the start plus all the items."""
    if type(start) is not int:
        if kernel.is_instance(start, str):
            raise TypeError("sum() can't sum strings [use ''.join(seq) instead]")
        if kernel.is_instance(start, bytes):
            raise TypeError("sum() can't sum bytes [use b''.join(seq) instead]")
        if kernel.is_instance(start, bytearray):
            raise TypeError("sum() can't sum bytearray [use b''.join(seq) instead]")
    total: Any = start
    for item in iterable:
        total = total + item
    return total


@kernel.builtin("min")
def min_of(*args: Any, key: Any = None, default: Any = kernel.MISSING) -> Any:
    """Return the smallest of the arguments, or of the items of one."""
    best = best_rank = kernel.MISSING
    for item in contenders("min", args, default):
        rank = item if key is None else key(item)
        if best is kernel.MISSING or rank < best_rank:
            best = item
            best_rank = rank
    return winner("min", best, default)


@kernel.builtin("max")
def max_of(*args: Any, key: Any = None, default: Any = kernel.MISSING) -> Any:
    """Return the largest of the arguments, or of the items of one."""
    best = best_rank = kernel.MISSING
    for item in contenders("max", args, default):
        rank = item if key is None else key(item)
        if best is kernel.MISSING or rank > best_rank:
            best = item
            best_rank = rank
    return winner("max", best, default)


def contenders(name: str, args: tuple[Any, ...], default: Any) -> Any:
    if len(args) == 1:
        return args[0]
    if not args:
        raise TypeError(f"{name} expected at least 1 argument, got 0")
    if default is not kernel.MISSING:
        raise TypeError(f"Cannot specify a default for {name}() with multiple positional arguments")
    return args


def winner(name: str, best: Any, default: Any) -> Any:
    if best is not kernel.MISSING:
        return best
    if default is kernel.MISSING:
        raise ValueError(f"{name}() arg is an empty sequence")
    return default
