"""`timedelta`, which does its arithmetic on a whole number of microseconds."""

from __future__ import annotations

from typing import TYPE_CHECKING

from _core.objects.protocols import type_name

from ._ordering import Ordered, read_only

if TYPE_CHECKING:
    from typing import Any

SECOND = 1_000_000
MINUTE = 60 * SECOND
HOUR = 60 * MINUTE
DAY = 24 * HOUR
MOST_DAYS = 999_999_999
UNITS = (
    ("days", DAY),
    ("seconds", SECOND),
    ("microseconds", 1),
    ("milliseconds", 1000),
    ("minutes", MINUTE),
    ("hours", HOUR),
    ("weeks", 7 * DAY),
)


def nearest_quotient(numerator: int, denominator: int) -> int:
    """A half goes to the even side."""
    if denominator < 0:
        numerator, denominator = -numerator, -denominator
    quotient, remainder = divmod(numerator, denominator)
    return quotient + (2 * remainder + quotient % 2 > denominator)


def span_of(microseconds: int, cls: Any = None) -> Any:
    days, rest = divmod(microseconds, DAY)
    if abs(days) > MOST_DAYS:
        raise OverflowError(f"days={days}; must have magnitude <= {MOST_DAYS}")
    span = object.__new__(cls or timedelta)
    span._fields = days, *divmod(rest, SECOND)
    span._total = microseconds
    return span


class timedelta(Ordered):
    """The time between two dates or moments."""

    __module__ = "datetime"
    __slots__ = ("_total",)
    _total: int
    min: Any
    max: Any
    resolution: Any
    days, seconds, microseconds = read_only(0), read_only(1), read_only(2)

    def __new__(
        cls,
        days: float = 0,
        seconds: float = 0,
        microseconds: float = 0,
        milliseconds: float = 0,
        minutes: float = 0,
        hours: float = 0,
        weeks: float = 0,
    ) -> Any:
        numerator, denominator = 0, 1
        for amount, (name, unit) in zip((days, seconds, microseconds, milliseconds, minutes, hours, weeks), UNITS):
            if not isinstance(amount, (int, float)):
                raise TypeError(f"unsupported type for timedelta {name} component: {type_name(amount)}")
            if amount:
                top, bottom = amount.as_integer_ratio()
                numerator, denominator = numerator * bottom + top * unit * denominator, denominator * bottom
        return span_of(nearest_quotient(numerator, denominator), cls)

    def _keys(self, other: Any, is_ordering: bool) -> tuple[Any, Any] | None:
        return (self._total, other._total) if isinstance(other, timedelta) else None

    def total_seconds(self) -> float:
        return self._total / SECOND

    def __repr__(self) -> str:
        parts = [f"{name}={amount}" for amount, (name, _) in zip(self._fields, UNITS) if amount]
        return f"{type_name(self)}({', '.join(parts) or 0})"

    def __str__(self) -> str:
        days, seconds, microseconds = self._fields
        text = f"{seconds // 3600}:{seconds // 60 % 60:02}:{seconds % 60:02}"
        if days:
            text = f"{days} {'day' if abs(days) == 1 else 'days'}, {text}"
        return f"{text}.{microseconds:06}" if microseconds else text

    def __bool__(self) -> bool:
        return self._total != 0

    def __neg__(self) -> timedelta:
        return span_of(-self._total)

    def __pos__(self) -> timedelta:
        return span_of(self._total)

    def __abs__(self) -> timedelta:
        return span_of(abs(self._total))

    def __add__(self, other: Any) -> Any:
        return span_of(self._total + other._total) if isinstance(other, timedelta) else NotImplemented

    def __sub__(self, other: Any) -> Any:
        return span_of(self._total - other._total) if isinstance(other, timedelta) else NotImplemented

    def __mul__(self, other: Any) -> Any:
        if not isinstance(other, (int, float)):
            return NotImplemented
        top, bottom = other.as_integer_ratio()
        return span_of(nearest_quotient(self._total * top, bottom))

    __rmul__ = __mul__

    def __truediv__(self, other: Any) -> Any:
        if isinstance(other, timedelta):
            return self._total / other._total
        if not isinstance(other, (int, float)):
            return NotImplemented
        top, bottom = other.as_integer_ratio()
        return span_of(nearest_quotient(self._total * bottom, top))

    def __floordiv__(self, other: Any) -> Any:
        if isinstance(other, timedelta):
            return self._total // other._total
        return span_of(self._total // other) if isinstance(other, int) else NotImplemented

    def __mod__(self, other: Any) -> Any:
        return span_of(self._total % other._total) if isinstance(other, timedelta) else NotImplemented

    def __divmod__(self, other: Any) -> Any:
        return (self // other, self % other) if isinstance(other, timedelta) else NotImplemented


timedelta.min = span_of(-MOST_DAYS * DAY)
timedelta.max = span_of((MOST_DAYS + 1) * DAY - 1)
timedelta.resolution = span_of(1)
