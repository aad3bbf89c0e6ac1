"""The `list` type."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.containers.iteration import is_iterable, yields_item
from _core.containers.sequences import (
    argument_index,
    count_in_sequence,
    equal_sequences,
    find_in_sequence,
    listed_reprs,
    negated,
    order_sequences,
    repeated_items,
    storage_of,
    subscript_index,
)
from _core.containers.slices import plain_slice, slice_bounds
from _core.containers.sorting import sorted_items
from _core.objects.protocols import generic_alias, type_name

if TYPE_CHECKING:
    from typing import Any


def append_each(items: list[Any], iterable: Any) -> list[Any]:
    """Add the items of something that the primitives have declined."""
    if type(iterable) is range and len(iterable) > 1 << 26:
        raise MemoryError
    for item in iterable:
        items.append(item)
    return items


def extend_list(items: Any, iterable: Any) -> None:
    if kernel.list_extend(items, kernel.unwrap(items) if iterable is items else iterable) is kernel.DECLINED:
        append_each(kernel.unwrap(items), iterable)


def list_of(iterable: Any) -> list[Any]:
    items = kernel.plain_list(iterable)
    return append_each([], iterable) if items is kernel.DECLINED else items


def extend_display(items: list[Any], iterable: Any) -> None:
    if not is_iterable(iterable):
        raise TypeError(f"Value after * must be an iterable, not {type_name(iterable)}")
    extend_list(items, iterable)


def delete_list_slice(items: list[Any], key: slice) -> None:
    start, _, step, count = slice_bounds(plain_slice(key), len(items))
    if count == 0:
        return
    if step < 0:
        start += (count - 1) * step
        step = -step
    stop = start + (count - 1) * step + 1
    items[start:stop] = [] if step == 1 else [items[at] for at in range(start, stop) if (at - start) % step]


@kernel.builtin("list")
class List:
    __hash__: Any = None

    def __new__(cls, /, *args: Any, **keywords: Any) -> Any:
        return [] if cls is List else kernel.wrap(cls, [])

    def __init__(self, iterable: Any = (), /) -> None:
        if kernel.unwrap(self):
            List.clear(self)
        extend_list(self, iterable)

    def __class_getitem__(cls, item: Any) -> Any:
        return generic_alias(cls, item)

    def __repr__(self) -> str:
        return f"[{listed_reprs(self, kernel.unwrap(self))}]"

    def __len__(self) -> int:
        return kernel.plain_length(storage_of(self, list, "__len__"))

    def __iter__(self) -> Any:
        return kernel.plain_iterator(storage_of(self, list, "__iter__"))

    def __reversed__(self) -> Any:
        return kernel.plain_reversed(storage_of(self, list, "__reversed__"))

    def __contains__(self, value: Any, /) -> bool:
        return yields_item(kernel.unwrap(self), value)

    def __getitem__(self, key: Any, /) -> Any:
        if type(key) is slice:
            return kernel.list_slice(self, plain_slice(key))
        return kernel.list_item(self, subscript_index(key, "list"))

    def __setitem__(self, key: Any, value: Any, /) -> None:
        if type(key) is not slice:
            kernel.list_store_item(self, subscript_index(key, "list"), value)
            return
        key = plain_slice(key)
        if not is_iterable(value):
            simple = key.step is None or key.step == 1
            raise TypeError("can only assign an iterable" if simple else "must assign iterable to extended slice")
        kernel.list_store_slice(self, key, list_of(value))

    def __delitem__(self, key: Any, /) -> None:
        if type(key) is slice:
            delete_list_slice(kernel.unwrap(self), key)
        elif kernel.plain_delete(kernel.unwrap(self), subscript_index(key, "list")) is kernel.DECLINED:
            raise IndexError("list assignment index out of range")

    def __add__(self, other: Any, /) -> Any:
        return kernel.list_concat(self, other) if kernel.is_instance(other, list) else NotImplemented

    def __iadd__(self, other: Any, /) -> Any:
        extend_list(self, other)
        return self

    def __mul__(self, times: Any, /) -> Any:
        return repeated_items(kernel.unwrap(self), times)

    def __rmul__(self, times: Any, /) -> Any:
        return repeated_items(kernel.unwrap(self), times)

    def __imul__(self, times: Any, /) -> Any:
        items = repeated_items(kernel.unwrap(self), times)
        if items is NotImplemented:
            return items
        kernel.unwrap(self)[:] = items
        return self

    def __eq__(self, other: Any, /) -> Any:
        if not kernel.is_instance(other, list):
            return NotImplemented
        left = kernel.unwrap(self)
        right = kernel.unwrap(other)
        return len(left) == len(right) and equal_sequences(left, right)

    def __ne__(self, other: Any, /) -> Any:
        return negated(List.__eq__(self, other))

    def __lt__(self, other: Any, /) -> Any:
        return order_sequences("<", self, other, list)

    def __le__(self, other: Any, /) -> Any:
        return order_sequences("<=", self, other, list)

    def __gt__(self, other: Any, /) -> Any:
        return order_sequences(">", self, other, list)

    def __ge__(self, other: Any, /) -> Any:
        return order_sequences(">=", self, other, list)

    def append(self, item: Any, /) -> None:
        kernel.list_append(self, item)

    def extend(self, iterable: Any, /) -> None:
        extend_list(self, iterable)

    def insert(self, index: Any, item: Any, /) -> None:
        kernel.list_insert(self, argument_index(index), item)

    def pop(self, index: Any = -1, /) -> Any:
        return kernel.list_pop_at(self, argument_index(index))

    def remove(self, value: Any, /) -> None:
        position = kernel.list_index(self, value)
        if position is kernel.DECLINED:
            position = find_in_sequence(kernel.unwrap(self), value, 0, 0x7FFFFFFFFFFF)
        if position < 0:
            raise ValueError("list.remove(x): x not in list")
        kernel.plain_delete(kernel.unwrap(self), position)

    def clear(self) -> None:
        kernel.list_store_slice(self, kernel.slice_new(None, None, None), ())

    def copy(self) -> list[Any]:
        return kernel.list_copy(self)

    def index(self, value: Any, start: Any = 0, stop: Any = 0x7FFFFFFFFFFF, /) -> int:
        position = find_in_sequence(kernel.unwrap(self), value, start, stop)
        if position < 0:
            raise ValueError(f"{value!r} is not in list")
        return position

    def count(self, value: Any, /) -> int:
        return count_in_sequence(kernel.unwrap(self), value)

    def reverse(self) -> None:
        kernel.list_reverse(self)

    def sort(self, *, key: Any = None, reverse: Any = False) -> None:
        # The list looks empty while keys and comparisons run, which is how a change to it is noticed.
        own = kernel.unwrap(self)
        items = kernel.list_copy(self)
        own[:] = ()
        try:
            items = sorted_items(items, key, reverse)
            if own:
                raise ValueError("list modified during sort")
        finally:
            own[:] = items
