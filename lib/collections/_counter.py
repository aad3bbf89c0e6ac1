"""The multiset, as a dict from elements to counts."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel

if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from typing import Any, Self


def _is_mapping(source: Any) -> bool:
    if isinstance(source, dict):
        return True
    if not hasattr(source, "items"):
        return False
    from .abc import Mapping

    return isinstance(source, Mapping)


def _count_of(pair: tuple[Any, Any]) -> Any:
    return pair[1]


def _elements_of_both(left: Counter, right: Counter) -> list[Any]:
    return list(left) + [element for element in right if element not in left]


def _combine(left: Counter, right: object, rule: Callable[[Any, Any], Any]) -> Any:
    """Applies a rule to each element's two counts, and keeps the positive results."""
    if not isinstance(right, Counter):
        return NotImplemented
    result = Counter()
    for element in _elements_of_both(left, right):
        count = rule(left[element], right[element])
        if count > 0:
            result[element] = count
    return result


def _holds_throughout(left: Counter, right: object, test: Callable[[Any, Any], bool]) -> Any:
    if not isinstance(right, Counter):
        return NotImplemented
    return all(test(left[element], right[element]) for element in _elements_of_both(left, right))


class Counter(dict):
    """Counts hashable things. An absent element has a count of zero."""

    __module__ = "collections"

    def __init__(self, iterable: Any = None, /, **counts: Any) -> None:
        if type(self) is not Counter:  # Only a subclass can have other bases to initialise.
            super().__init__()
        if iterable is not None:
            self.update(iterable)
        if counts:
            self.update(counts)

    def __missing__(self, element: Any) -> int:
        return 0

    def __delitem__(self, element: Any) -> None:
        if element in self:
            super().__delitem__(element)

    def update(self, iterable: Any = None, /, **counts: Any) -> None:
        """Adds the elements of an iterable, or the counts of a mapping."""
        if iterable is None:
            pass
        elif not _is_mapping(iterable):
            tally = kernel.unwrap(self) if type(self) is Counter else self
            for element in iterable:
                tally[element] = tally.get(element, 0) + 1
        elif self:
            for element, count in iterable.items():
                self[element] = count + self.get(element, 0)
        else:
            super().update(iterable)
        if counts:
            self.update(counts)

    def subtract(self, iterable: Any = None, /, **counts: Any) -> None:
        """Takes away the elements of an iterable, or the counts of a mapping. Counts may go negative."""
        if _is_mapping(iterable):
            for element, count in iterable.items():
                self[element] = self.get(element, 0) - count
        elif iterable is not None:
            for element in iterable:
                self[element] = self.get(element, 0) - 1
        if counts:
            self.subtract(counts)

    def total(self) -> Any:
        return sum(self.values())

    def most_common(self, n: int | None = None) -> list[tuple[Any, Any]]:
        """Lists (element, count) from the most common down. Ties keep the order of first appearance."""
        if n == 1 and self:
            return [max(self.items(), key=_count_of)]
        ranked = sorted(self.items(), key=_count_of, reverse=True)
        return ranked if n is None else ranked[: max(n, 0)]

    def elements(self) -> Iterator[Any]:
        """Iterates over the elements, each as often as its count."""
        return (element for element, count in self.items() for _ in range(count))

    @classmethod
    def fromkeys(cls, iterable: Any, v: Any = None) -> Any:
        raise NotImplementedError("Counter.fromkeys() is undefined.  Use Counter(iterable) instead.")

    def copy(self) -> Self:
        return type(self)(self)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (dict(self),)

    def __repr__(self) -> str:
        try:
            counts = dict(self.most_common())
        except TypeError:
            counts = dict(self)
        return f"{type(self).__name__}({counts or ''})"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Counter):
            return NotImplemented
        # Equal dicts are the usual way to be equal. Otherwise, counts of zero may be the only difference.
        return dict.__eq__(self, other) or (self._agrees_with(other) and other._agrees_with(self))

    def _agrees_with(self, other: Counter) -> bool:
        return all(count == other[element] for element, count in self.items())

    def __ne__(self, other: object) -> bool:
        return not self == other if isinstance(other, Counter) else NotImplemented

    def __le__(self, other: object) -> bool:
        return _holds_throughout(self, other, lambda mine, theirs: mine <= theirs)

    def __ge__(self, other: object) -> bool:
        return _holds_throughout(self, other, lambda mine, theirs: mine >= theirs)

    def __lt__(self, other: object) -> bool:
        return self <= other and self != other if isinstance(other, Counter) else NotImplemented

    def __gt__(self, other: object) -> bool:
        return self >= other and self != other if isinstance(other, Counter) else NotImplemented

    def __add__(self, other: object) -> Counter:
        return _combine(self, other, lambda mine, theirs: mine + theirs)

    def __sub__(self, other: object) -> Counter:
        return _combine(self, other, lambda mine, theirs: mine - theirs)

    def __or__(self, other: object) -> Counter:
        return _combine(self, other, max)

    def __and__(self, other: object) -> Counter:
        return _combine(self, other, min)

    def __pos__(self) -> Counter:
        return Counter() + self

    def __neg__(self) -> Counter:
        return Counter() - self

    def _drop_exhausted(self) -> Self:
        for element in [element for element, count in self.items() if not count > 0]:
            del self[element]
        return self

    def __iadd__(self, other: Any) -> Self:
        for element, count in other.items():
            self[element] += count
        return self._drop_exhausted()

    def __isub__(self, other: Any) -> Self:
        for element, count in other.items():
            self[element] -= count
        return self._drop_exhausted()

    def __ior__(self, other: Any) -> Self:
        for element, count in other.items():
            self[element] = max(self[element], count)
        return self._drop_exhausted()

    def __iand__(self, other: Any) -> Self:
        for element, count in self.items():
            self[element] = min(count, other[element])
        return self._drop_exhausted()
