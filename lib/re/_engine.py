"""The backtracking matcher. It recurses only into look-arounds and atomic groups, never for the subject's length.
The primitive `regex_find` takes the same steps, and leaves only long attempts and Unicode's finer points to this one.

Whatever may have to be undone or tried differently is on the trail: a linked list of (step, number, number, rest).
The step's operation says what the two numbers mean.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel

from ._charset import EXACT, WIDE, case_variants
from ._program import (
    ACCEPT,
    ANCHOR,
    CHAR,
    CLOSE,
    ENTER_LOOP,
    FIRM_RUN,
    FORK,
    IF_GROUP,
    LAZY_LOOP,
    LAZY_RUN,
    LOOK_NOT,
    LOOK,
    LOOP,
    ONE_OF,
    OPEN,
    REFERENCE,
    RUN,
    TEXT,
    Step,
)
from ._tree import LAST_LINE_END, LINE_END, LINE_START, TEXT_END, TEXT_START, WORD_EDGE

if TYPE_CHECKING:
    from typing import Any

    from ._program import Program

# Trail markers: the numbers are a register and its earlier value, or the first is a copy of all the registers.
_RESTORE_ONE = Step(-1, None, None)
_RESTORE_ALL = Step(-2, None, None)


def _at_anchor(step: Step, text: str, position: int, end: int) -> bool:
    kind = step.value
    if kind == TEXT_START:
        return position == 0
    if kind == LAST_LINE_END:
        return position == end or (position == end - 1 and text[position] == "\n")
    if kind == LINE_START:
        return position == 0 or text[position - 1] == "\n"
    if kind == LINE_END:
        return position == end or text[position] == "\n"
    if kind == TEXT_END:
        return position == end
    word_before = position > 0 and step.chars.has(ord(text[position - 1]))
    word_after = position < end and step.chars.has(ord(text[position]))
    return end > 0 and (word_before != word_after) == (kind == WORD_EDGE)


def _allows(guard: str, text: str, position: int, end: int) -> bool:
    """Says whether a match could go on from here. An empty guard allows anything."""
    if not guard:
        return True
    if position >= end:
        return False
    code = ord(text[position])
    return guard[code if code < WIDE else WIDE] == "1"


def _after_reference(step: Step, text: str, position: int, end: int, registers: list[int]) -> int:
    start = registers[step.value]
    length = registers[step.value + 1] - start
    if start < 0 or length < 0 or position + length > end:
        return -1
    for offset in range(length):
        wanted = ord(text[start + offset])
        found = ord(text[position + offset])
        if found != wanted and (step.low == EXACT or found not in case_variants(wanted, step.low)):
            return -1
    return position + length


def execute(step: Step, text: str, position: int, end: int, registers: list[int], least_end: int) -> int:
    """Returns where a match from `position` ends, at `least_end` or later; or -1, with the registers as they were.

    This is one flat dispatch, so that the position, step and trail stay in machine registers. A step that succeeds
    continues the outer loop; one that fails falls through to the inner loop, which unwinds the trail.
    """
    trail: Any = None
    while True:
        operation = step.operation
        if operation == CHAR:
            if position < end and ord(text[position]) == step.value:
                position += 1
                step = step.next
                continue
        elif operation == ONE_OF:
            if position < end and step.chars.has(ord(text[position])):
                position += 1
                step = step.next
                continue
        elif operation == RUN or operation == FIRM_RUN:
            least = position + step.low
            position = step.chars.skip(text, position, end if step.high > end - position else position + step.high)
            if position >= least:
                if operation == RUN and position > least:
                    trail = (step, position, least, trail)
                step = step.next
                continue
        elif operation == FORK:
            if _allows(step.guard, text, position, end):
                trail = (step, position, 0, trail)
                step = step.next
            else:
                step = step.other
            continue
        elif operation == OPEN:
            trail = (_RESTORE_ONE, step.value, registers[step.value], trail)
            registers[step.value] = position
            step = step.next
            continue
        elif operation == CLOSE:
            trail = (step, registers[step.value], registers[step.low], trail)
            registers[step.value] = position
            registers[step.low] = step.value >> 1
            step = step.next
            continue
        elif operation == ACCEPT:
            if position >= least_end:
                return position
        elif operation == TEXT:
            if position + len(step.text) <= end and text.startswith(step.text, position):
                position += len(step.text)
                step = step.next
                continue
        elif operation == ANCHOR:
            if _at_anchor(step, text, position, end):
                step = step.next
                continue
        elif operation == LAZY_RUN:
            least = position + step.low
            if least <= end and step.chars.skip(text, position, least) == least:
                trail = (step, least, min(end, position + step.high), trail)
                position = least
                step = step.next
                continue
        elif operation == ENTER_LOOP:
            trail = _set_loop(step, 0, -1, registers, trail)
            step = step.next
            continue
        elif operation == LOOP or operation == LAZY_LOOP:
            count = registers[step.value]
            previous = registers[step.value + 1]
            if count < step.low:
                trail = _set_loop(step, count + 1, previous, registers, trail)
                step = step.other
            elif count >= step.high or position == previous:
                step = step.next
            elif operation == LOOP:
                trail = _set_loop(step, count + 1, position, registers, (step, position, 0, trail))
                step = step.other
            else:
                trail = (step, position, count, trail)
                step = step.next
            continue
        elif operation == REFERENCE:
            position = _after_reference(step, text, position, end, registers)
            if position >= 0:
                step = step.next
                continue
        elif operation == IF_GROUP:
            step = step.next if registers[step.value + 1] >= 0 else step.other
            continue
        else:
            # LOOK, LOOK_NOT and ATOMIC drop their body's trail, so its captures must be undone from a copy.
            trail = (_RESTORE_ALL, registers[:], 0, trail)
            start = position - step.value
            reached = execute(step.other, text, start, end, registers, 0) if start >= 0 else -1
            if (reached < 0) == (operation == LOOK_NOT):
                if operation != LOOK and operation != LOOK_NOT:
                    position = reached
                step = step.next
                continue

        while True:
            if trail is None:
                return -1
            step, first, second, trail = trail
            operation = step.operation
            if operation == FORK:
                position = first
                step = step.other
                break
            if step is _RESTORE_ONE:
                registers[first] = second
            elif operation == CLOSE:
                registers[step.value] = first
                registers[step.low] = second
            elif operation == RUN:
                position = first - 1
                while position > second and not _allows(step.guard, text, position, end):
                    position -= 1
                if position > second:
                    trail = (step, position, second, trail)
                step = step.next
                break
            elif operation == LAZY_RUN:
                position = _extend_lazily(step, text, first, second, end)
                if position >= 0:
                    trail = (step, position, second, trail)
                    step = step.next
                    break
            elif operation == LOOP:
                position = first
                step = step.next
                break
            elif operation == LAZY_LOOP:
                position = first
                trail = _set_loop(step, second + 1, position, registers, trail)
                step = step.other
                break
            else:
                registers[:] = first


def _set_loop(step: Step, count: int, position: int, registers: list[int], trail: Any) -> Any:
    """Sets a loop's count and the position of its latest optional iteration, and returns the longer trail."""
    register = step.value
    trail = (_RESTORE_ONE, register, registers[register], trail)
    registers[register] = count
    if registers[register + 1] != position:
        trail = (_RESTORE_ONE, register + 1, registers[register + 1], trail)
        registers[register + 1] = position
    return trail


def _extend_lazily(step: Step, text: str, position: int, limit: int, end: int) -> int:
    """Lengthens a lazy run to the next place where the rest of the pattern could match, or returns -1."""
    while position < limit and step.chars.has(ord(text[position])):
        position += 1
        if _allows(step.guard, text, position, end):
            return position
    return -1


def finish_search(
    program: Program, code: tuple[Any, ...], text: str, position: int, end: int, least_end: int, scans: bool
) -> list[int] | None:
    """Makes each attempt on which the primitive gives up, the first being at `position`, and hands the rest back."""
    while True:
        registers = [-1] * program.register_count
        reached = execute(program.entry, text, position, end, registers, least_end)
        if reached >= 0:
            registers[0] = position
            registers[1] = reached
            return registers
        if not scans:
            return None
        if program.leading_run is not None:
            position = program.leading_run.skip(text, position, end)
        found = kernel.regex_find(code, text, position + 1, end, least_end, True)
        if type(found) is not int:
            return found
        position = found
