"""The part of `time` that deals in dates."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.protocols import to_index, type_name
from _records import Record

if TYPE_CHECKING:
    from typing import Any

DAY = 86400
HALF_YEAR = 182 * DAY
LATEST_TIME = 2**52
WEEKDAYS = ("Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday")
MONTHS = "January February March April May June July August September October November December"
DAYS_BEFORE_MONTH = (0, 31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334)
FIELD_LIMITS = ((1, "month", 12), (2, "day of month", 31), (3, "hour", 23), (4, "minute", 59), (5, "seconds", 61))
# The directives that stand for others.
COMPOUNDS = {
    "c": "%a %b %e %H:%M:%S %Y",
    "D": "%m/%d/%y",
    "F": "%Y-%m-%d",
    "h": "%b",
    "r": "%I:%M:%S %p",
    "R": "%H:%M",
    "T": "%H:%M:%S",
    "x": "%m/%d/%y",
    "X": "%H:%M:%S",
}


class struct_time(Record):
    """A date and a time of day."""

    __module__ = "time"
    _fields = ("tm_year", "tm_mon", "tm_mday", "tm_hour", "tm_min", "tm_sec", "tm_wday", "tm_yday", "tm_isdst")
    _extras = ("tm_zone", "tm_gmtoff")


def day_number(year: int, month: int) -> int:
    """The days from the start of 1970 to the start of a month."""
    leap_years = year if month > 2 else year - 1
    leap_days = leap_years // 4 - leap_years // 100 + leap_years // 400 - 477
    return (year - 1970) * 365 + leap_days + DAYS_BEFORE_MONTH[month - 1]


def month_length(year: int, month: int) -> int:
    return day_number(year + month // 12, month % 12 + 1) - day_number(year, month)


def date_of_day(days: int) -> tuple[int, int, int]:
    """The year, month and day that come this many days after the start of 1970."""
    year = 1971 + days * 400 // 146097
    while day_number(year, 1) > days:
        year -= 1
    month = min((days - day_number(year, 1)) // 29 + 1, 12)
    while day_number(year, month) > days:
        month -= 1
    return year, month, days - day_number(year, month) + 1


def iso_week(days: int) -> tuple[int, int]:
    """The year and the number of a day's week, which belongs to the year of its Thursday."""
    thursday = days - (days + 3) % 7 + 3
    year = date_of_day(thursday)[0]
    return year, (thursday - day_number(year, 1)) // 7 + 1


def _whole_seconds(seconds: Any) -> int:
    if seconds is None:
        seconds = kernel.clock_read(0)
    if seconds != seconds:
        raise ValueError("Invalid value NaN (not a number)")
    if abs(seconds if isinstance(seconds, float) else to_index(seconds)) > LATEST_TIME:
        raise OverflowError("timestamp out of range for platform time_t")
    return int(seconds // 1)


def _split(seconds: int, offset: int, zone: str, is_summer: bool) -> Any:
    days, rest = divmod(seconds + offset, DAY)
    date = date_of_day(days)
    counts = (days + 3) % 7, days - day_number(date[0], 1) + 1, int(is_summer)
    return struct_time((*date, rest // 3600, rest // 60 % 60, rest % 60, *counts, zone, offset))


def _winter_and_summer(seconds: int) -> list[tuple[int, str]]:
    new_year = day_number(gmtime(seconds)[0], 1) * DAY
    return sorted([kernel.clock_zone(new_year), kernel.clock_zone(new_year + HALF_YEAR)])


def zone_facts() -> dict[str, Any]:
    winter, summer = _winter_and_summer(_whole_seconds(None))
    daylight = int(winter[0] != summer[0])
    return {"timezone": -winter[0], "altzone": -summer[0], "daylight": daylight, "tzname": (winter[1], summer[1])}


def gmtime(seconds: float | None = None, /) -> Any:
    """Return the date and time in UTC, by default now."""
    return _split(_whole_seconds(seconds), 0, "GMT", False)


def localtime(seconds: float | None = None, /) -> Any:
    """Return the local date and time, by default now."""
    moment = _whole_seconds(seconds)
    offset, zone = kernel.clock_zone(moment)
    return _split(moment, offset, zone, offset > _winter_and_summer(moment)[0][0])


def _fields_of(moment: Any, caller: str) -> list[int]:
    if not isinstance(moment, tuple):
        raise TypeError("Tuple or struct_time argument required")
    if len(moment) != 9:
        raise TypeError(f"{caller}(): illegal time tuple argument")
    return [to_index(field) for field in moment]


def _checked_fields(moment: Any, caller: str) -> list[int]:
    fields = _fields_of(moment, caller)
    for index, name, largest in FIELD_LIMITS:
        if not 0 <= fields[index] <= largest:
            raise ValueError(f"{name} out of range")
    for index in (1, 2, 7):
        fields[index] = fields[index] or 1
    fields[6] %= 7
    return fields


def mktime(moment: Any, /) -> float:
    """Return the seconds since 1970 of a local date and time."""
    year, month, day, hour, minute, second, _, _, is_summer = _fields_of(moment, "mktime")
    days = day_number(year + (month - 1) // 12, (month - 1) % 12 + 1) + day - 1
    local = _whole_seconds(days * DAY + hour * 3600 + minute * 60 + second)
    if is_summer >= 0:
        return float(local - _winter_and_summer(local)[is_summer > 0][0])
    return float(local - kernel.clock_zone(local - kernel.clock_zone(local)[0])[0])


def _directives(moment: Any, caller: str) -> dict[str, str]:
    year, month, day, hour, minute, second, weekday, yearday, _ = _checked_fields(moment, caller)
    from_sunday = (weekday + 1) % 7
    month_name = MONTHS.split()[month - 1]
    offset = getattr(moment, "tm_gmtoff", None) or 0
    two_digits = {"d": day, "H": hour, "I": (hour - 1) % 12 + 1, "m": month, "M": minute, "S": second, "y": year % 100}
    two_digits |= {"C": year // 100, "U": (yearday + 6 - from_sunday) // 7, "W": (yearday + 6 - weekday) // 7}
    week_year, two_digits["V"] = iso_week(day_number(year, month) + day - 1)
    return {letter: f"{number:02}" for letter, number in two_digits.items()} | {
        "a": WEEKDAYS[weekday][:3],
        "A": WEEKDAYS[weekday],
        "b": month_name[:3],
        "B": month_name,
        "e": f"{day:2}",
        "G": str(week_year),
        "j": f"{yearday:03}",
        "k": f"{hour:2}",
        "l": f"{two_digits['I']:2}",
        "p": "AM" if hour < 12 else "PM",
        "P": "am" if hour < 12 else "pm",
        "u": str(weekday + 1),
        "w": str(from_sunday),
        "Y": str(year),
        "z": f"{'-' if offset < 0 else '+'}{abs(offset) // 3600:02}{abs(offset) // 60 % 60:02}",
        "Z": getattr(moment, "tm_zone", None) or "",
        "n": "\n",
        "t": "\t",
        "%": "%",
    }


def _expand(template: str, directives: dict[str, str]) -> str:
    text = ""
    characters = iter(template)
    for character in characters:
        if character != "%":
            text += character
            continue
        letter = next(characters, "%")
        if letter == "-":
            text += _expand("%" + next(characters, ""), directives).lstrip("0 ") or "0"
        elif letter in COMPOUNDS:
            text += _expand(COMPOUNDS[letter], directives)
        elif letter in directives:
            text += directives[letter]
        else:
            raise ValueError(f"the directive %{letter} is not supported")
    return text


def strftime(template: str, moment: Any = kernel.MISSING, /) -> str:
    """Format a date and time, by default the local time now."""
    if not isinstance(template, str):
        raise TypeError(f"strftime() argument 1 must be str, not {type_name(template)}")
    return _expand(template, _directives(localtime() if moment is kernel.MISSING else moment, "strftime"))


def asctime(moment: Any = kernel.MISSING, /) -> str:
    """Format a date and time like "Sat Jun  6 16:26:11 1998"."""
    return _expand("%c", _directives(localtime() if moment is kernel.MISSING else moment, "asctime"))


def ctime(seconds: float | None = None, /) -> str:
    return asctime(localtime(seconds))
