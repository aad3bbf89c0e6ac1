"""Operations on exact sets with any members. Each takes the steps that CPython does, so that results print alike."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.containers.hashing import hash_by_method, stored_key

if TYPE_CHECKING:
    from typing import Any

# What displays of constants have given, by the identity of their tuple, which is kept too so that no other can take it.
CONSTANT_SETS: dict[int, Any] = kernel.dict_new()


def is_any_set(value: Any) -> bool:
    return kernel.is_instance(value, set) or kernel.is_instance(value, frozenset)


def set_has(members: Any, item: Any) -> bool:
    found = kernel.set_contains(members, item)
    if found is not kernel.DECLINED:
        return found
    for candidate in kernel.set_candidates(members, hash_by_method(item)):
        if candidate is item or candidate == item:
            return True
    return False


def add_to_set(items: Any, item: Any) -> None:
    item_hash = hash_by_method(item)
    kernel.set_store_hashed(items, stored_key(kernel.set_candidates(items, item_hash), item), item_hash, True)


def drop_from_set(members: Any, item: Any) -> bool:
    """Remove an item, and tell whether it was there."""
    size = len(members)
    if kernel.set_discard(members, item) is kernel.DECLINED:
        item_hash = hash_by_method(item)
        kernel.set_store_hashed(members, stored_key(kernel.set_candidates(members, item_hash), item), item_hash, False)
    return len(members) < size


def set_operand(iterable: Any) -> Any:
    """A set is read directly, whatever its class overrides."""
    return kernel.unwrap(iterable) if is_any_set(iterable) else iterable


def update_set(items: Any, iterable: Any) -> None:
    if not kernel.is_own_iterator(iterable):
        iterable = set_operand(iterable)
        if kernel.set_merge(items, iterable):
            return
    for item in iterable:
        if kernel.set_add(items, item) is kernel.DECLINED:
            add_to_set(items, item)


def set_of(iterable: Any) -> set[Any]:
    members = kernel.set_new()
    update_set(members, iterable)
    return members


def constant_frozenset(items: tuple[Any, ...]) -> frozenset[Any]:
    key = kernel.identity(items)
    known = kernel.dict_get(CONSTANT_SETS, key)
    if known is None:
        if len(CONSTANT_SETS) > 1000:
            CONSTANT_SETS.clear()
        # CPython's compiler freezes the display, then rebuilds that from its own order when it merges constants.
        known = CONSTANT_SETS[key] = (frozenset(tuple(frozenset(items))), items)
    return known[0]


def constant_set(items: tuple[Any, ...]) -> set[Any]:
    return set(constant_frozenset(items))


def set_intersection(members: Any, other: Any) -> set[Any]:
    other = set_operand(other)
    if other is members:
        return set_of(members)
    if is_any_set(other) and len(other) > len(members):
        members, other = other, members
    return {item for item in other if set_has(members, item)}


def subtract_from_set(members: Any, other: Any) -> None:
    other = set_operand(other)
    if other is members:
        kernel.set_assign(members, kernel.set_new())
        return
    for item in other:
        drop_from_set(members, item)
    kernel.set_tidy(members)


def set_difference(members: Any, other: Any) -> set[Any]:
    other = set_operand(other)
    if is_any_set(other) and len(members) // 4 <= len(other):
        return {item for item in members if not set_has(other, item)}
    if type(other) is dict and len(members) // 4 <= len(other):
        return {item for item in members if item not in other}
    result = set_of(members)
    subtract_from_set(result, other)
    return result


def toggle_in_set(members: Any, other: Any) -> None:
    other = set_operand(other)
    if other is members:
        kernel.set_assign(members, kernel.set_new())
        return
    for item in other if is_any_set(other) or type(other) is dict else set_of(other):
        if not drop_from_set(members, item):
            members.add(item)


def is_subset_of(part: Any, whole: Any) -> bool:
    verdict = kernel.set_is_subset(part, whole)
    return all(set_has(whole, item) for item in kernel.unwrap(part)) if verdict is kernel.DECLINED else verdict
