"""The `tuple` type."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.containers.iteration import yields_item
from _core.containers.lists import append_each
from _core.containers.sequences import (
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
from _core.containers.slices import plain_slice
from _core.objects.protocols import generic_alias

if TYPE_CHECKING:
    from typing import Any


@kernel.builtin("tuple")
class Tuple:
    def __new__(cls, iterable: Any = (), /) -> Any:
        items = kernel.plain_tuple(iterable)
        if items is kernel.DECLINED:
            items = kernel.list_to_tuple(append_each([], iterable))
        return items if cls is Tuple else kernel.wrap(cls, items)

    def __class_getitem__(cls, item: Any) -> Any:
        return generic_alias(cls, item)

    def __getnewargs__(self) -> tuple[Any]:
        return (kernel.unwrap(self),)

    def __repr__(self) -> str:
        items = kernel.unwrap(self)
        return f"({listed_reprs(self, items, ',' if len(items) == 1 else '')})"

    def __hash__(self) -> int:
        return kernel.combine_hashes([hash(item) for item in kernel.unwrap(self)])

    def __len__(self) -> int:
        return kernel.plain_length(storage_of(self, tuple, "__len__"))

    def __iter__(self) -> Any:
        return kernel.plain_iterator(storage_of(self, tuple, "__iter__"))

    def __contains__(self, value: Any, /) -> bool:
        return yields_item(kernel.unwrap(self), value)

    def __getitem__(self, key: Any, /) -> Any:
        if type(key) is slice:
            return kernel.tuple_slice(self, plain_slice(key))
        return kernel.tuple_item(self, subscript_index(key, "tuple"))

    def __add__(self, other: Any, /) -> Any:
        return kernel.tuple_concat(self, other) if kernel.is_instance(other, tuple) else NotImplemented

    def __mul__(self, times: Any, /) -> Any:
        if type(self) is Tuple and type(times) is int and times == 1:
            return self
        items = repeated_items(kernel.plain_list(kernel.unwrap(self)), times)
        return items if items is NotImplemented else kernel.list_to_tuple(items)

    __rmul__ = __mul__

    def __eq__(self, other: Any, /) -> Any:
        if not kernel.is_instance(other, tuple):
            return NotImplemented
        return equal_sequences(kernel.unwrap(self), kernel.unwrap(other))

    def __ne__(self, other: Any, /) -> Any:
        return negated(Tuple.__eq__(self, other))

    def __lt__(self, other: Any, /) -> Any:
        return order_sequences("<", self, other, tuple)

    def __le__(self, other: Any, /) -> Any:
        return order_sequences("<=", self, other, tuple)

    def __gt__(self, other: Any, /) -> Any:
        return order_sequences(">", self, other, tuple)

    def __ge__(self, other: Any, /) -> Any:
        return order_sequences(">=", self, other, tuple)

    def index(self, value: Any, start: Any = 0, stop: Any = 0x7FFFFFFFFFFF, /) -> int:
        position = find_in_sequence(kernel.unwrap(self), value, start, stop)
        if position < 0:
            raise ValueError("tuple.index(x): x not in tuple")
        return position

    def count(self, value: Any, /) -> int:
        return count_in_sequence(kernel.unwrap(self), value)
