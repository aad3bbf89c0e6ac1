"""Time zones, and their offsets as text."""

from __future__ import annotations

from typing import TYPE_CHECKING

from _core.objects.protocols import type_name

from ._spans import DAY, HOUR, MINUTE, SECOND, timedelta

if TYPE_CHECKING:
    from typing import Any

OFFSET_RULE = "offset must be a timedelta strictly between -timedelta(hours=24) and timedelta(hours=24)"


def offset_text(offset: timedelta | None, separator: str) -> str:
    if offset is None:
        return ""
    size = abs(offset._total)
    text = f"{'-' if offset._total < 0 else '+'}{size // HOUR:02}{separator}{size // MINUTE % 60:02}"
    if size % MINUTE:
        text += f"{separator}{size // SECOND % 60:02}"
    return f"{text}.{size % SECOND:06}" if size % SECOND else text


def ask_offset(zone: Any, method: str, moment: Any) -> Any:
    """What a zone's `utcoffset` or `dst` gives, checked."""
    offset = None if zone is None else getattr(zone, method)(moment)
    if offset is not None and not isinstance(offset, timedelta):
        raise TypeError(f"tzinfo.{method}() must return None or timedelta, not '{type_name(offset)}'")
    if offset is not None and abs(offset._total) >= DAY:
        raise ValueError(OFFSET_RULE + ".")
    return offset


def check_zone(zone: Any) -> None:
    if zone is not None and not isinstance(zone, tzinfo):
        raise TypeError(f"tzinfo argument must be None or of a tzinfo subclass, not type '{type_name(zone)}'")


class tzinfo:
    """The base of time zones."""

    __module__ = "datetime"
    __slots__ = ()

    def tzname(self, moment: Any, /) -> Any:
        raise NotImplementedError("a tzinfo subclass must implement tzname()")

    def utcoffset(self, moment: Any, /) -> Any:
        raise NotImplementedError("a tzinfo subclass must implement utcoffset()")

    def dst(self, moment: Any, /) -> Any:
        raise NotImplementedError("a tzinfo subclass must implement dst()")

    def fromutc(self, moment: Any, /) -> Any:
        """Return the local time for a moment in this zone whose fields give the time in UTC."""
        offset, saving = moment.utcoffset(), moment.dst()
        if offset is None or saving is None:
            raise ValueError(f"fromutc: non-None {'utcoffset' if offset is None else 'dst'}() result required")
        standard = moment + (offset - saving)
        return standard + standard.dst()


class timezone(tzinfo):
    """A zone at a fixed distance from UTC."""

    __module__ = "datetime"
    __slots__ = ("_name", "_offset")
    _name: str | None
    _offset: timedelta
    utc: Any = None

    def __new__(cls, offset: timedelta, name: str | None = None) -> Any:
        if not isinstance(offset, timedelta):
            raise TypeError(f"timezone() argument 1 must be datetime.timedelta, not {type_name(offset)}")
        if abs(offset._total) >= DAY:
            raise ValueError(f"{OFFSET_RULE}, not {offset!r}.")
        if name is None and not offset and cls.utc is not None:
            return cls.utc
        zone = object.__new__(cls)
        zone._offset, zone._name = offset, name
        return zone

    def tzname(self, moment: Any, /) -> str:
        if self._name is not None:
            return self._name
        return f"UTC{offset_text(self._offset or None, ':')}"

    def utcoffset(self, moment: Any, /) -> timedelta:
        return self._offset

    def dst(self, moment: Any, /) -> None:
        return None

    def fromutc(self, moment: Any, /) -> Any:
        return moment + self._offset

    def __eq__(self, other: Any) -> Any:
        return self._offset == other._offset if isinstance(other, timezone) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._offset)

    def __str__(self) -> str:
        return self.tzname(None)

    def __repr__(self) -> str:
        if self is timezone.utc:
            return "datetime.timezone.utc"
        return f"datetime.timezone({self._offset!r}{'' if self._name is None else f', {self._name!r}'})"

    def __reduce__(self) -> Any:
        return timezone, (self._offset, self._name)


timezone.utc = timezone(timedelta())
