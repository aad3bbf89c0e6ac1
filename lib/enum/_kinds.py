"""Enumerations of ints, strs and bit flags."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ._base import Enum
from ._namespace import auto

if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any, Self

# The public module. Each class body's `__module__` is taken from here.
__name__ = "enum"


class ReprEnum(Enum):
    """An enumeration whose members print and format as their data type does."""

    @classmethod
    def __complete__(cls) -> None:
        super().__complete__()
        if cls.__bases__ == (Enum,) or ReprEnum not in cls.__bases__:
            return
        data_type = cls._member_type_
        if data_type is object:
            raise TypeError("ReprEnum subclasses must be mixed with a data type (i.e. int, str, float, etc.)")
        parent = cls.__bases__[-1]
        if cls.__str__ is parent.__str__:
            cls.__str__ = data_type.__repr__ if data_type.__str__ is object.__str__ else data_type.__str__
        if cls.__format__ is parent.__format__:
            cls.__format__ = data_type.__format__


class IntEnum(int, ReprEnum):
    """An enumeration whose members are ints."""


class StrEnum(str, ReprEnum):
    """An enumeration whose members are strs."""

    def __new__(cls, *values: Any) -> Self:
        if len(values) == 1 and not isinstance(values[0], str):
            raise TypeError(f"{values[0]!r} is not a string")
        return str.__new__(cls, *values)

    @staticmethod
    def _generate_next_value_(name: str, start: int, count: int, last_values: list[Any]) -> Any:
        return name.lower()


class FlagBoundary(StrEnum):
    """What a flag does with unnamed bits: raise, drop them, turn into an int, or keep them."""

    STRICT = auto()
    CONFORM = auto()
    EJECT = auto()
    KEEP = auto()


def _is_single_bit(value: int) -> bool:
    return value > 0 and value & (value - 1) == 0


def _signed_binary(value: int, width: int) -> str:
    return f"0b{int(value < 0)} {value & ((1 << width) - 1):0{width}b}"


def _out_of_bounds(cls: Any, value: int) -> ValueError:
    width = max(value.bit_length(), cls._flag_mask_.bit_length())
    given = _signed_binary(value, width)
    allowed = _signed_binary(cls._flag_mask_, width)
    return ValueError(f"{cls!r} invalid value {value!r}\n    given {given}\n  allowed {allowed}")


def _combination(cls: Any, value: int) -> Any:
    """Makes the unnamed member for a set of bits."""
    parts = [part for part in cls if part._value_ & value]
    if value & ~cls._singles_mask_:
        wider = [part for part in cls._member_map_.values() if part._value_ and part._value_ & value == part._value_]
        parts += [part for part in dict.fromkeys(wider) if part not in parts]
    unnamed = value
    for part in parts:
        unnamed &= ~part._value_
    names = [part._name_ for part in parts]
    if unnamed and parts:
        names.append(cls._numeric_repr_(unnamed))
    made = object.__new__(cls) if cls._member_type_ is object else cls._member_type_.__new__(cls, value)
    made._value_ = value
    made._name_ = "|".join(names) or None
    return made


def _bits_of(flag: Flag, other: Any) -> Any:
    if isinstance(other, type(flag)):
        return other._value_
    data_type = type(flag)._member_type_
    return other if data_type is not object and isinstance(other, data_type) else NotImplemented


class Flag(Enum, boundary=FlagBoundary.STRICT):
    """An enumeration of bits, whose members combine with `|`, `&`, `^` and `~`."""

    __noun__ = "flag"
    __overrides__ = (
        *Enum.__overrides__,
        "__or__",
        "__and__",
        "__xor__",
        "__ror__",
        "__rand__",
        "__rxor__",
        "__invert__",
    )
    _numeric_repr_ = repr

    @staticmethod
    def _generate_next_value_(name: str, start: int, count: int, last_values: list[Any]) -> Any:
        return 1 << max(last_values).bit_length() if last_values else start

    @classmethod
    def __is_listed__(cls, value: Any) -> bool:
        return isinstance(value, int) and _is_single_bit(value)

    @classmethod
    def __complete__(cls: Any) -> None:
        named = singles = 0
        for value in cls._value2member_map_:
            if isinstance(value, int):
                named |= value
                singles |= value if _is_single_bit(value) else 0
        cls._flag_mask_ = named
        cls._singles_mask_ = singles
        cls._all_bits_ = (1 << named.bit_length()) - 1

    @classmethod
    def _missing_(cls: Any, value: Any) -> Any:
        if not isinstance(value, int):
            return None
        bits = value
        span = cls._all_bits_
        if not ~span <= value <= span or value & (span ^ cls._flag_mask_):
            if cls._boundary_ is FlagBoundary.STRICT:
                raise _out_of_bounds(cls, value)
            if cls._boundary_ is FlagBoundary.EJECT:
                return value
            if cls._boundary_ is FlagBoundary.CONFORM:
                bits &= cls._flag_mask_
            elif bits < 0:
                bits += max(span + 1, 1 << bits.bit_length())
        if bits < 0:
            bits += span + 1
        if bits not in cls._value2member_map_:
            cls._value2member_map_[bits] = _combination(cls, int(bits))
        return cls._value2member_map_[bits]

    def __contains__(self, other: Any) -> bool:
        if not isinstance(other, type(self)):
            operands = f"{type(other).__qualname__!r} and {type(self).__qualname__!r}"
            raise TypeError(f"unsupported operand type(s) for 'in': {operands}")
        return other._value_ & self._value_ == other._value_

    def __iter__(self) -> Iterator[Any]:
        return (part for part in type(self) if part._value_ & self._value_)

    def __len__(self) -> int:
        return self._value_.bit_count()

    def __bool__(self) -> bool:
        return bool(self._value_)

    def __repr__(self) -> str:
        name = "" if self._name_ is None else f".{self._name_}"
        return f"<{type(self).__name__}{name}: {self._value_!r}>"

    def __str__(self) -> str:
        return type(self).__name__ + (f"({self._value_!r})" if self._name_ is None else f".{self._name_}")

    def __or__(self, other: Any) -> Any:
        bits = _bits_of(self, other)
        return bits if bits is NotImplemented else type(self)(self._value_ | bits)

    def __and__(self, other: Any) -> Any:
        bits = _bits_of(self, other)
        return bits if bits is NotImplemented else type(self)(self._value_ & bits)

    def __xor__(self, other: Any) -> Any:
        bits = _bits_of(self, other)
        return bits if bits is NotImplemented else type(self)(self._value_ ^ bits)

    __ror__ = __or__
    __rand__ = __and__
    __rxor__ = __xor__

    def __invert__(self) -> Any:
        cls = type(self)
        if cls._boundary_ in (FlagBoundary.EJECT, FlagBoundary.KEEP):
            return cls(~self._value_)
        return cls(cls._singles_mask_ & ~self._value_)


class IntFlag(int, ReprEnum, Flag, boundary=FlagBoundary.KEEP):
    """A flag whose members are ints."""
