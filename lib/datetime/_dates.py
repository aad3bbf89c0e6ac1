"""`date`: a day of the Gregorian calendar."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _calendar import date_of_day, day_number, iso_week, localtime, month_length, strftime, struct_time
from _core.objects.protocols import to_index, type_name
from _records import Record

from ._ordering import Ordered, read_only
from ._spans import DAY, span_of, timedelta
from ._zones import offset_text

if TYPE_CHECKING:
    from typing import Any

MINYEAR, MAXYEAR = 1, 9999
# The ordinals of the first day of 1970 and of the last of 9999.
EPOCH = 719_163
LAST_DAY = 3_652_059


class IsoCalendarDate(Record):
    __module__ = "datetime"
    _fields = ("year", "week", "weekday")


def checked_date(year: Any, month: Any, day: Any) -> tuple[int, int, int]:
    year, month, day = to_index(year), to_index(month), to_index(day)
    if not MINYEAR <= year <= MAXYEAR:
        raise ValueError(f"year {year} is out of range")
    if not 1 <= month <= 12:
        raise ValueError("month must be in 1..12")
    if not 1 <= day <= month_length(year, month):
        raise ValueError("day is out of range for month")
    return year, month, day


def date_after_arithmetic(ordinal: int) -> tuple[int, int, int]:
    if not 1 <= ordinal <= LAST_DAY:
        raise OverflowError("date value out of range")
    return date_of_day(ordinal - EPOCH)


def replaced(fields: tuple[Any, ...], names: tuple[str, ...], args: tuple[Any, ...], changes: Any) -> list[Any]:
    """The work of each `replace` method."""
    for name in changes:
        if name not in names:
            raise TypeError(f"'{name}' is an invalid keyword argument for replace()")
    return [*args, *[changes.get(name, old) for name, old in zip(names, fields)][len(args) :]]


def format_fields(template: str, fields: Any, microsecond: int, offset: Any, zone_name: str | None) -> str:
    """`time.strftime`, with the directives that only this module can fill in."""
    if not isinstance(template, str):
        raise TypeError(f"strftime() argument 1 must be str, not {type_name(template)}")
    extras = {"%f": f"{microsecond:06}", "%z": offset_text(offset, ""), "%Z": (zone_name or "").replace("%", "%%")}
    pieces = template.split("%%")
    for directive, text in extras.items():
        pieces = [piece.replace(directive, text) for piece in pieces]
    return strftime("%%".join(pieces), fields)


def check_iso_text(text: Any) -> None:
    if not isinstance(text, str):
        raise TypeError("fromisoformat: argument must be str")


def read_iso_date(text: str) -> tuple[int, ...] | None:
    digits = text.replace("-", "")
    if digits[4:5] == "W" and len(digits) in (7, 8) and (digits[:4] + digits[5:]).isdecimal():
        return date.fromisocalendar(int(digits[:4]), int(digits[5:7]), int(digits[7:] or 1))._fields
    if len(digits) == 8 and digits.isdecimal() and text in (digits, f"{digits[:4]}-{digits[4:6]}-{digits[6:]}"):
        return int(digits[:4]), int(digits[4:6]), int(digits[6:])
    return None


class date(Ordered):
    """A year, a month and a day."""

    __module__ = "datetime"
    __slots__ = ()
    min: Any
    max: Any
    resolution = timedelta(1)
    year, month, day = read_only(0), read_only(1), read_only(2)

    def __new__(cls, year: int, month: int, day: int) -> Any:
        made = object.__new__(cls)
        made._fields = checked_date(year, month, day)
        return made

    @classmethod
    def today(cls) -> Any:
        return cls.fromtimestamp(kernel.clock_read(0))

    @classmethod
    def fromtimestamp(cls, timestamp: float) -> Any:
        return cls(*localtime(timestamp)[:3])

    @classmethod
    def fromordinal(cls, ordinal: int, /) -> Any:
        if to_index(ordinal) < 1:
            raise ValueError("ordinal must be >= 1")
        return cls(*date_of_day(ordinal - EPOCH))

    @classmethod
    def fromisocalendar(cls, year: int, week: int, day: int) -> Any:
        if not 1 <= week <= date(year, 12, 28).isocalendar()[1]:
            raise ValueError(f"Invalid week: {week}")
        if not 1 <= day <= 7:
            raise ValueError(f"Invalid day: {day} (range is [1, 7])")
        in_first_week = date(year, 1, 4)
        return cls.fromordinal(in_first_week.toordinal() - in_first_week.isoweekday() + 7 * (week - 1) + day)

    @classmethod
    def fromisoformat(cls, text: str, /) -> Any:
        check_iso_text(text)
        fields = read_iso_date(text)
        if fields is None:
            raise ValueError(f"Invalid isoformat string: {text!r}")
        return cls(*fields)

    def toordinal(self) -> int:
        return day_number(self.year, self.month) + self.day - 1 + EPOCH

    def weekday(self) -> int:
        """Return 0 for Monday to 6 for Sunday."""
        return (self.toordinal() - 1) % 7

    def isoweekday(self) -> int:
        return self.weekday() + 1

    def isocalendar(self) -> Any:
        return IsoCalendarDate((*iso_week(self.toordinal() - EPOCH), self.isoweekday()))

    def _time_tuple(self, clock: tuple[int, ...], is_summer: int) -> Any:
        day_of_year = self.toordinal() - EPOCH - day_number(self.year, 1) + 1
        return struct_time((*self._fields[:3], *clock, self.weekday(), day_of_year, is_summer))

    def timetuple(self) -> Any:
        return self._time_tuple((0, 0, 0), -1)

    def replace(self, *args: Any, **changes: Any) -> Any:
        return type(self)(*replaced(self._fields, ("year", "month", "day"), args, changes))

    def isoformat(self) -> str:
        return f"{self.year:04}-{self.month:02}-{self.day:02}"

    def strftime(self, format: str) -> str:
        return format_fields(format, self.timetuple(), 0, None, None)

    def ctime(self) -> str:
        return strftime("%c", self.timetuple())

    def __str__(self) -> str:
        return self.isoformat()

    def __repr__(self) -> str:
        return f"{type_name(self)}{self._fields}"

    def __format__(self, spec: str, /) -> str:
        return self.strftime(spec) if spec else str(self)

    def _is_same_kind(self, other: Any) -> bool:
        return isinstance(other, date) and len(other._fields) == len(self._fields)

    def _keys(self, other: Any, is_ordering: bool) -> tuple[Any, Any] | None:
        return (self._fields, other._fields) if self._is_same_kind(other) else None

    def __add__(self, other: Any) -> Any:
        if not isinstance(other, timedelta):
            return NotImplemented
        return type(self)(*date_after_arithmetic(self.toordinal() + other.days))

    def __radd__(self, other: Any) -> Any:
        return self.__add__(other)

    def __sub__(self, other: Any) -> Any:
        if isinstance(other, timedelta):
            return self + timedelta(-other.days)
        return span_of((self.toordinal() - other.toordinal()) * DAY) if self._is_same_kind(other) else NotImplemented


date.min, date.max = date(MINYEAR, 1, 1), date(MAXYEAR, 12, 31)
