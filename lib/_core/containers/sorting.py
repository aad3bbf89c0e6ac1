"""Sorting: by a primitive when the keys are plain, and by a stable merge sort otherwise."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.containers.lists import list_of
from _core.objects.protocols import to_index

if TYPE_CHECKING:
    from typing import Any


@kernel.builtin("sorted")
def sorted_list(iterable: Any, /, *, key: Any = None, reverse: Any = False) -> list[Any]:
    """Return a new list of the items, in order."""
    return sorted_items(list_of(iterable), key, reverse)


def sorted_items(items: list[Any], key: Any, reverse: Any) -> list[Any]:
    backwards = to_index(reverse) != 0
    keys = items if key is None else [key(item) for item in items]
    if backwards:
        # Reversing before and after keeps equal items in their first order.
        items = items[::-1]
        keys = keys[::-1]
    result = kernel.plain_sorted(items) if key is None else kernel.list_sorted_by(items, keys)
    if result is kernel.DECLINED:
        result = [items[position] for position in merge_sorted_positions(keys, 0, len(keys))]
    if backwards:
        kernel.list_reverse(result)
    return result


def merge_sorted_positions(keys: list[Any], start: int, stop: int) -> list[int]:
    """The positions from `start` up to `stop`, in the order of their keys."""
    if stop - start < 64:
        return insertion_sorted_positions(keys, start, stop)
    middle = (start + stop) // 2
    left = merge_sorted_positions(keys, start, middle)
    right = merge_sorted_positions(keys, middle, stop)
    if not keys[right[0]] < keys[left[-1]]:
        return left + right
    merged: list[int] = []
    taken = 0
    for position in left:
        while taken < len(right) and keys[right[taken]] < keys[position]:
            kernel.list_append(merged, right[taken])
            taken += 1
        kernel.list_append(merged, position)
    return merged + right[taken:]


def insertion_sorted_positions(keys: list[Any], start: int, stop: int) -> list[int]:
    """Extend the run at the start by binary insertion: the comparisons that CPython makes for a short list."""
    if stop - start < 2:
        return list(range(start, stop))
    descending = bool(keys[start + 1] < keys[start])
    end = start + 2
    while end < stop and bool(keys[end] < keys[end - 1]) is descending:
        end += 1
    positions = list(range(end - 1, start - 1, -1) if descending else range(start, end))
    for position in range(end, stop):
        low = 0
        high = len(positions)
        while low < high:
            middle = (low + high) // 2
            if keys[position] < keys[positions[middle]]:
                high = middle
            else:
                low = middle + 1
        kernel.list_insert(positions, low, position)
    return positions
