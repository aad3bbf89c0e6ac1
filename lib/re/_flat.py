"""Lays out a program as one tuple for the primitive `regex_find`. Its parts refer to each other by offset.

- The header: prefix, register count, entry, shortest match, whether anchored, guard, table of the leading run.
- A step: operation, next, other, value, low, high, table of `chars`, guard. TEXT has the offset of its code points in
  `value`, and their count in `low`.
- A table: a bool for each code point below WIDE, and one for all the rest, which is None if they differ.

The offset 0 stands for no table. The tuple ends in a table, so no read from a valid offset can overrun.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from ._charset import WIDE
from ._program import TEXT

if TYPE_CHECKING:
    from typing import Any

    from ._charset import CharSet
    from ._program import Program, Step

_HEADER_SIZE = 7
_STEP_SIZE = 8


def _place_steps(entry: Step) -> dict[Step, int]:
    offsets = {entry: _HEADER_SIZE}
    steps = [entry]
    for step in steps:
        for successor in (step.next, step.other):
            if successor not in offsets:
                offsets[successor] = _HEADER_SIZE + len(steps) * _STEP_SIZE
                steps.append(successor)
    return offsets


class _Data:
    """What follows the steps."""

    def __init__(self, start: int) -> None:
        self.start = start
        self.items: list[Any] = []

    def add(self, items: list[Any]) -> int:
        self.items += items
        return self.start + len(self.items) - len(items)

    def guard(self, table: list[bool]) -> int:
        return self.add(table) if table else 0

    def members(self, chars: CharSet | None) -> int:
        if chars is None:
            return 0
        offset = self.add(chars.table)
        self.items[-1] = chars.wide_verdict()
        return offset


def flatten(program: Program) -> tuple[Any, ...]:
    offsets = _place_steps(program.entry)
    data = _Data(_HEADER_SIZE + len(offsets) * _STEP_SIZE)
    code: list[Any] = [program.prefix, program.register_count, _HEADER_SIZE, program.shortest, program.anchored]
    code += (data.guard(program.guard), data.members(program.leading_run))
    for step in offsets:
        value, low = step.value, step.low
        if step.operation == TEXT:
            value, low = data.add([ord(char) for char in step.text]), len(step.text)
        chars = data.members(step.chars if step.reads_chars() else None)
        code += (step.operation, offsets[step.next], offsets[step.other], value, low, step.high)
        code += (chars, data.guard(step.guard))
    return tuple(code + data.items + [False] * (WIDE + 1))
