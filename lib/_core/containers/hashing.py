"""Hashing and matching keys that primitives decline."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.containers.iteration import call_special
from _core.objects.protocols import to_index, type_name

if TYPE_CHECKING:
    from typing import Any


@kernel.builtin("hash")
def hash_of(value: Any, /) -> int:
    """Return the number by which dicts and sets file an object."""
    return hash_by_method(value)


def hash_by_method(value: Any) -> int:
    method = kernel.class_lookup(type(value), "__hash__")
    if method is None:
        raise TypeError(f"unhashable type: '{type_name(value)}'")
    result = call_special(method, value)
    if type(result) is not int:
        if not kernel.is_instance(result, int):
            raise TypeError("__hash__ method should return an integer")
        result = to_index(result)
    if result != -1 and -0x8000000000000000 <= result <= 0x7FFFFFFFFFFFFFFF:
        return result
    return kernel.plain_hash(result)


def stored_key(candidates: list[Any], key: Any) -> Any:
    """The candidate that equals the key, or else the key."""
    for candidate in candidates:
        if candidate is key or candidate == key:
            return candidate
    return key
