"""Facts about months and weeks, and calendars of a month as text."""

from __future__ import annotations

from typing import TYPE_CHECKING

from _calendar import DAY, MONTHS, WEEKDAYS, day_number, month_length

if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

MONDAY, TUESDAY, WEDNESDAY, THURSDAY, FRIDAY, SATURDAY, SUNDAY = range(7)
day_name = list(WEEKDAYS)
day_abbr = [name[:3] for name in day_name]
month_name = ["", *MONTHS.split()]
month_abbr = [name[:3] for name in month_name]


class IllegalMonthError(ValueError):
    def __str__(self) -> str:
        return f"bad month number {self.args[0]!r}; must be 1-12"


def isleap(year: int) -> bool:
    return month_length(year, 2) == 29


def leapdays(y1: int, y2: int) -> int:
    """Return the number of leap years from one year up to, but not including, another."""
    return day_number(y2, 1) - day_number(y1, 1) - 365 * (y2 - y1)


def monthrange(year: int, month: int) -> tuple[int, int]:
    """Return the weekday on which a month starts, and its length."""
    if not 1 <= month <= 12:
        raise IllegalMonthError(month)
    return (day_number(year, month) + 3) % 7, month_length(year, month)


def weekday(year: int, month: int, day: int) -> int:
    """Return 0 for Monday to 6 for Sunday."""
    from datetime import date

    return date(year, month, day).weekday()


def timegm(moment: Any) -> int:
    """Return the seconds since 1970 of a date and time in UTC."""
    year, month, day, hour, minute, second = moment[:6]
    return (day_number(year, month) + day - 1) * DAY + hour * 3600 + minute * 60 + second


class Calendar:
    """Lays months out in whole weeks."""

    def __init__(self, firstweekday: int = 0) -> None:
        self.firstweekday = firstweekday

    def _days(self, year: int, month: int) -> range:
        """The days of a month's weeks, counted from its first, which is 1."""
        start, length = monthrange(year, month)
        before = (start - self.firstweekday) % 7
        return range(1 - before, length + 1 + -(before + length) % 7)

    def iterweekdays(self) -> Iterator[int]:
        return ((self.firstweekday + index) % 7 for index in range(7))

    def itermonthdays(self, year: int, month: int) -> Iterator[int]:
        return (day if 1 <= day <= month_length(year, month) else 0 for day in self._days(year, month))

    def itermonthdays2(self, year: int, month: int) -> Iterator[tuple[int, int]]:
        return ((day, (self.firstweekday + index) % 7) for index, day in enumerate(self.itermonthdays(year, month)))

    def itermonthdates(self, year: int, month: int) -> Iterator[Any]:
        from datetime import date, timedelta

        return (date(year, month, 1) + timedelta(day - 1) for day in self._days(year, month))

    def monthdayscalendar(self, year: int, month: int) -> list[list[int]]:
        return _in_weeks(list(self.itermonthdays(year, month)))

    def monthdatescalendar(self, year: int, month: int) -> list[list[Any]]:
        return _in_weeks(list(self.itermonthdates(year, month)))


def _in_weeks(days: list[Any]) -> list[list[Any]]:
    return [days[start : start + 7] for start in range(0, len(days), 7)]


class TextCalendar(Calendar):
    def formatweekheader(self, width: int) -> str:
        names = day_name if width >= 9 else day_abbr
        return " ".join([names[day][:width].center(width) for day in self.iterweekdays()])

    def formatmonth(self, theyear: int, themonth: int, w: int = 0, l: int = 0) -> str:  # noqa: E741
        """Return a month with `w` columns for each day and `l` lines for each week."""
        width = max(w, 2)
        weeks = self.monthdayscalendar(theyear, themonth)
        lines = [f"{month_name[themonth]} {theyear}".center(7 * width + 6), self.formatweekheader(width)]
        lines += [" ".join([f"{day or '':>2}".center(width) for day in week]) for week in weeks]
        return "".join([line.rstrip() + "\n" * max(l, 1) for line in lines])

    def prmonth(self, theyear: int, themonth: int, w: int = 0, l: int = 0) -> None:  # noqa: E741
        print(self.formatmonth(theyear, themonth, w, l), end="")


_shared = TextCalendar()
monthcalendar, weekheader = _shared.monthdayscalendar, _shared.formatweekheader
month, prmonth = _shared.formatmonth, _shared.prmonth


def firstweekday() -> int:
    return _shared.firstweekday


def setfirstweekday(firstweekday: int) -> None:
    _shared.firstweekday = firstweekday
