"""The `range` type."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.containers.iteration import yields_item
from _core.containers.iterators import LongRangeIterator
from _core.containers.sequences import count_in_sequence
from _core.objects.protocols import has_special, to_index, type_name

if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any


def range_length(numbers: Any) -> int:
    start, stop, step = kernel.range_parts(numbers)
    return max(-((start - stop) // step), 0)


def range_position(numbers: Any, number: int) -> int:
    """Where an int comes in a range, or -1."""
    start, stop, step = kernel.range_parts(numbers)
    inside = start <= number < stop if step > 0 else stop < number <= start
    return (number - start) // step if inside and (number - start) % step == 0 else -1


def range_signature(numbers: Any) -> tuple[int, int | None, int | None]:
    """What equal ranges have in common."""
    count = range_length(numbers)
    return count, numbers.start if count > 0 else None, numbers.step if count > 1 else None


def long_range_items(number: int, step: int, count: int) -> Iterator[int]:
    while count > 0:
        yield number
        number += step
        count -= 1


@kernel.builtin("range")
@kernel.final
class Range:
    def __new__(cls, *parts: Any) -> Any:
        if not 1 <= len(parts) <= 3:
            limit = "at most 3 arguments" if parts else "at least 1 argument"
            raise TypeError(f"range expected {limit}, got {len(parts)}")
        if len(parts) == 1:
            return kernel.range_to(to_index(parts[0]))
        return kernel.range_new(to_index(parts[0]), to_index(parts[1]), to_index(parts[2]) if len(parts) == 3 else 1)

    @property
    def start(self) -> int:
        return kernel.range_parts(self)[0]

    @property
    def stop(self) -> int:
        return kernel.range_parts(self)[1]

    @property
    def step(self) -> int:
        return kernel.range_parts(self)[2]

    def __repr__(self) -> str:
        start, stop, step = kernel.range_parts(self)
        return f"range({start}, {stop})" if step == 1 else f"range({start}, {stop}, {step})"

    def __reduce__(self) -> tuple[Any, ...]:
        return Range, kernel.range_parts(self)

    def __len__(self) -> int:
        count = range_length(self)
        if count > 0x7FFFFFFFFFFFFFFF:
            raise OverflowError("Python int too large to convert to C ssize_t")
        return count

    def __bool__(self) -> bool:
        return range_length(self) > 0

    def __iter__(self) -> Any:
        iterator = kernel.plain_iterator(self)
        if iterator is not kernel.DECLINED:
            return iterator
        return kernel.retype(long_range_items(self.start, self.step, range_length(self)), LongRangeIterator)

    def __reversed__(self) -> Any:
        return iter(self[::-1])

    def __contains__(self, value: Any, /) -> bool:
        if type(value) is int or type(value) is bool:
            return range_position(self, value) >= 0
        return yields_item(self, value)

    def __getitem__(self, key: Any, /) -> Any:
        start, _, step = kernel.range_parts(self)
        count = range_length(self)
        if type(key) is slice:
            first, last, stride = key.indices(count)
            return kernel.range_new(start + first * step, start + last * step, stride * step)
        if type(key) is not int and not has_special(key, "__index__"):
            raise TypeError(f"range indices must be integers or slices, not {type_name(key)}")
        index = to_index(key)
        if not -count <= index < count:
            raise IndexError("range object index out of range")
        return start + index % count * step

    def __eq__(self, other: Any, /) -> Any:
        return range_signature(self) == range_signature(other) if type(other) is Range else NotImplemented

    def __hash__(self) -> int:
        return hash(range_signature(self))

    def index(self, value: Any, /) -> int:
        if type(value) is int or type(value) is bool:
            position = range_position(self, value)
            if position < 0:
                raise ValueError(f"{value} is not in range")
            return position
        for position, number in enumerate(self):
            if number == value:
                return position
        raise ValueError("sequence.index(x): x not in sequence")

    def count(self, value: Any, /) -> int:
        return int(value in self) if type(value) is int else count_in_sequence(self, value)
