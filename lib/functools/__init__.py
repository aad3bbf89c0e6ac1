"""Tools that make functions out of other functions."""

from __future__ import annotations

from types import GenericAlias
from typing import TYPE_CHECKING

from ._caching import cache, lru_cache
from ._dispatch import singledispatch, singledispatchmethod
from ._partial import partial, partialmethod
from ._wrapping import WRAPPER_ASSIGNMENTS, WRAPPER_UPDATES, update_wrapper, wraps

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable
    from typing import Any

__all__ = [
    "WRAPPER_ASSIGNMENTS", "WRAPPER_UPDATES", "cache", "cached_property", "cmp_to_key", "lru_cache", "partial",
    "partialmethod", "reduce", "singledispatch", "singledispatchmethod", "total_ordering", "update_wrapper", "wraps",
]  # fmt: skip

_ABSENT: Any = object()
_ORDERINGS = ("__lt__", "__le__", "__gt__", "__ge__")


def reduce(function: Callable[[Any, Any], Any], iterable: Iterable[Any], initial: Any = _ABSENT, /) -> Any:
    """Folds an iterable from the left."""
    try:
        items = iter(iterable)
    except TypeError:
        raise TypeError("reduce() arg 2 must support iteration") from None
    result = next(items, _ABSENT) if initial is _ABSENT else initial
    if result is _ABSENT:
        raise TypeError("reduce() of empty iterable with no initial value")
    for item in items:
        result = function(result, item)
    return result


class KeyWrapper:
    """A sort key that orders `obj` by a three-way comparison."""

    __slots__ = ("_compare", "obj")
    __hash__ = None  # pyright: ignore[reportAssignmentType]

    def __init__(self, compare: Callable[[Any, Any], Any], obj: Any) -> None:
        self._compare = compare
        self.obj = obj

    def __call__(self, obj: Any) -> KeyWrapper:
        return KeyWrapper(self._compare, obj)

    def _against(self, other: object) -> Any:
        if not isinstance(other, KeyWrapper):
            raise TypeError("other argument must be K instance")
        return self._compare(self.obj, other.obj)

    def __lt__(self, other: object) -> bool:
        return self._against(other) < 0

    def __le__(self, other: object) -> bool:
        return self._against(other) <= 0

    def __gt__(self, other: object) -> bool:
        return self._against(other) > 0

    def __ge__(self, other: object) -> bool:
        return self._against(other) >= 0

    def __eq__(self, other: object) -> bool:
        return self._against(other) == 0


def cmp_to_key(mycmp: Callable[[Any, Any], Any]) -> KeyWrapper:
    """Turns a three-way comparison into a key function."""
    return KeyWrapper(mycmp, None)


def _derive_ordering(wanted: str, known: str) -> Callable[[Any, Any], Any]:
    """Each ordering is the negation of one other, and differs from the remaining two only on equal operands."""
    opposite = wanted[2] != known[2]
    admits_equal = wanted[3] == "e"
    negation = opposite and wanted[3] != known[3]

    def method(self: Any, other: Any) -> Any:
        result = getattr(type(self), known)(self, other)
        if result is NotImplemented:
            return result
        if opposite:
            result = not result
        if negation:
            return result
        return (result or self == other) if admits_equal else (result and self != other)

    method.__name__ = wanted
    return method


def total_ordering(cls: Any) -> Any:
    """Fills in a class's missing ordering methods from one that it has, and `__eq__`."""
    defined = [name for name in _ORDERINGS if getattr(cls, name, None) is not getattr(object, name, None)]
    if not defined:
        raise ValueError("must define at least one ordering operation: < > <= >=")
    for name in _ORDERINGS:
        if name not in defined:
            setattr(cls, name, _derive_ordering(name, defined[0]))
    return cls


class cached_property:
    """A property that is computed once and then lives in the instance's own attributes."""

    __class_getitem__ = classmethod(GenericAlias)

    def __init__(self, func: Callable[[Any], Any]) -> None:
        self.func = func
        self.attrname: str | None = None
        self.__doc__ = func.__doc__

    def __set_name__(self, owner: type, name: str) -> None:
        if self.attrname not in (None, name):
            raise TypeError(
                f"Cannot assign the same cached_property to two different names ({self.attrname!r} and {name!r})."
            )
        self.attrname = name

    def __get__(self, instance: Any, owner: type | None = None) -> Any:
        if instance is None:
            return self
        name = self.attrname
        if name is None:
            raise TypeError("Cannot use cached_property instance without calling __set_name__ on it.")
        attributes = getattr(instance, "__dict__", None)
        if attributes is None:
            kind = type(instance).__name__
            raise TypeError(f"No '__dict__' attribute on {kind!r} instance to cache {name!r} property.")
        if name not in attributes:
            attributes[name] = self.func(instance)
        return attributes[name]
