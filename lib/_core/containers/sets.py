"""The `set` and `frozenset` types."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.containers.sequences import listed_reprs, negated, storage_of
from _core.containers.set_algebra import (
    add_to_set,
    drop_from_set,
    is_any_set,
    is_subset_of,
    set_difference,
    set_has,
    set_intersection,
    set_of,
    set_operand,
    subtract_from_set,
    toggle_in_set,
    update_set,
)
from _core.objects.protocols import generic_alias, type_name

if TYPE_CHECKING:
    from typing import Any


def set_like(model: Any, members: set[Any]) -> Any:
    """The result of an operation on `model`: frozen if that is."""
    return kernel.set_freeze(members) if kernel.is_instance(model, frozenset) else members


def mutable_members(owner: Any, method: str) -> set[Any]:
    if not kernel.is_instance(owner, set):
        raise TypeError(f"descriptor '{method}' for 'set' objects doesn't apply to a '{type_name(owner)}' object")
    return kernel.unwrap(owner)


def any_members(owner: Any, method: str) -> Any:
    return storage_of(owner, frozenset if kernel.is_instance(owner, frozenset) else set, method)


def sought_member(item: Any) -> Any:
    """A set, which cannot be a member, is sought as a frozenset."""
    return frozenset(item) if kernel.is_instance(item, set) and item.__hash__ is None else item


def set_size(members: Any) -> int:
    return len(kernel.unwrap(members))


@kernel.builtin("set")
class Set:
    __hash__: Any = None

    def __new__(cls, /, *args: Any, **keywords: Any) -> Any:
        return kernel.set_new() if cls is Set else kernel.wrap(cls, kernel.set_new())

    def __init__(self, iterable: Any = (), /) -> None:
        members = self if type(self) is Set else mutable_members(self, "__init__")
        if members:
            kernel.set_assign(members, kernel.set_new())
        update_set(members, iterable)

    def __class_getitem__(cls, item: Any) -> Any:
        return generic_alias(cls, item)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (list(self),), getattr(self, "__dict__", None) or None

    def __repr__(self) -> str:
        if set_size(self) == 0:
            return f"{type_name(self)}()"
        text = "{" + listed_reprs(self, list(self)) + "}"
        return text if type(self) is Set else f"{type_name(self)}({text})"

    def __len__(self) -> int:
        return len(any_members(self, "__len__"))

    def __iter__(self) -> Any:
        return kernel.plain_iterator(any_members(self, "__iter__"))

    def __contains__(self, item: Any, /) -> bool:
        return set_has(self, sought_member(item))

    def __eq__(self, other: Any, /) -> Any:
        return set_size(self) == set_size(other) and is_subset_of(self, other) if is_any_set(other) else NotImplemented

    def __ne__(self, other: Any, /) -> Any:
        return negated(Set.__eq__(self, other))

    def __lt__(self, other: Any, /) -> Any:
        return set_size(self) < set_size(other) and is_subset_of(self, other) if is_any_set(other) else NotImplemented

    def __le__(self, other: Any, /) -> Any:
        return is_subset_of(self, other) if is_any_set(other) else NotImplemented

    def __gt__(self, other: Any, /) -> Any:
        return set_size(self) > set_size(other) and is_subset_of(other, self) if is_any_set(other) else NotImplemented

    def __ge__(self, other: Any, /) -> Any:
        return is_subset_of(other, self) if is_any_set(other) else NotImplemented

    def __or__(self, other: Any, /) -> Any:
        return Set.union(self, other) if is_any_set(other) else NotImplemented

    def __ror__(self, other: Any, /) -> Any:
        return Set.union(other, self) if is_any_set(other) else NotImplemented

    def __and__(self, other: Any, /) -> Any:
        return set_like(self, set_intersection(kernel.unwrap(self), other)) if is_any_set(other) else NotImplemented

    def __rand__(self, other: Any, /) -> Any:
        return Set.__and__(other, self) if is_any_set(other) else NotImplemented

    def __sub__(self, other: Any, /) -> Any:
        return set_like(self, set_difference(kernel.unwrap(self), other)) if is_any_set(other) else NotImplemented

    def __rsub__(self, other: Any, /) -> Any:
        return Set.__sub__(other, self) if is_any_set(other) else NotImplemented

    def __xor__(self, other: Any, /) -> Any:
        return Set.symmetric_difference(self, other) if is_any_set(other) else NotImplemented

    def __rxor__(self, other: Any, /) -> Any:
        return Set.symmetric_difference(other, self) if is_any_set(other) else NotImplemented

    def copy(self) -> Any:
        return self if type(self) is FrozenSet else set_like(self, set_of(self))

    def union(self, /, *others: Any) -> Any:
        members = set_of(self)
        for other in others:
            if other is not self:
                update_set(members, other)
        return set_like(self, members)

    def intersection(self, /, *others: Any) -> Any:
        members = kernel.unwrap(self) if others else set_of(self)
        for other in others:
            members = set_intersection(members, other)
        return set_like(self, members)

    def difference(self, /, *others: Any) -> Any:
        members = set_difference(kernel.unwrap(self), others[0]) if others else set_of(self)
        for other in others[1:]:
            subtract_from_set(members, other)
        return set_like(self, members)

    def symmetric_difference(self, other: Any, /) -> Any:
        members = set_of(other)
        toggle_in_set(members, self)
        return set_like(self, members)

    def issubset(self, other: Any, /) -> bool:
        return is_subset_of(self, other if is_any_set(other) else set_of(other))

    def issuperset(self, other: Any, /) -> bool:
        return is_subset_of(other, self) if is_any_set(other) else all(set_has(self, item) for item in other)

    def isdisjoint(self, other: Any, /) -> bool:
        members = kernel.unwrap(self)
        other = set_operand(other)
        if is_any_set(other) and len(other) > len(members):
            members, other = other, members
        for item in other:
            if set_has(members, item):
                return False
        return True

    def add(self, item: Any, /) -> None:
        add_to_set(mutable_members(self, "add"), item)

    def discard(self, item: Any, /) -> None:
        drop_from_set(mutable_members(self, "discard"), sought_member(item))

    def remove(self, item: Any, /) -> None:
        if not drop_from_set(mutable_members(self, "remove"), sought_member(item)):
            raise KeyError(item)

    def pop(self) -> Any:
        return kernel.set_pop(self)

    def clear(self) -> None:
        kernel.set_assign(mutable_members(self, "clear"), kernel.set_new())

    def update(self, /, *others: Any) -> None:
        for other in others:
            update_set(mutable_members(self, "update"), other)

    def intersection_update(self, /, *others: Any) -> None:
        kernel.set_assign(mutable_members(self, "intersection_update"), Set.intersection(self, *others))

    def difference_update(self, /, *others: Any) -> None:
        for other in others:
            subtract_from_set(mutable_members(self, "difference_update"), other)

    def symmetric_difference_update(self, other: Any, /) -> None:
        toggle_in_set(mutable_members(self, "symmetric_difference_update"), other)

    def __ior__(self, other: Any, /) -> Any:
        return updated_in_place(self, Set.update, other)

    def __iand__(self, other: Any, /) -> Any:
        return updated_in_place(self, Set.intersection_update, other)

    def __isub__(self, other: Any, /) -> Any:
        return updated_in_place(self, Set.difference_update, other)

    def __ixor__(self, other: Any, /) -> Any:
        return updated_in_place(self, Set.symmetric_difference_update, other)


def updated_in_place(members: Any, update: Any, other: Any) -> Any:
    if not is_any_set(other):
        return NotImplemented
    update(members, other)
    return members


@kernel.builtin("frozenset")
class FrozenSet:
    def __new__(cls, iterable: Any = (), /) -> Any:
        members = kernel.set_freeze(set_of(iterable))
        return members if cls is FrozenSet else kernel.wrap(cls, members)

    def __class_getitem__(cls, item: Any) -> Any:
        return generic_alias(cls, item)

    def __hash__(self) -> int:
        return kernel.plain_hash(storage_of(self, frozenset, "__hash__"))

    # The methods of `set` that change nothing accept either type.
    __reduce__: Any = Set.__reduce__
    __repr__: Any = Set.__repr__
    __len__: Any = Set.__len__
    __iter__: Any = Set.__iter__
    __contains__: Any = Set.__contains__
    __eq__: Any = Set.__eq__
    __ne__: Any = Set.__ne__
    __lt__: Any = Set.__lt__
    __le__: Any = Set.__le__
    __gt__: Any = Set.__gt__
    __ge__: Any = Set.__ge__
    __or__: Any = Set.__or__
    __ror__: Any = Set.__ror__
    __and__: Any = Set.__and__
    __rand__: Any = Set.__rand__
    __sub__: Any = Set.__sub__
    __rsub__: Any = Set.__rsub__
    __xor__: Any = Set.__xor__
    __rxor__: Any = Set.__rxor__
    copy: Any = Set.copy
    union: Any = Set.union
    intersection: Any = Set.intersection
    difference: Any = Set.difference
    symmetric_difference: Any = Set.symmetric_difference
    issubset: Any = Set.issubset
    issuperset: Any = Set.issuperset
    isdisjoint: Any = Set.isdisjoint
