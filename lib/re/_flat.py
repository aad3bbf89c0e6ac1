"""Lays out a program as one tuple for the `regex_` primitives. Its parts refer to each other by offset.

- The header: tables, prefix, register count, entry, shortest match, whether anchored, guard, table of the leading run.
- A step: operation, next, other, value, low, high, table of `chars`, guard. TEXT has the offset of its code points in
  `value`, and their count in `low`. Those follow the steps.
- The tables are one str, with offsets of its own, in which 0 stands for no table. Each has "0" or "1" for each code
  point below WIDE, and one entry for all the rest, which is "?" if they differ.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from ._charset import WIDE, table_of
from ._program import TEXT

if TYPE_CHECKING:
    from typing import Any

    from ._program import Program, Step

_HEADER_SIZE = 8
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


def flatten(program: Program) -> tuple[Any, ...]:
    offsets = _place_steps(program.entry)
    tables = {"": 0}

    def place(table: str) -> int:
        return tables.setdefault(table, len(tables) * (WIDE + 1))

    code: list[Any] = [program.prefix, program.register_count, _HEADER_SIZE, program.shortest, program.anchored]
    code += (place(program.guard), place(program.leading_run.exact_table() if program.leading_run else ""))
    points: list[int] = []
    for step in offsets:
        value, low = step.value, step.low
        if step.operation == TEXT:
            value, low = _HEADER_SIZE + len(offsets) * _STEP_SIZE + len(points), len(step.text)
            points += [ord(char) for char in step.text]
        code += (step.operation, offsets[step.next], offsets[step.other], value, low, step.high)
        code += (place(step.chars.exact_table()) if step.reads_chars() else 0, place(step.guard))
    return (table_of(0) + "".join(tables), *code, *points)
