"""`time`: a time of day. Its fields are also the last six of a `datetime`."""

from __future__ import annotations

from typing import TYPE_CHECKING

from _core.objects.protocols import to_index, type_name

from ._dates import check_iso_text, format_fields, replaced
from ._ordering import Ordered, read_only
from ._spans import HOUR, MINUTE, SECOND, span_of, timedelta
from ._zones import ask_offset, check_zone, offset_text, timezone

if TYPE_CHECKING:
    from typing import Any

TIME_FIELDS = ("hour", "minute", "second", "microsecond", "tzinfo", "fold")
LARGEST = (23, 59, 59, 999_999)
TEXT_LENGTHS = {"hours": 2, "minutes": 5, "seconds": 8, "milliseconds": 12, "microseconds": 15}


def checked_time(numbers: tuple[Any, ...], zone: Any, fold: int) -> tuple[Any, ...]:
    for number, name, largest in zip(numbers, TIME_FIELDS, LARGEST):
        if not 0 <= to_index(number) <= largest:
            raise ValueError(f"{name} must be in 0..{largest}")
    check_zone(zone)
    if fold not in (0, 1):
        raise ValueError("fold must be either 0 or 1")
    return *[to_index(number) for number in numbers], zone, fold


def since_midnight(fields: Any) -> int:
    return fields[0] * HOUR + fields[1] * MINUTE + fields[2] * SECOND + fields[3]


def time_text(fields: tuple[Any, ...], offset: Any, timespec: str) -> str:
    hour, minute, second, microsecond = fields[:4]
    if timespec == "auto":
        timespec = "microseconds" if microsecond else "seconds"
    if timespec not in TEXT_LENGTHS:
        raise ValueError("Unknown timespec value")
    return f"{hour:02}:{minute:02}:{second:02}.{microsecond:06}"[: TEXT_LENGTHS[timespec]] + offset_text(offset, ":")


def time_arguments(fields: tuple[Any, ...], fold_comes_first: bool) -> str:
    """The fields as a repr shows them."""
    numbers = fields[: 4 if fields[3] else 3 if fields[2] else 2]
    named = ["" if fields[4] is None else f", tzinfo={fields[4]!r}", ", fold=1" if fields[5] else ""]
    return ", ".join(map(str, numbers)) + "".join(reversed(named) if fold_comes_first else named)


def _read_clock(text: str) -> list[int] | None:
    whole, point, fraction = text.replace(",", ".").partition(".")
    parts = whole.split(":") if ":" in whole else [whole[start : start + 2] for start in range(0, len(whole), 2)]
    if not (1 <= len(parts) <= 3 and all(len(part) == 2 and part.isdecimal() for part in parts)):
        return None
    if point and not fraction.isdecimal():
        return None
    return [*map(int, parts), 0, 0][:3] + [int(fraction[:6].ljust(6, "0"))]


def read_iso_time(text: str) -> list[Any] | None:
    text = text[:-1] + "+00" if text.endswith("Z") else text
    clock_text, sign, zone_text = text.partition("-" if "-" in text else "+")
    clock, offset = _read_clock(clock_text), _read_clock(zone_text)
    if clock is None or not sign:
        return clock
    return offset and [*clock, timezone(span_of(since_midnight(offset) * (-1 if sign == "-" else 1)))]


class time(Ordered):
    """An hour, a minute, a second and a microsecond, perhaps in a zone."""

    __module__ = "datetime"
    __slots__ = ()
    min: Any
    max: Any
    resolution = timedelta.resolution
    hour, minute, second, microsecond = read_only(0), read_only(1), read_only(2), read_only(3)
    tzinfo, fold = read_only(4), read_only(5)

    def __new__(
        cls, hour: int = 0, minute: int = 0, second: int = 0, microsecond: int = 0, tzinfo: Any = None, *, fold: int = 0
    ) -> Any:
        made = object.__new__(cls)
        made._fields = checked_time((hour, minute, second, microsecond), tzinfo, fold)
        return made

    @classmethod
    def fromisoformat(cls, text: str, /) -> Any:
        check_iso_text(text)
        fields = read_iso_time(text.removeprefix("T"))
        if fields is None:
            raise ValueError(f"Invalid isoformat string: {text!r}")
        return cls(*fields)

    def utcoffset(self) -> Any:
        return ask_offset(self.tzinfo, "utcoffset", None)

    def dst(self) -> Any:
        return ask_offset(self.tzinfo, "dst", None)

    def tzname(self) -> str | None:
        return None if self.tzinfo is None else self.tzinfo.tzname(None)

    def replace(self, *args: Any, **changes: Any) -> Any:
        *fields, fold = replaced(self._fields, TIME_FIELDS, args, changes)
        return type(self)(*fields, fold=fold)

    def isoformat(self, timespec: str = "auto") -> str:
        return time_text(self._fields, self.utcoffset(), timespec)

    def strftime(self, format: str) -> str:
        fields = 1900, 1, 1, *self._fields[:3], 0, 1, -1
        return format_fields(format, fields, self.microsecond, self.utcoffset(), self.tzname())

    def __str__(self) -> str:
        return self.isoformat()

    def __repr__(self) -> str:
        return f"{type_name(self)}({time_arguments(self._fields, False)})"

    def __format__(self, spec: str, /) -> str:
        return self.strftime(spec) if spec else str(self)

    def __reduce__(self) -> Any:
        return type(self), self._fields[:-1]

    def _key(self) -> tuple[bool, int]:
        offset = self.utcoffset()
        return offset is None, since_midnight(self._fields) - (0 if offset is None else offset._total)

    def _keys(self, other: Any, is_ordering: bool) -> tuple[Any, Any] | None:
        if not isinstance(other, time):
            return None
        own, others = self._key(), other._key()
        if is_ordering and own[0] != others[0]:
            raise TypeError("can't compare offset-naive and offset-aware times")
        return own, others


time.min, time.max = time(), time(*LARGEST)
