"""Clocks, sleeping, and the calendar."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.protocols import to_index

if TYPE_CHECKING:
    from typing import Any

_WALL, _MONOTONIC, _PROCESSOR = 0, 1, 2
_LONGEST_SLEEP = 9e9
_CALENDAR_FUNCTIONS = ("asctime", "ctime", "gmtime", "localtime", "mktime", "strftime", "struct_time")
_ZONE_FACTS = ("altzone", "daylight", "timezone", "tzname")
_CALENDAR_NAMES = _CALENDAR_FUNCTIONS + _ZONE_FACTS


def time() -> float:
    """Return the seconds since the start of 1970."""
    return kernel.clock_read(_WALL)


def monotonic() -> float:
    """Return the seconds on a clock that never goes back."""
    return kernel.clock_read(_MONOTONIC)


def perf_counter() -> float:
    """Return the seconds on the best clock for measuring how long something takes."""
    return kernel.clock_read(_MONOTONIC)


def process_time() -> float:
    """Return the seconds of processor time that this process has used."""
    return kernel.clock_read(_PROCESSOR)


def time_ns() -> int:
    return int(time() * 1e9)


def monotonic_ns() -> int:
    return int(monotonic() * 1e9)


def perf_counter_ns() -> int:
    return int(perf_counter() * 1e9)


def process_time_ns() -> int:
    return int(process_time() * 1e9)


def sleep(seconds: float, /) -> None:
    """Wait for some seconds."""
    length = seconds if isinstance(seconds, float) else to_index(seconds)
    if length != length:
        raise ValueError("Invalid value NaN (not a number)")
    if abs(length) > _LONGEST_SLEEP:
        raise OverflowError("timestamp too large to convert to C _PyTime_t")
    if length < 0:
        raise ValueError("sleep length must be non-negative")
    kernel.clock_sleep(length)


def strptime(text: str, format: str = "%c", /) -> Any:
    """Read a date and time that is laid out as `strftime` would with this format."""
    from _date_reading import read_struct_time

    return read_struct_time(text, format)


def __getattr__(name: str) -> Any:
    """The calendar is loaded when first asked for, since most programs only read a clock."""
    if name not in _CALENDAR_NAMES:
        raise AttributeError(f"module 'time' has no attribute '{name}'", name=name, obj=kernel.this_module())
    import _calendar

    value = _calendar.zone_facts()[name] if name in _ZONE_FACTS else getattr(_calendar, name)
    kernel.own_store(kernel.this_module(), name, value)
    return value


def __dir__() -> list[str]:
    return list({*kernel.own_names(kernel.this_module()), *_CALENDAR_NAMES})
