"""Enumerations, and the decorators that check and export them."""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING

from ._base import Enum, EnumType
from ._base import MemberProperty as property
from ._kinds import Flag, FlagBoundary, IntEnum, IntFlag, ReprEnum, StrEnum
from ._namespace import auto, member, nonmember

if TYPE_CHECKING:
    from typing import Any

__all__ = [
    "CONFORM", "CONTINUOUS", "EJECT", "KEEP", "NAMED_FLAGS", "STRICT", "UNIQUE", "Enum", "EnumCheck", "EnumMeta",
    "EnumType", "Flag", "FlagBoundary", "IntEnum", "IntFlag", "ReprEnum", "StrEnum", "auto", "global_enum",
    "global_enum_repr", "global_flag_repr", "global_str", "member", "nonmember", "property", "unique", "verify",
]  # fmt: skip

EnumMeta = EnumType
STRICT, CONFORM, EJECT, KEEP = FlagBoundary


class EnumCheck(StrEnum):
    """What `verify` can check."""

    CONTINUOUS = "no skipped integer values"
    NAMED_FLAGS = "multi-flag aliases may not contain unnamed flags"
    UNIQUE = "one name per value"


CONTINUOUS, NAMED_FLAGS, UNIQUE = EnumCheck


def _reject_aliases(enumeration: Any, noun: str) -> None:
    aliases = [f"{name} -> {found.name}" for name, found in enumeration.__members__.items() if name != found.name]
    if aliases:
        raise ValueError(f"{noun} found in {enumeration!r}: {', '.join(aliases)}")


def _reject_gaps(enumeration: Any) -> None:
    values = {found.value for found in enumeration}
    if len(values) < 2:
        return
    expected = range(min(values), max(values))
    if issubclass(enumeration, Flag):
        expected = [1 << bit for bit in range(min(values).bit_length(), max(values).bit_length())]
    missing = ", ".join([str(value) for value in expected if value not in values])
    if missing:
        raise ValueError(f"invalid {enumeration.__noun__} {enumeration.__name__!r}: missing values {missing}"[:256])


def _reject_unnamed_bits(enumeration: Any) -> None:
    singles = enumeration._singles_mask_
    names = [name for name, found in enumeration.__members__.items() if found.value > 0 and found.value & ~singles]
    if not names:
        return
    bits = enumeration._flag_mask_ & ~singles
    who = f"alias {names[0]} is" if len(names) == 1 else f"aliases {', '.join(names[:-1])} and {names[-1]} are"
    what = "value" if bits.bit_count() == 1 else "combined values of"
    advice = "[use enum.show_flag_values(value) for details]"
    raise ValueError(f"invalid Flag {enumeration.__name__!r}: {who} missing {what} {bits:#x} {advice}")


def unique(enumeration: Any) -> Any:
    """Refuses an enumeration in which two names share a value."""
    _reject_aliases(enumeration, "duplicate values")
    return enumeration


class verify:
    """Refuses an enumeration that fails any of the given checks."""

    def __init__(self, *checks: EnumCheck) -> None:
        self.checks = checks

    def __call__(self, enumeration: Any) -> Any:
        if not isinstance(enumeration, EnumType):
            raise TypeError("the 'verify' decorator only works with Enum and Flag")
        for check in self.checks:
            if check is UNIQUE:
                _reject_aliases(enumeration, "aliases")
            elif check is CONTINUOUS:
                _reject_gaps(enumeration)
            elif check is NAMED_FLAGS:
                _reject_unnamed_bits(enumeration)
        return enumeration


def show_flag_values(value: int) -> list[int]:
    """Lists the powers of two that make up a value."""
    return [1 << bit for bit in range(value.bit_length()) if value >> bit & 1]


def _module_name(found: Any) -> str:
    return type(found).__module__.rpartition(".")[2]


def global_enum_repr(self: Any) -> str:
    """Shows a member as a name in its module."""
    return f"{_module_name(self)}.{self._name_}"


def global_flag_repr(self: Any) -> str:
    """Shows a flag as names in its module."""
    module = _module_name(self)
    if self._name_ is None:
        return f"{module}.{type(self).__name__}({self._value_!r})"
    return "|".join([name if name[0].isdigit() else f"{module}.{name}" for name in self._name_.split("|")])


def global_str(self: Any) -> str:
    """Shows a member by its bare name."""
    return f"{type(self).__name__}({self._value_!r})" if self._name_ is None else self._name_


def global_enum(cls: Any, update_str: bool = False) -> Any:
    """Binds an enumeration's members in its module, and shows them as belonging there."""
    describe = global_flag_repr if issubclass(cls, Flag) else global_enum_repr
    # Lambdas, because a library's top-level functions do not bind as methods.
    cls.__repr__ = lambda self: describe(self)
    if update_str or not issubclass(cls, ReprEnum):
        cls.__str__ = lambda self: global_str(self)
    for name, found in cls.__members__.items():
        setattr(sys.modules[cls.__module__], name, found)
    return cls
