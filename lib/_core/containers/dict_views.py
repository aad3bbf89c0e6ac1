"""The views of a dict. Primitives make them, and read the dict from their first slot."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.containers.dicts import dict_lookup
from _core.containers.sequences import negated
from _core.containers.set_algebra import is_any_set
from _core.objects.protocols import enter_repr, leave_repr, type_name

if TYPE_CHECKING:
    from typing import Any


@kernel.named("dict_view")
class DictView:
    __slots__ = ("_entries",)
    _entries: dict[Any, Any]

    def __new__(cls, *args: Any, **keywords: Any) -> Any:
        raise TypeError(f"cannot create '{cls.__name__}' instances")

    @property
    def mapping(self) -> Any:
        return kernel.cast("Any", type(type.__dict__))(self._entries)

    def __len__(self) -> int:
        return len(self._entries)

    def __iter__(self) -> Any:
        return kernel.plain_iterator(self)

    def __reversed__(self) -> Any:
        return kernel.plain_reversed(self)

    def __repr__(self) -> str:
        if not enter_repr(self):
            return "..."
        try:
            return f"{type_name(self)}({list(self)!r})"
        finally:
            leave_repr(self)


def is_set_like(value: Any) -> bool:
    return is_any_set(value) or kernel.is_instance(value, SetLikeView)


def all_contained(part: Any, whole: Any) -> bool:
    return all(item in whole for item in part)


def set_of_view(items: Any) -> set[Any]:
    # Starting from the dict sizes the set as CPython does, which decides its order.
    return set(items._entries if type(items) is DictKeys else items)


@kernel.named("dict_set_view")
class SetLikeView(DictView):
    __hash__: Any = None

    def __eq__(self, other: Any, /) -> Any:
        return len(self) == len(other) and all_contained(self, other) if is_set_like(other) else NotImplemented

    def __ne__(self, other: Any, /) -> Any:
        return negated(SetLikeView.__eq__(self, other))

    def __lt__(self, other: Any, /) -> Any:
        return len(self) < len(other) and all_contained(self, other) if is_set_like(other) else NotImplemented

    def __le__(self, other: Any, /) -> Any:
        return len(self) <= len(other) and all_contained(self, other) if is_set_like(other) else NotImplemented

    def __gt__(self, other: Any, /) -> Any:
        return len(self) > len(other) and all_contained(other, self) if is_set_like(other) else NotImplemented

    def __ge__(self, other: Any, /) -> Any:
        return len(self) >= len(other) and all_contained(other, self) if is_set_like(other) else NotImplemented

    def __and__(self, other: Any, /) -> set[Any]:
        if type(other) is set and len(self) <= len(other):
            return other.intersection(self)
        if kernel.is_instance(other, SetLikeView) and len(other) > len(self):
            return {item for item in self if item in other}
        return {item for item in other if item in self}

    __rand__ = __and__

    def __or__(self, other: Any, /) -> set[Any]:
        members = set_of_view(self)
        members.update(other)
        return members

    def __ror__(self, other: Any, /) -> set[Any]:
        return SetLikeView.__or__(other, self)

    def __sub__(self, other: Any, /) -> set[Any]:
        members = set_of_view(self)
        members.difference_update(other)
        return members

    def __rsub__(self, other: Any, /) -> set[Any]:
        return SetLikeView.__sub__(other, self)

    def __xor__(self, other: Any, /) -> set[Any]:
        if type(self) is DictItems and type(other) is DictItems:
            return {*[pair for pair in other if pair not in self], *[pair for pair in self if pair not in other]}
        members = set_of_view(self)
        members.symmetric_difference_update(other)
        return members

    def __rxor__(self, other: Any, /) -> set[Any]:
        return SetLikeView.__xor__(other, self)

    def isdisjoint(self, other: Any, /) -> bool:
        return not any(item in self for item in other)


@kernel.named("dict_keys")
@kernel.final
class DictKeys(SetLikeView):
    def __contains__(self, key: Any, /) -> bool:
        return key in self._entries


@kernel.named("dict_items")
@kernel.final
class DictItems(SetLikeView):
    def __contains__(self, pair: Any, /) -> bool:
        if not kernel.is_instance(pair, tuple) or len(pair) != 2:
            return False
        value = dict_lookup(self._entries, pair[0])
        return value is not kernel.MISSING and bool(value is pair[1] or value == pair[1])


@kernel.named("dict_values")
@kernel.final
class DictValues(DictView): ...
