"""The double-ended queue, kept in a ring buffer."""

from __future__ import annotations

from types import GenericAlias
from typing import TYPE_CHECKING

import _kernel as kernel
from _recursive_repr import guard_repr

if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator
    from typing import Any, Self

_SMALLEST_RING = 8
_UNLIMITED = -1


def _as_index(value: Any) -> int:
    if type(value) is int:
        return value
    from operator import index

    return index(value)


class deque:
    """A sequence that grows and shrinks at either end in constant time.

    Item i is at `_ring[(_head + i) & _mask]`. The ring's length is a power of two, and its unused places hold None.
    `_changes` counts the operations that invalidate iterators.
    """

    __module__ = "collections"
    __slots__ = ("_changes", "_head", "_limit", "_mask", "_ring", "_size")
    __hash__ = None  # pyright: ignore[reportAssignmentType]
    __class_getitem__ = classmethod(GenericAlias)
    _match_kind = "sequence"

    def __new__(cls, iterable: Any = (), maxlen: Any = None, *args: Any, **keywords: Any) -> Self:
        # Subclasses need not call `__init__`, so the ring is made here.
        self = kernel.make_object(cls)
        self._ring = [None] * _SMALLEST_RING
        self._mask = _SMALLEST_RING - 1
        self._head = self._size = self._changes = 0
        self._limit = _UNLIMITED
        return self

    def __init__(self, iterable: Iterable[Any] = (), maxlen: Any = None) -> None:
        if maxlen is not None:
            if not isinstance(maxlen, int):
                raise TypeError("an integer is required")
            if maxlen < 0:
                raise ValueError("maxlen must be non-negative")
        self._limit = _UNLIMITED if maxlen is None else maxlen
        if self._size:
            self._replace([])
        deque.extend(self, iterable)

    def _replace(self, items: list[Any]) -> None:
        """Takes over a list as the whole contents, leaving room to grow."""
        capacity = _SMALLEST_RING
        while capacity <= len(items):
            capacity *= 2
        self._size = len(items)
        self._ring = items + [None] * (capacity - len(items))
        self._head = 0
        self._mask = capacity - 1
        self._changes += 1

    def _items(self) -> list[Any]:
        end = self._head + self._size
        items = self._ring[self._head : end]
        return items + self._ring[: end & self._mask] if end > len(self._ring) else items

    @property
    def maxlen(self) -> int | None:
        return None if self._limit == _UNLIMITED else self._limit

    def append(self, item: Any, /) -> None:
        size = self._size
        if size > self._mask:
            self._replace(self._items())
        self._ring[(self._head + size) & self._mask] = item
        self._size = size + 1
        self._changes += 1
        if size == self._limit:
            deque.popleft(self)

    def appendleft(self, item: Any, /) -> None:
        size = self._size
        if size > self._mask:
            self._replace(self._items())
        head = (self._head - 1) & self._mask
        self._ring[head] = item
        self._head = head
        self._size = size + 1
        self._changes += 1
        if size == self._limit:
            deque.pop(self)

    def pop(self) -> Any:
        size = self._size - 1
        if size < 0:
            raise IndexError("pop from an empty deque")
        ring = self._ring
        place = (self._head + size) & self._mask
        item = ring[place]
        ring[place] = None
        self._size = size
        self._changes += 1
        return item

    def popleft(self) -> Any:
        size = self._size - 1
        if size < 0:
            raise IndexError("pop from an empty deque")
        ring = self._ring
        head = self._head
        item = ring[head]
        ring[head] = None
        self._head = (head + 1) & self._mask
        self._size = size
        self._changes += 1
        return item

    def extend(self, iterable: Iterable[Any], /) -> None:
        for item in self._items() if iterable is self else iterable:
            deque.append(self, item)

    def extendleft(self, iterable: Iterable[Any], /) -> None:
        for item in self._items() if iterable is self else iterable:
            deque.appendleft(self, item)

    def clear(self) -> None:
        self._replace([])

    def rotate(self, steps: Any = 1, /) -> None:
        """Moves items from the right end to the left, or the other way if `steps` is negative."""
        steps = _as_index(steps)
        size = self._size
        if size < 2:
            return
        steps %= size
        ring, mask, head = self._ring, self._mask, self._head
        if steps <= size >> 1:
            for _ in range(steps):
                head = (head - 1) & mask
                tail = (head + size) & mask
                ring[tail], ring[head] = None, ring[tail]
        else:
            for _ in range(size - steps):
                ring[head], ring[(head + size) & mask] = None, ring[head]
                head = (head + 1) & mask
        self._head = head
        if steps:
            self._changes += 1

    def reverse(self) -> None:
        self._replace(self._items()[::-1])

    def insert(self, index: Any, item: Any, /) -> None:
        index = _as_index(index)
        size = self._size
        if size == self._limit:
            raise IndexError("deque already at its maximum size")
        index = max(index + size, 0) if index < 0 else min(index, size)
        deque.rotate(self, -index)
        deque.append(self, item)
        deque.rotate(self, index + 1)

    def _find(self, value: Any, start: int, stop: int) -> int:
        changes = self._changes
        for index in range(start, stop):
            item = self._ring[(self._head + index) & self._mask]
            if item is value or item == value:
                return index
            if self._changes != changes:
                raise RuntimeError("deque mutated during iteration")
        return -1

    def index(self, value: Any, start: Any = 0, stop: Any = None, /) -> int:
        start, stop, _ = slice(start, stop).indices(self._size)
        index = self._find(value, start, stop)
        if index < 0:
            raise ValueError(f"{value!r} is not in deque")
        return index

    def remove(self, value: Any, /) -> None:
        deque.__delitem__(self, deque.index(self, value))

    def count(self, value: Any, /) -> int:
        return self._items().count(value)

    def __contains__(self, value: Any) -> bool:
        return self._find(value, 0, self._size) >= 0

    def __len__(self) -> int:
        return self._size

    def __bool__(self) -> bool:
        return self._size != 0

    def _place(self, index: Any) -> int:
        if type(index) is not int:
            if not hasattr(type(index), "__index__"):
                raise TypeError(f"sequence index must be integer, not '{type(index).__name__}'")
            index = _as_index(index)
        if index < 0:
            index += self._size
        if index < 0 or index >= self._size:
            raise IndexError("deque index out of range")
        return (self._head + index) & self._mask

    def __getitem__(self, index: Any) -> Any:
        return self._ring[self._place(index)]

    def __setitem__(self, index: Any, item: Any) -> None:
        self._ring[self._place(index)] = item

    def __delitem__(self, index: Any) -> None:
        index = (self._place(index) - self._head) & self._mask
        deque.rotate(self, -index)
        deque.popleft(self)
        deque.rotate(self, index)

    def _walk(self, indices: range, changes: int) -> Iterator[Any]:
        for index in indices:
            if self._changes != changes:
                break
            yield self._ring[(self._head + index) & self._mask]
        if self._changes != changes:
            raise RuntimeError("deque mutated during iteration")

    def __iter__(self) -> Iterator[Any]:
        return self._walk(range(self._size), self._changes)

    def __reversed__(self) -> Iterator[Any]:
        return self._walk(range(self._size - 1, -1, -1), self._changes)

    def copy(self) -> Self:
        return type(self)(self) if self._limit == _UNLIMITED else type(self)(self, self._limit)

    __copy__ = copy

    def __reduce__(self) -> tuple[Any, ...]:
        arguments = () if self._limit == _UNLIMITED else ((), self._limit)
        return type(self), arguments, getattr(self, "__dict__", None) or None, iter(self)

    def __iadd__(self, iterable: Iterable[Any]) -> Self:
        deque.extend(self, iterable)
        return self

    def __add__(self, other: object) -> deque:
        if not isinstance(other, deque):
            raise TypeError(f'can only concatenate deque (not "{type(other).__name__}") to deque')
        return deque.__iadd__(deque.copy(self), other)

    def __imul__(self, times: Any) -> Self:
        items = self._items() * times
        self._replace(items if self._limit == _UNLIMITED else items[max(len(items) - self._limit, 0) :])
        return self

    def __mul__(self, times: Any) -> deque:
        return deque.__imul__(deque.copy(self), times)

    __rmul__ = __mul__

    def __eq__(self, other: object) -> bool:
        return self._items() == other._items() if isinstance(other, deque) else NotImplemented

    def __lt__(self, other: object) -> bool:
        return self._items() < other._items() if isinstance(other, deque) else NotImplemented

    def __le__(self, other: object) -> bool:
        return self._items() <= other._items() if isinstance(other, deque) else NotImplemented

    def __gt__(self, other: object) -> bool:
        return self._items() > other._items() if isinstance(other, deque) else NotImplemented

    def __ge__(self, other: object) -> bool:
        return self._items() >= other._items() if isinstance(other, deque) else NotImplemented

    @guard_repr("[...]")
    def __repr__(self) -> str:
        limit = "" if self._limit == _UNLIMITED else f", maxlen={self._limit}"
        return f"{type(self).__name__}({list(self)!r}{limit})"
