"""`defaultdict` and `OrderedDict`. Both leave reading and writing to `dict`, whose primitives then serve them."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.containers.dicts import dict_put, dict_take
from _recursive_repr import guard_repr

if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator
    from typing import Any, Self

_ABSENT: Any = object()


def pairs_of(source: Any) -> Iterable[Any]:
    """Returns the (key, value) pairs of an argument to `update`."""
    return [(key, source[key]) for key in source.keys()] if hasattr(source, "keys") else source


class defaultdict(dict):
    """A dict that fills in a missing key with what `default_factory` returns."""

    __module__ = "collections"

    default_factory: Any = None

    def __init__(self, default_factory: Any = None, /, *args: Any, **keywords: Any) -> None:
        if default_factory is not None and not callable(default_factory):
            raise TypeError("first argument must be callable or None")
        if type(self) is defaultdict:
            self.default_factory = default_factory
        else:  # Subclasses often turn attribute stores into item stores.
            object.__setattr__(self, "default_factory", default_factory)
        if args or keywords:
            dict.__init__(self, *args, **keywords)

    def __missing__(self, key: Any) -> Any:
        factory = self.default_factory
        if factory is None:
            raise KeyError(key)
        value = self[key] = factory()
        return value

    def copy(self) -> Self:
        return type(self)(self.default_factory, self)

    __copy__ = copy

    def __reduce__(self) -> tuple[Any, ...]:
        arguments = () if self.default_factory is None else (self.default_factory,)
        return type(self), arguments, None, None, iter(self.items())

    def __or__(self, other: Any) -> Any:
        return self._merge(self, other) if isinstance(other, dict) else NotImplemented

    def __ror__(self, other: Any) -> Any:
        return self._merge(other, self) if isinstance(other, dict) else NotImplemented

    def _merge(self, left: dict[Any, Any], right: dict[Any, Any]) -> Self:
        merged = type(self)(self.default_factory, left)
        dict.update(merged, right)
        return merged

    @guard_repr("...")
    def _describe_factory(self) -> str:
        return repr(self.default_factory)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self._describe_factory()}, {dict.__repr__(self)})"


class _OrderedView:
    """A view of an OrderedDict: the plain dict's view under another name."""

    __slots__ = ("_view",)

    def __init__(self, view: Any) -> None:
        self._view = view

    def __len__(self) -> int:
        return len(self._view)

    def __iter__(self) -> Iterator[Any]:
        return iter(self._view)

    def __reversed__(self) -> Iterator[Any]:
        return reversed(self._view)

    def __contains__(self, item: Any) -> bool:
        return item in self._view

    @property
    def mapping(self) -> Any:
        return self._view.mapping

    @guard_repr("...")
    def __repr__(self) -> str:
        return f"{type(self).__name__}({list(self._view)!r})"


def _forward_to_view(name: str) -> Any:
    def method(self: _OrderedView, other: Any) -> Any:
        return getattr(self._view, name)(other._view if isinstance(other, _OrderedView) else other)

    return method


class _OrderedSetView(_OrderedView):
    __slots__ = ()
    __hash__ = None  # pyright: ignore[reportAssignmentType]

    __eq__, __lt__, __le__, __gt__, __ge__ = map(_forward_to_view, ("__eq__", "__lt__", "__le__", "__gt__", "__ge__"))
    __and__, __or__, __sub__, __xor__ = map(_forward_to_view, ("__and__", "__or__", "__sub__", "__xor__"))
    __rand__, __ror__, __rsub__, __rxor__ = map(_forward_to_view, ("__rand__", "__ror__", "__rsub__", "__rxor__"))
    isdisjoint = _forward_to_view("isdisjoint")


class odict_keys(_OrderedSetView):
    __module__ = "builtins"
    __slots__ = ()


class odict_items(_OrderedSetView):
    __module__ = "builtins"
    __slots__ = ()


class odict_values(_OrderedView):
    __module__ = "builtins"
    __slots__ = ()


class OrderedDict(dict):
    """A dict that can be reordered, and whose order counts when it is compared with another."""

    __module__ = "collections"

    def __init__(self, other: Any = (), /, **keywords: Any) -> None:
        OrderedDict.update(self, other, **keywords)

    def update(self, other: Any = (), /, **keywords: Any) -> None:
        for key, value in pairs_of(other):
            self[key] = value
        for key, value in keywords.items():
            self[key] = value

    def setdefault(self, key: Any, default: Any = None) -> Any:
        if key in self:
            return self[key]
        self[key] = default
        return default

    def pop(self, key: Any, default: Any = _ABSENT) -> Any:
        return dict.pop(self, key) if default is _ABSENT else dict.pop(self, key, default)

    def popitem(self, last: bool = True) -> tuple[Any, Any]:
        """Removes and returns the newest pair, or the oldest."""
        entries = kernel.unwrap(self)
        for oldest in entries:
            return entries.popitem() if last else (oldest, entries.pop(oldest, None))
        raise KeyError("dictionary is empty")

    def move_to_end(self, key: Any, last: bool = True) -> None:
        """Makes a key the newest, in constant time, or the oldest, in linear time."""
        value = dict_take(self, key)
        if value is kernel.MISSING:
            raise KeyError(key)
        if last:
            dict_put(self, key, value)
        else:
            others = list(dict.items(self))
            dict.clear(self)
            dict.__setitem__(self, key, value)
            dict.update(self, others)

    def keys(self) -> Any:
        return odict_keys(dict.keys(self))

    def values(self) -> Any:
        return odict_values(dict.values(self))

    def items(self) -> Any:
        return odict_items(dict.items(self))

    @classmethod
    def fromkeys(cls, iterable: Iterable[Any], value: Any = None) -> Self:
        made = cls()
        for key in iterable:
            made[key] = value
        return made

    def copy(self) -> Self:
        duplicate = type(self)()
        for key, value in dict.items(self):
            duplicate[key] = value
        return duplicate

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (), dict(vars(self)) or None, None, iter(self.items())

    def __eq__(self, other: object) -> bool:
        equal = dict.__eq__(self, other)
        return list(self) == list(other) if equal is True and isinstance(other, OrderedDict) else equal

    def __ne__(self, other: object) -> bool:
        equal = OrderedDict.__eq__(self, other)
        return equal if equal is NotImplemented else not equal

    def __ior__(self, other: Any) -> Self:
        OrderedDict.update(self, other)
        return self

    def __or__(self, other: Any) -> Any:
        return OrderedDict.__ior__(type(self)(self), other) if isinstance(other, dict) else NotImplemented

    def __ror__(self, other: Any) -> Any:
        return OrderedDict.__ior__(type(self)(other), self) if isinstance(other, dict) else NotImplemented

    @guard_repr("...")
    def __repr__(self) -> str:
        return f"{type(self).__name__}({list(self.items()) or ''})"
