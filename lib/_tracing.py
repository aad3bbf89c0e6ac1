"""Writes the trace from which `rsvp compare` finds the first line at which the VM and an executable differ.

Describing a value runs none of the program's code, and takes a time that does not grow with a container's size.
"""

from __future__ import annotations

import time
from typing import TYPE_CHECKING

import _kernel as kernel

if TYPE_CHECKING:
    from typing import Any

MOST_ITEMS = 8
LONGEST_TEXT = 200
WIDEST_DECIMAL = 2000
DEEPEST = 2
BRACKETS = {list: "[]", tuple: "()", dict: "{}", set: "{}", frozenset: "{}"}

_ticks = 0


def _read_clock() -> float:
    """Two runs would differ at their first look at a real clock."""
    global _ticks
    _ticks += 1
    return 1e9 + _ticks / 1000


for _name in ("time", "monotonic", "perf_counter", "process_time"):
    setattr(time, _name, _read_clock)


def _describe_container(container: Any, brackets: str, depth: int) -> str:
    shown: list[str] = []
    if depth < DEEPEST:
        is_dict = kernel.type_of(container) is dict
        for item in container.items() if is_dict else container:
            if len(shown) == MOST_ITEMS:
                break
            shown.append(": ".join([_describe(part, depth + 1) for part in (item if is_dict else (item,))]))
    if len(container) > len(shown):
        shown.append(f"... {len(container) - len(shown)} more")
    return f"{brackets[0]}{', '.join(shown)}{brackets[1]}"


def _describe(value: Any, depth: int) -> str:
    kind = kernel.type_of(value)
    if kind is int:
        return repr(value) if value.bit_length() < WIDEST_DECIMAL else hex(value)
    if kind is str or kind is bytes or kind is bytearray:
        if len(value) <= LONGEST_TEXT:
            return ascii(value)
        return (
            f"{value[: LONGEST_TEXT // 2]!a} ... {len(value) - LONGEST_TEXT} more ... {value[-LONGEST_TEXT // 2 :]!a}"
        )
    if value is None or kind is float or kind is bool or kind is complex or kind is range:
        return repr(value)
    # Hashing another class could run a metaclass's code.
    if kernel.class_is_core(kind) and kind in BRACKETS:
        return _describe_container(value, BRACKETS[kind], depth)
    return f"<{ascii(kernel.class_name(kind))[1:-1]} object>"


def record(label: str, value: Any) -> None:
    kernel.plain_write(f"\0\x02{label}\0\x1f{_describe(value, 0)}\0\x03")


def record_at_once(label: str, value: Any) -> None:
    record(label, value)
    kernel.output_flush()
