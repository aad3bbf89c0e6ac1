"""The `slice` type, and how sequences read a slice."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.protocols import has_special, to_index

if TYPE_CHECKING:
    from typing import Any


def slice_index(part: Any, allowed: str) -> int:
    if type(part) is not int and not has_special(part, "__index__"):
        raise TypeError(f"slice indices must be {allowed} or have an __index__ method")
    return to_index(part)


def slice_part(part: Any) -> int | None:
    return None if part is None else slice_index(part, "integers or None")


def plain_slice(key: Any) -> slice:
    """The same slice with exact ints or None for parts, and a step other than 0, so that no primitive declines it."""
    start, stop, step = kernel.slice_parts(key)
    step = slice_part(step)
    if step == 0:
        raise ValueError("slice step cannot be zero")
    return kernel.slice_new(slice_part(start), slice_part(stop), step)


def slice_bounds(key: Any, length: int) -> tuple[int, int, int, int]:
    """The start, stop, step and count of a slice within a length."""
    return kernel.plain_slice_bounds(plain_slice(key), length)


def clamped_part(part: int, length: int, lowest: int) -> int:
    return max(part + length, lowest) if part < 0 else min(part, length + lowest)


@kernel.builtin("slice")
@kernel.final
class Slice:
    __hash__: Any = None

    def __new__(cls, *parts: Any) -> Any:
        if not 1 <= len(parts) <= 3:
            limit = "at most 3 arguments" if parts else "at least 1 argument"
            raise TypeError(f"slice expected {limit}, got {len(parts)}")
        if len(parts) == 1:
            return kernel.slice_new(None, parts[0], None)
        return kernel.slice_new(parts[0], parts[1], parts[2] if len(parts) == 3 else None)

    @property
    def start(self) -> Any:
        return kernel.slice_parts(self)[0]

    @property
    def stop(self) -> Any:
        return kernel.slice_parts(self)[1]

    @property
    def step(self) -> Any:
        return kernel.slice_parts(self)[2]

    def indices(self, length: Any, /) -> tuple[int, int, int]:
        length = to_index(length)
        if length < 0:
            raise ValueError("length should not be negative")
        start, stop, step = kernel.slice_parts(plain_slice(self))
        if step is None or step > 0:
            start = 0 if start is None else clamped_part(start, length, 0)
            return start, length if stop is None else clamped_part(stop, length, 0), step or 1
        start = length - 1 if start is None else clamped_part(start, length, -1)
        return start, -1 if stop is None else clamped_part(stop, length, -1), step

    def __repr__(self) -> str:
        return f"slice{kernel.slice_parts(self)!r}"

    def __reduce__(self) -> tuple[Any, ...]:
        return Slice, kernel.slice_parts(self)

    def __eq__(self, other: Any, /) -> Any:
        return kernel.slice_parts(self) == kernel.slice_parts(other) if type(other) is Slice else NotImplemented

    def __lt__(self, other: Any, /) -> Any:
        return kernel.slice_parts(self) < kernel.slice_parts(other) if type(other) is Slice else NotImplemented

    def __le__(self, other: Any, /) -> Any:
        return kernel.slice_parts(self) <= kernel.slice_parts(other) if type(other) is Slice else NotImplemented

    def __gt__(self, other: Any, /) -> Any:
        return kernel.slice_parts(self) > kernel.slice_parts(other) if type(other) is Slice else NotImplemented

    def __ge__(self, other: Any, /) -> Any:
        return kernel.slice_parts(self) >= kernel.slice_parts(other) if type(other) is Slice else NotImplemented
