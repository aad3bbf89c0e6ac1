"""Operations on exact sets with any members. Each takes the steps that CPython does, so that results print alike."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.containers.hashing import stored_key

if TYPE_CHECKING:
    from typing import Any


def is_any_set(value: Any) -> bool:
    return kernel.is_instance(value, set) or kernel.is_instance(value, frozenset)


def set_has(members: Any, item: Any) -> bool:
    found = kernel.set_contains(members, item)
    if found is not kernel.DECLINED:
        return found
    for candidate in kernel.set_candidates(members, hash(item)):
        if candidate is item or candidate == item:
            return True
    return False


def add_to_set(items: Any, item: Any) -> None:
    item_hash = hash(item)
    kernel.set_store_hashed(items, stored_key(kernel.set_candidates(items, item_hash), item), item_hash, True)


def drop_from_set(members: Any, item: Any) -> bool:
    """Remove an item, and tell whether it was there."""
    size = len(members)
    if kernel.set_discard(members, item) is kernel.DECLINED:
        item_hash = hash(item)
        kernel.set_store_hashed(members, stored_key(kernel.set_candidates(members, item_hash), item), item_hash, False)
    return len(members) < size


def set_operand(iterable: Any) -> Any:
    """A set is read directly, whatever its class overrides."""
    return kernel.unwrap(iterable) if is_any_set(iterable) else iterable


def update_set(items: Any, iterable: Any) -> None:
    iterable = set_operand(iterable)
    if not kernel.set_merge(items, iterable):
        for item in iterable:
            add_to_set(items, item)


def set_of(iterable: Any) -> set[Any]:
    members = kernel.set_new()
    update_set(members, iterable)
    return members


def constant_set(items: tuple[Any, ...]) -> set[Any]:
    # CPython's compiler freezes the display, then rebuilds that from its own order when it merges constants.
    return set(set(tuple(set(items))))


def selected_members(members: Any, other: Any, shared: bool) -> set[Any]:
    selected = kernel.set_select(members, other, shared)
    if selected is not kernel.DECLINED:
        return selected
    return {item for item in members if set_has(other, item) is shared}


def set_intersection(members: Any, other: Any) -> set[Any]:
    if not is_any_set(other):
        return {item for item in other if set_has(members, item)}
    other = kernel.unwrap(other)
    if other is members:
        return set_of(members)
    if len(other) > len(members):
        return selected_members(members, other, True)
    return selected_members(other, members, True)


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
        return selected_members(members, other, False)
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
            add_to_set(members, item)


def is_subset_of(part: Any, whole: Any) -> bool:
    verdict = kernel.set_is_subset(part, whole)
    return all(set_has(whole, item) for item in kernel.unwrap(part)) if verdict is kernel.DECLINED else verdict
