"""What lists and tuples share. A sequence here is an exact list or tuple, which may change at any comparison."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.containers.slices import slice_index
from _core.objects.protocols import enter_repr, has_special, leave_repr, to_index, type_name

if TYPE_CHECKING:
    from typing import Any


def storage_of(owner: Any, kind: type, method: str) -> Any:
    """The built-in value behind a method's `self`, where no primitive would check its type."""
    storage = kernel.unwrap(owner)
    if type(storage) is not kind:
        raise TypeError(
            f"descriptor '{method}' requires a '{kind.__name__}' object but received a '{type_name(owner)}'"
        )
    return storage


def narrowed_index(value: Any, error: type[Exception], message: str) -> int:
    """An index that primitives accept. Beyond 64 bits it is an error; nothing is as long as those in between."""
    index = to_index(value)
    if not -0x8000000000000000 <= index <= 0x7FFFFFFFFFFFFFFF:
        raise error(message)
    return max(-0x1FFFFFFFFFFFFF, min(index, 0x1FFFFFFFFFFFFF))


def argument_index(value: Any) -> int:
    return narrowed_index(value, OverflowError, "Python int too large to convert to C ssize_t")


def subscript_index(key: Any, kind: str) -> int:
    if not has_special(key, "__index__"):
        raise TypeError(f"{kind} indices must be integers or slices, not {type_name(key)}")
    return narrowed_index(key, IndexError, f"cannot fit '{type_name(key)}' into an index-sized integer")


def repeated_items(items: list[Any], times: Any) -> Any:
    if not has_special(times, "__index__"):
        return NotImplemented
    message = f"cannot fit '{type_name(times)}' into an index-sized integer"
    return kernel.list_repeat(items, narrowed_index(times, OverflowError, message))


def find_in_sequence(items: Any, value: Any, start: Any, stop: Any) -> int:
    """Where the first item that equals a value is, within bounds read as a slice's; or -1."""
    start = slice_index(start, "integers")
    stop = slice_index(stop, "integers")
    position = max(start + len(items), 0) if start < 0 else start
    end = stop + len(items) if stop < 0 else stop
    while position < end and position < len(items):
        item = items[position]
        if item is value or item == value:
            return position
        position += 1
    return -1


def count_in_sequence(items: Any, value: Any) -> int:
    count = 0
    for item in items:
        if item is value or item == value:
            count += 1
    return count


def first_difference(left: Any, right: Any) -> tuple[Any, Any]:
    """The two values that decide how sequences compare: their first unequal items, or else their lengths."""
    position = 0
    while position < len(left) and position < len(right):
        first = left[position]
        second = right[position]
        if not (first is second or first == second):
            return first, second
        position += 1
    return len(left), len(right)


def equal_sequences(left: Any, right: Any) -> bool:
    position = 0
    while position < len(left) and position < len(right):
        first = left[position]
        second = right[position]
        if not (first is second or first == second):
            return False
        position += 1
    return len(left) == len(right)


def order_sequences(operator: str, left: Any, right: Any, kind: type) -> Any:
    if not kernel.is_instance(right, kind):
        return NotImplemented
    first, second = first_difference(kernel.unwrap(left), kernel.unwrap(right))
    if operator == "<":
        return first < second
    if operator == "<=":
        return first <= second
    return first > second if operator == ">" else first >= second


def negated(outcome: Any) -> Any:
    return outcome if outcome is NotImplemented else not outcome


def listed_reprs(owner: Any, items: Any, ending: str = "") -> str:
    """The items' reprs between commas, or dots if the owner's repr is already being made."""
    if not enter_repr(owner):
        return "..."
    try:
        return kernel.str_join(", ", [repr(item) for item in items]) + ending
    finally:
        leave_repr(owner)
