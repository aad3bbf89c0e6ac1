"""What the patterns of a `match` statement call.

A class says which patterns suit it in `_match_kind`. It is inherited, and registering with an abstract class copies it.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.protocols import type_name

if TYPE_CHECKING:
    from typing import Any

kernel.class_store(list, "_match_kind", "sequence")
kernel.class_store(tuple, "_match_kind", "sequence")
kernel.class_store(range, "_match_kind", "sequence")
kernel.class_store(dict, "_match_kind", "mapping")

# Their one positional sub-pattern matches the subject itself.
SELF_MATCHING_CLASSES = (bool, int, float, str, bytes, bytearray, list, tuple, dict, set, frozenset)

# The default for a key or an attribute. It cannot be MISSING, because a program's own `get` receives it.
NOT_MATCHED = kernel.make_object(object)


def match_sequence(subject: Any) -> bool:
    kind = kernel.class_lookup(kernel.type_of(subject), "_match_kind")
    return kernel.is_instance(subject, memoryview) if kind is kernel.MISSING else kind == "sequence"


def match_mapping(subject: Any, keys: tuple[Any, ...]) -> tuple[Any, ...] | None:
    kind = kernel.class_lookup(kernel.type_of(subject), "_match_kind")
    if kind is kernel.MISSING or kind != "mapping" or len(subject) < len(keys):
        return None
    values: list[Any] = []
    for key in keys:
        if keys.index(key) < len(values):
            raise ValueError(f"mapping pattern checks duplicate key ({key!r})")
        value = subject.get(key, NOT_MATCHED)
        if value is NOT_MATCHED:
            return None
        values.append(value)
    return kernel.list_to_tuple(values)


def match_rest(subject: Any, keys: tuple[Any, ...]) -> dict[Any, Any]:
    rest = dict(subject)
    for key in keys:
        del rest[key]
    return rest


def too_many_subpatterns(cls: Any, allowed: int, count: int) -> TypeError:
    plural = "" if allowed == 1 else "s"
    return TypeError(f"{kernel.class_name(cls)}() accepts {allowed} positional sub-pattern{plural} ({count} given)")


def pattern_attributes(cls: Any, positional: Any, count: int, names: tuple[str, ...]) -> tuple[str, ...]:
    """The names of all the attributes that a class pattern looks at, given the class's `__match_args__`."""
    if kernel.type_of(positional) is not tuple:
        raise TypeError(f"{kernel.class_name(cls)}.__match_args__ must be a tuple (got {type_name(positional)})")
    if len(positional) < count:
        raise too_many_subpatterns(cls, len(positional), count)
    if len(positional) > count:
        positional = positional[:count]
    for name in positional:
        if kernel.type_of(name) is not str:
            raise TypeError(f"__match_args__ elements must be strings (got {type_name(name)})")
        if names and name in names:
            raise TypeError(f"{kernel.class_name(cls)}() got multiple sub-patterns for attribute {name!r}")
    return positional + names if names else positional


def match_class(subject: Any, cls: Any, count: int, names: tuple[str, ...]) -> tuple[Any, ...] | None:
    if not kernel.is_instance(cls, type):
        raise TypeError("called match pattern must be a type")
    if not isinstance(subject, cls):
        return None
    values: list[Any] = []
    if count:
        positional = getattr(cls, "__match_args__", NOT_MATCHED)
        if positional is not NOT_MATCHED:
            names = pattern_attributes(cls, positional, count, names)
        elif not issubclass(cls, SELF_MATCHING_CLASSES):
            raise too_many_subpatterns(cls, 0, count)
        elif count > 1:
            raise too_many_subpatterns(cls, 1, count)
        else:
            values.append(subject)
    for name in names:
        value = getattr(subject, name, NOT_MATCHED)
        if value is NOT_MATCHED:
            return None
        values.append(value)
    return kernel.list_to_tuple(values)
