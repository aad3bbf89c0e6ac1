"""`datetime`: a date with a time of day."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _calendar import mktime
from _core.objects.protocols import type_name

from ._dates import EPOCH, check_iso_text, checked_date, date, date_after_arithmetic, format_fields, read_iso_date
from ._dates import replaced
from ._ordering import read_only
from ._spans import DAY, HOUR, MINUTE, SECOND, span_of, timedelta
from ._times import LARGEST, TIME_FIELDS, checked_time, read_iso_time, since_midnight, time, time_arguments, time_text
from ._zones import ask_offset, check_zone, timezone

if TYPE_CHECKING:
    from typing import Any


def _from_microseconds(cls: Any, total: int, zone: Any) -> Any:
    """The moment whose clock reads this long after the start of 1970."""
    days, rest = divmod(total, DAY)
    clock = rest // HOUR, rest // MINUTE % 60, rest // SECOND % 60, rest % SECOND
    return cls(*date_after_arithmetic(days + EPOCH), *clock, zone)


def _in_zone(cls: Any, universal: int, zone: Any) -> Any:
    check_zone(zone)
    if zone is None:
        return _from_microseconds(cls, universal + kernel.clock_zone(universal // SECOND)[0] * SECOND, None)
    return zone.fromutc(_from_microseconds(cls, universal, zone))


class datetime(date):
    """A date and a time of day, perhaps in a zone."""

    __module__ = "datetime"
    __slots__ = ()
    resolution = timedelta.resolution
    hour, minute, second, microsecond = read_only(3), read_only(4), read_only(5), read_only(6)
    tzinfo, fold = read_only(7), read_only(8)

    def __new__(
        cls,
        year: int,
        month: int,
        day: int,
        hour: int = 0,
        minute: int = 0,
        second: int = 0,
        microsecond: int = 0,
        tzinfo: Any = None,
        *,
        fold: int = 0,
    ) -> Any:
        made = object.__new__(cls)
        made._fields = checked_date(year, month, day) + checked_time((hour, minute, second, microsecond), tzinfo, fold)
        return made

    @classmethod
    def now(cls, tz: Any = None) -> Any:
        return cls.fromtimestamp(kernel.clock_read(0), tz)

    @classmethod
    def utcnow(cls) -> Any:
        return cls.utcfromtimestamp(kernel.clock_read(0))

    @classmethod
    def fromtimestamp(cls, timestamp: float, tz: Any = None) -> Any:
        return _in_zone(cls, timedelta(seconds=timestamp)._total, tz)

    @classmethod
    def utcfromtimestamp(cls, timestamp: float, /) -> Any:
        return _from_microseconds(cls, timedelta(seconds=timestamp)._total, None)

    @classmethod
    def combine(cls, date: Any, time: Any, tzinfo: Any = kernel.MISSING) -> Any:
        zone = time.tzinfo if tzinfo is kernel.MISSING else tzinfo
        return cls(
            date.year, date.month, date.day, time.hour, time.minute, time.second, time.microsecond, zone, fold=time.fold
        )

    @classmethod
    def fromisoformat(cls, text: str, /) -> Any:
        check_iso_text(text)
        length = 10 if text[4:5] == "-" else 8
        day: Any = read_iso_date(text[:length])
        clock = read_iso_time(text[length + 1 :]) if text[length:] else []
        if day is None or clock is None:
            raise ValueError(f"Invalid isoformat string: {text!r}")
        return cls(*day, *clock)

    @classmethod
    def strptime(cls, text: str, format: str, /) -> Any:
        """Read a moment that is laid out as `strftime` would with this format."""
        from _date_reading import read_moment

        fields, offset = read_moment(text, format)
        return cls(*fields, tzinfo=None if offset is None else timezone(timedelta(seconds=offset)))

    def date(self) -> Any:
        return date(*self._fields[:3])

    def time(self) -> Any:
        return time(*self._fields[3:7], fold=self.fold)

    def timetz(self) -> Any:
        return time(*self._fields[3:8], fold=self.fold)

    def utcoffset(self) -> Any:
        return ask_offset(self.tzinfo, "utcoffset", self)

    def dst(self) -> Any:
        return ask_offset(self.tzinfo, "dst", self)

    def tzname(self) -> str | None:
        return None if self.tzinfo is None else self.tzinfo.tzname(self)

    def _reading(self) -> int:
        """The microseconds since 1970 began on its own clock."""
        return (self.toordinal() - EPOCH) * DAY + since_midnight(self._fields[3:])

    def _universal(self) -> int:
        offset = self.utcoffset()
        if offset is None:
            return int(mktime(self.timetuple())) * SECOND + self.microsecond
        return self._reading() - offset._total

    def timestamp(self) -> float:
        return self._universal() / SECOND

    def astimezone(self, tz: Any = None) -> Any:
        universal = self._universal()
        if tz is None:
            seconds, name = kernel.clock_zone(universal // SECOND)
            tz = timezone(timedelta(seconds=seconds), name)
        return self if tz is self.tzinfo else _in_zone(type(self), universal, tz)

    def timetuple(self) -> Any:
        saving = self.dst()
        return self._time_tuple(self._fields[3:6], -1 if saving is None else int(bool(saving)))

    def utctimetuple(self) -> Any:
        universal = self - (self.utcoffset() or timedelta())
        return universal._time_tuple(universal._fields[3:6], 0)

    def replace(self, *args: Any, **changes: Any) -> Any:
        *fields, fold = replaced(self._fields, ("year", "month", "day", *TIME_FIELDS), args, changes)
        return type(self)(*fields, fold=fold)

    def isoformat(self, sep: str = "T", timespec: str = "auto") -> str:
        return date.isoformat(self) + sep + time_text(self._fields[3:], self.utcoffset(), timespec)

    def strftime(self, format: str) -> str:
        return format_fields(format, self.timetuple(), self.microsecond, self.utcoffset(), self.tzname())

    def __str__(self) -> str:
        return self.isoformat(" ")

    def __repr__(self) -> str:
        return f"{type_name(self)}({self.year}, {self.month}, {self.day}, {time_arguments(self._fields[3:], True)})"

    def __reduce__(self) -> Any:
        return type(self), self._fields[:-1]

    def _key(self) -> tuple[bool, int]:
        offset = self.utcoffset()
        return offset is None, self._reading() - (0 if offset is None else offset._total)

    def _keys(self, other: Any, is_ordering: bool) -> tuple[Any, Any] | None:
        if not isinstance(other, datetime):
            if is_ordering and isinstance(other, date):
                raise TypeError(f"can't compare {type_name(self)} to {type_name(other)}")
            return None
        if self.tzinfo is other.tzinfo:
            return self._fields[:7], other._fields[:7]
        own, others = self._key(), other._key()
        if is_ordering and own[0] != others[0]:
            raise TypeError("can't compare offset-naive and offset-aware datetimes")
        return own, others

    def __add__(self, other: Any) -> Any:
        if not isinstance(other, timedelta):
            return NotImplemented
        return _from_microseconds(type(self), self._reading() + other._total, self.tzinfo)

    def __sub__(self, other: Any) -> Any:
        if isinstance(other, timedelta):
            return self + -other
        if not isinstance(other, datetime):
            return NotImplemented
        if self.tzinfo is other.tzinfo:
            return span_of(self._reading() - other._reading())
        own, others = self._key(), other._key()
        if own[0] != others[0]:
            raise TypeError("can't subtract offset-naive and offset-aware datetimes")
        return span_of(own[1] - others[1])


datetime.min, datetime.max = datetime(1, 1, 1), datetime(9999, 12, 31, *LARGEST)
