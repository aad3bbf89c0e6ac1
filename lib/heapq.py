"""Priority queues kept in lists: no item is less than its parent, so the least comes first."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.protocols import type_name

if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

__all__ = ["heapify", "heappop", "heappush", "heappushpop", "heapreplace", "merge", "nlargest", "nsmallest"]


def _storage(heap: Any, argument: str) -> list[Any]:
    if not kernel.is_instance(heap, list):
        raise TypeError(f"{argument} must be list, not {'None' if heap is None else type_name(heap)}")
    return kernel.unwrap(heap)


def _rise(heap: list[Any], top: int, position: int) -> None:
    """Move an item up as far as it belongs. Swapping at each step loses nothing if a comparison raises."""
    while position > top:
        parent = (position - 1) >> 1
        if not heap[position] < heap[parent]:
            return
        heap[position], heap[parent] = heap[parent], heap[position]
        position = parent


def _sink(heap: list[Any], top: int, item: Any) -> None:
    """Replace the item at `top`. The new one usually belongs low, so it goes to a leaf unexamined and then rises."""
    heap[top] = item
    position = top
    while (child := 2 * position + 1) < len(heap):
        if child + 1 < len(heap) and not heap[child] < heap[child + 1]:
            child += 1
        heap[position], heap[child] = heap[child], heap[position]
        position = child
    _rise(heap, top, position)


def heappush(heap: Any, item: Any, /) -> None:
    """Add an item to a heap."""
    heap = _storage(heap, "heappush() argument 1")
    heap.append(item)
    _rise(heap, 0, len(heap) - 1)


def heappop(heap: Any, /) -> Any:
    """Remove and return the least item of a heap."""
    heap = _storage(heap, "heappop() argument")
    if not heap:
        raise IndexError("index out of range")
    last = heap.pop()
    return heapreplace(heap, last) if heap else last


def heapreplace(heap: Any, item: Any, /) -> Any:
    """Remove and return the least item of a heap, and then add another."""
    heap = _storage(heap, "heapreplace() argument 1")
    if not heap:
        raise IndexError("index out of range")
    least = heap[0]
    _sink(heap, 0, item)
    return least


def heappushpop(heap: Any, item: Any, /) -> Any:
    """Add an item to a heap, and then remove and return the least."""
    heap = _storage(heap, "heappushpop() argument 1")
    return heapreplace(heap, item) if heap and heap[0] < item else item


def heapify(heap: Any, /) -> None:
    """Rearrange a list into a heap, in linear time."""
    heap = _storage(heap, "heapify() argument")
    for position in range(len(heap) // 2 - 1, -1, -1):
        _sink(heap, position, heap[position])


class _Descending:
    """A key that sorts in the opposite order."""

    __slots__ = ("key",)

    def __init__(self, key: Any) -> None:
        self.key = key

    def __eq__(self, other: Any) -> Any:
        return self.key == other.key

    def __lt__(self, other: _Descending) -> Any:
        return other.key < self.key


def _ranked(iterable: Any, source: int, key: Any, reverse: bool) -> Iterator[tuple[Any, int, Any]]:
    for item in iterable:
        rank = item if key is None else key(item)
        yield _Descending(rank) if reverse else rank, source, item


def merge(*iterables: Any, key: Any = None, reverse: bool = False) -> Iterator[Any]:
    """Yield the items of sorted iterables in one sorted order, reading no further ahead than needed."""
    sources = [_ranked(iterable, source, key, reverse) for source, iterable in enumerate(iterables)]
    heads = [head for source in sources if (head := next(source, None))]
    heapify(heads)
    while heads:
        _, source, item = heads[0]
        yield item
        if head := next(sources[source], None):
            _sink(heads, 0, head)
        else:
            heappop(heads)


def _best(count: int, iterable: Any, key: Any, reverse: bool) -> list[Any]:
    """The start of the sorted items. Only those that beat the worst so far are held, and they are sorted in batches."""
    if count <= 0:
        return []
    held: list[tuple[Any, Any]] = []
    worst: Any = kernel.MISSING
    for item in iterable:
        rank = item if key is None else key(item)
        if worst is kernel.MISSING or (worst < rank if reverse else rank < worst):
            held.append((rank, item))
            if len(held) > 2 * count + 16:
                held = sorted(held, key=_rank_of, reverse=reverse)[:count]
                worst = held[-1][0]
    return [item for _, item in sorted(held, key=_rank_of, reverse=reverse)[:count]]


def _rank_of(entry: tuple[Any, Any]) -> Any:
    return entry[0]


def nsmallest(n: int, iterable: Any, key: Any = None) -> list[Any]:
    """Return the `n` least items, least first."""
    return _best(n, iterable, key, False)


def nlargest(n: int, iterable: Any, key: Any = None) -> list[Any]:
    """Return the `n` greatest items, greatest first."""
    return _best(n, iterable, key, True)
