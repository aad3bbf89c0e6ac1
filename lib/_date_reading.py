"""`strptime`: reads a date and time by turning its format into a regular expression."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

from _calendar import COMPOUNDS, DAY, MONTHS, WEEKDAYS, date_of_day, day_number, gmtime, month_length, struct_time
from _core.objects.protocols import type_name

if TYPE_CHECKING:
    from typing import Any

SHORT_MONTHS = [name[:3].lower() for name in MONTHS.split()]
# Stands in where a date has no year, and so may be the 29th of February.
LEAP_YEAR = 1904
PATTERNS = {
    "Y": r"\d{4}",
    "y": r"\d\d",
    "m": "1[012]|0?[1-9]",
    "B": MONTHS.replace(" ", "|"),
    "b": "|".join(SHORT_MONTHS),
    "d": r"3[01]|[12]\d|[0 ]?[1-9]",
    "j": r"36[0-6]|3[0-5]\d|[12]\d\d|0?[1-9]\d|0?0?[1-9]",
    "A": "|".join(WEEKDAYS),
    "a": "|".join([name[:3] for name in WEEKDAYS]),
    "H": r"2[0-3]|[01]?\d",
    "I": "1[012]|0?[1-9]",
    "p": "am|pm",
    "M": r"[0-5]?\d",
    "S": r"6[01]|[0-5]?\d",
    "f": r"\d{1,6}",
    "z": r"[-+]\d\d:?[0-5]\d|Z",
    "Z": "utc|gmt",
}


def _pattern_for(format: str) -> str:
    def translate(found: Any) -> str:
        piece, letter = found[0], found[0][1:]
        if piece[0] != "%" or letter == "%":
            return r"\s+" if piece.isspace() else re.escape(piece[0])
        if letter in ("c", "x", "X"):
            return _pattern_for(COMPOUNDS[letter].replace("%e", "%d"))
        if letter and letter in "UWGVuw":
            raise NotImplementedError(f"strptime() does not support %{letter}")
        if letter not in PATTERNS:
            raise ValueError(f"{letter!r} is a bad directive in format {format!r}")
        return f"(?P<{letter}>{PATTERNS[letter]})"

    return re.sub(r"%.?|\s+|.", translate, format)


def _match(text: Any, format: Any) -> dict[str, str]:
    for position, argument in enumerate((text, format), 1):
        if not isinstance(argument, str):
            raise TypeError(f"strptime() argument {position} must be str, not {type_name(argument)}")
    found: Any = re.match(_pattern_for(format), text, re.IGNORECASE)
    if found is None:
        raise ValueError(f"time data {text!r} does not match format {format!r}")
    if found.end() < len(text):
        raise ValueError(f"unconverted data remains: {text[found.end() :]}")
    return found.groupdict()


def _date_in(parts: dict[str, str]) -> tuple[int, int, int]:
    year = 1969 + (int(parts["y"]) - 69) % 100 if "y" in parts else int(parts.get("Y", 1900))
    if "j" in parts:
        return date_of_day(day_number(year, 1) + int(parts["j"]) - 1)
    name = parts.get("B") or parts.get("b")
    month = SHORT_MONTHS.index(name[:3].lower()) + 1 if name else int(parts.get("m", 1))
    day = int(parts.get("d", 1))
    if day > month_length(year if "y" in parts or "Y" in parts else LEAP_YEAR, month):
        raise ValueError("day is out of range for month")
    return year, month, day


def read_moment(text: str, format: str) -> tuple[Any, int | None]:
    """The fields from the year to the microsecond, and the seconds east of UTC if they are given."""
    parts = _match(text, format)
    hour = int(parts["I"]) % 12 + 12 * (parts.get("p", "").lower() == "pm") if "I" in parts else int(parts.get("H", 0))
    clock = hour, int(parts.get("M", 0)), int(parts.get("S", 0)), int(parts.get("f", "").ljust(6, "0"))
    zone = parts.get("z", "").upper().replace("Z", "+0000")
    offset = int(zone[:3]) * 3600 + int(zone[0] + zone[-2:]) * 60 if zone else None
    return _date_in(parts) + clock, offset


def read_struct_time(text: str, format: str) -> Any:
    fields, offset = read_moment(text, format)
    year, month, day = fields[:3]
    midnight = gmtime((day_number(LEAP_YEAR if day > month_length(year, month) else year, month) + day - 1) * DAY)
    return struct_time((*fields[:6], *midnight[6:8], -1, None, offset))
