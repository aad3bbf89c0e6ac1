"""The result of a successful match."""

from __future__ import annotations

from types import GenericAlias
from typing import TYPE_CHECKING

import _kernel as kernel

if TYPE_CHECKING:
    from typing import Any

    from ._pattern import Pattern


class Match:
    """A match. Groups are cut from `_subject`, which is `string` as a plain str or bytes."""

    __module__ = "re"
    __slots__ = ("_registers", "_subject", "endpos", "pos", "re", "string")
    __class_getitem__ = classmethod(GenericAlias)

    def __init__(
        self, pattern: Pattern, string: Any, subject: Any, pos: int, endpos: int, registers: list[int]
    ) -> None:
        self.re = pattern
        self.string = string
        self.pos = pos
        self.endpos = endpos
        self._subject = subject
        self._registers = registers

    def _number(self, group: Any) -> int:
        if type(group) is not int:
            group = group.__index__() if hasattr(group, "__index__") else self.re._names.get(group, -1)
        if group < 0 or group > self.re.groups:
            raise IndexError("no such group")
        return group

    def __getitem__(self, group: int | str) -> Any:
        return kernel.regex_part(self._subject, self._registers, self._number(group), None)

    def group(self, first: int | str = 0, /, *others: int | str) -> Any:
        """Returns the text of one group, or a tuple for several."""
        part = tuple([self._number(group) for group in (first, *others)]) if others else self._number(first)
        return kernel.regex_part(self._subject, self._registers, part, None)

    def groups(self, default: Any = None) -> tuple[Any, ...]:
        """Returns the text of every group from 1 up."""
        return kernel.regex_part(self._subject, self._registers, self.re._numbers, default)

    def groupdict(self, default: Any = None) -> dict[str, Any]:
        """Returns the text of every named group."""
        names = self.re._names
        return {name: kernel.regex_part(self._subject, self._registers, names[name], default) for name in names}

    def start(self, group: int | str = 0, /) -> int:
        return self._registers[2 * self._number(group)]

    def end(self, group: int | str = 0, /) -> int:
        return self._registers[2 * self._number(group) + 1]

    def span(self, group: int | str = 0, /) -> tuple[int, int]:
        register = 2 * self._number(group)
        return self._registers[register], self._registers[register + 1]

    def expand(self, template: str | bytes) -> Any:
        """Fills in a template as `sub` would."""
        empty = self._subject[:0]
        return empty.join(kernel.regex_part(self._subject, self._registers, self.re._template(template), empty))

    @property
    def regs(self) -> tuple[tuple[int, int], ...]:
        return tuple(self.span(number) for number in range(self.re.groups + 1))

    @property
    def lastindex(self) -> int | None:
        number = self._registers[2 * self.re.groups + 2]
        return None if number < 0 else number

    @property
    def lastgroup(self) -> str | None:
        return self.re._names_by_number.get(self._registers[2 * self.re.groups + 2])

    def __repr__(self) -> str:
        return f"<re.Match object; span={self.span()}, match={repr(self[0])[:50]}>"

    def __copy__(self) -> Match:
        return self

    def __deepcopy__(self, memo: Any) -> Match:
        return self
