"""Lays out a program as one tuple for the `regex_` primitives. Its parts refer to each other by offset.

- The header: tables, answers, prefix, register count, entry, shortest match, whether anchored, guard, table of the
  leading run.
- A step: operation, next, other, value, low, high, table of `chars`, guard. TEXT has the offset of its code points in
  `value`, and their count in `low`. Those follow the steps.
- The tables are one str, with offsets of its own, in which 0 stands for no table. Each has "0" or "1" for each code
  point below WIDE, and one entry for all the rest, which is "?" if they differ.
- The answers are a tuple with an item for each table: the set's `wide_answers` if it ends in "?", and else None.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from ._charset import WIDE
from ._program import TEXT

if TYPE_CHECKING:
    from typing import Any

    from ._charset import CharSet
    from ._program import Program, Step

_HEADER_SIZE = 9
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


class _Tables:
    """The distinct tables of a program, in order, each with its set if only that can judge wide characters."""

    def __init__(self) -> None:
        self.offsets: dict[tuple[str, CharSet | None], int] = {("-" * (WIDE + 1), None): 0}

    def _place(self, table: str, judge: CharSet | None) -> int:
        return self.offsets.setdefault((table, judge), len(self.offsets) * (WIDE + 1))

    def guard(self, table: str) -> int:
        return self._place(table, None) if table else 0

    def members(self, chars: CharSet | None) -> int:
        if chars is None:
            return 0
        table = chars.exact_table()
        return self._place(table, chars if table[WIDE] == "?" else None)


def flatten(program: Program) -> tuple[tuple[Any, ...], list[CharSet]]:
    """Returns the tuple, and the sets whose answers it holds."""
    offsets = _place_steps(program.entry)
    tables = _Tables()
    code: list[Any] = [program.prefix, program.register_count, _HEADER_SIZE, program.shortest, program.anchored]
    code += (tables.guard(program.guard), tables.members(program.leading_run))
    points: list[int] = []
    for step in offsets:
        value, low = step.value, step.low
        if step.operation == TEXT:
            value, low = _HEADER_SIZE + len(offsets) * _STEP_SIZE + len(points), len(step.text)
            points += [ord(char) for char in step.text]
        code += (step.operation, offsets[step.next], offsets[step.other], value, low, step.high)
        code += (tables.members(step.chars if step.reads_chars() else None), tables.guard(step.guard))
    joined = "".join([table for table, _ in tables.offsets])
    answers = tuple([judge and judge.wide_answers() for _, judge in tables.offsets])
    return (joined, answers, *code, *points), [judge for _, judge in tables.offsets if judge]
