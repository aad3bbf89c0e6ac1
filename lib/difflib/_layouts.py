"""The differences between two lists of lines, as text."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ._matching import SequenceMatcher

if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

# The class below is published by the package.
__name__ = "difflib"

# Lines that are at least this alike are shown as one changed line.
_ALIKE = 0.75
_POINTERS = {"equal": " ", "replace": "^", "delete": "-", "insert": "+"}
_CONTEXT_MARKS = {"equal": "  ", "replace": "! ", "delete": "- ", "insert": "+ "}


def IS_CHARACTER_JUNK(ch: str) -> bool:
    return ch in " \t"


def _marked(mark: str, lines: Any) -> list[str]:
    return [mark + line for line in lines]


def _pointing(line: str, pointers: str) -> list[str]:
    """Tabs are kept, so that the pointers stay under their characters."""
    text = "".join([own if pointer == " " and own.isspace() else pointer for own, pointer in zip(line, pointers)])
    return [f"? {text.rstrip()}\n"] if text.strip() else []


class Differ:
    """Shows every line of both texts, with pointers to the changes within lines."""

    def __init__(self, linejunk: Any = None, charjunk: Any = None) -> None:
        self.linejunk, self.charjunk = linejunk, charjunk

    def compare(self, a: Any, b: Any) -> Iterator[str]:
        for tag, alo, ahi, blo, bhi in SequenceMatcher(self.linejunk, a, b).get_opcodes():
            yield from _marked("  ", a[alo:ahi]) if tag == "equal" else self._replacement(a[alo:ahi], b[blo:bhi])

    def _closest_pair(self, old: Any, new: Any) -> tuple[int, int] | None:
        """The most alike of the lines that differ, or else the first that are the same."""
        best, closest, same = 0.0, None, None
        for j, new_line in enumerate(new):
            matcher = SequenceMatcher(self.charjunk, b=new_line)
            for i, old_line in enumerate(old):
                matcher.set_seq1(old_line)
                if old_line == new_line:
                    same = same or (i, j)
                elif matcher.quick_ratio() >= max(best, _ALIKE) and (score := matcher.ratio()) > best:
                    best, closest = score, (i, j)
        return closest if best >= _ALIKE else same

    def _replacement(self, old: Any, new: Any) -> list[str]:
        pair = self._closest_pair(old, new)
        if pair is None:
            removed, added = _marked("- ", old), _marked("+ ", new)
            return added + removed if len(new) < len(old) else removed + added
        i, j = pair
        before, after = self._replacement(old[:i], new[:j]), self._replacement(old[i + 1 :], new[j + 1 :])
        return before + self._change(old[i], new[j]) + after

    def _change(self, old: str, new: str) -> list[str]:
        if old == new:
            return [f"  {old}"]
        edits = SequenceMatcher(self.charjunk, old, new).get_opcodes()
        under_old = "".join([_POINTERS[tag] * (stop - start) for tag, start, stop, _, _ in edits])
        under_new = "".join([_POINTERS[tag] * (stop - start) for tag, _, _, start, stop in edits])
        return [f"- {old}", *_pointing(old, under_old), f"+ {new}", *_pointing(new, under_new)]


def ndiff(a: Any, b: Any, linejunk: Any = None, charjunk: Any = IS_CHARACTER_JUNK) -> Iterator[str]:
    return Differ(linejunk, charjunk).compare(a, b)


def restore(delta: Any, which: int) -> Iterator[str]:
    """Yield the first or the second of the texts that `ndiff` compared."""
    if which not in (1, 2):
        raise ValueError(f"unknown delta choice (must be 1 or 2): {which!r}")
    yield from [line[2:] for line in delta if line[:2] in ("  ", "- " if which == 1 else "+ ")]


def _heading(mark: str, file: str, date: str, ending: str) -> str:
    return f"{mark} {file}\t{date}{ending}" if date else f"{mark} {file}{ending}"


def _unified_range(start: int, stop: int) -> str:
    return str(stop) if stop - start == 1 else f"{min(start + 1, stop)},{stop - start}"


def _context_range(start: int, stop: int) -> str:
    return str(stop) if stop - start <= 1 else f"{start + 1},{stop}"


def unified_diff(
    a: Any,
    b: Any,
    fromfile: str = "",
    tofile: str = "",
    fromfiledate: str = "",
    tofiledate: str = "",
    n: int = 3,
    lineterm: str = "\n",
) -> Iterator[str]:
    """Yield the lines that `diff -u` would print."""
    for index, group in enumerate(SequenceMatcher(None, a, b).get_grouped_opcodes(n)):
        if index == 0:
            yield _heading("---", fromfile, fromfiledate, lineterm)
            yield _heading("+++", tofile, tofiledate, lineterm)
        first, last = group[0], group[-1]
        yield f"@@ -{_unified_range(first[1], last[2])} +{_unified_range(first[3], last[4])} @@{lineterm}"
        for tag, alo, ahi, blo, bhi in group:
            yield from _marked(" " if tag == "equal" else "-", a[alo:ahi])
            yield from [] if tag == "equal" else _marked("+", b[blo:bhi])


def _context_side(lines: Any, edits: list[tuple[str, int, int]], rule: str, ending: str) -> Iterator[str]:
    yield f"{rule * 3} {_context_range(edits[0][1], edits[-1][2])} {rule * 4}{ending}"
    if any(tag != "equal" and start < stop for tag, start, stop in edits):
        for tag, start, stop in edits:
            yield from _marked(_CONTEXT_MARKS[tag], lines[start:stop])


def context_diff(
    a: Any,
    b: Any,
    fromfile: str = "",
    tofile: str = "",
    fromfiledate: str = "",
    tofiledate: str = "",
    n: int = 3,
    lineterm: str = "\n",
) -> Iterator[str]:
    """Yield the lines that `diff -c` would print."""
    for index, group in enumerate(SequenceMatcher(None, a, b).get_grouped_opcodes(n)):
        if index == 0:
            yield _heading("***", fromfile, fromfiledate, lineterm)
            yield _heading("---", tofile, tofiledate, lineterm)
        yield "*" * 15 + lineterm
        yield from _context_side(a, [edit[:3] for edit in group], "*", lineterm)
        yield from _context_side(b, [(tag, start, stop) for tag, _, _, start, stop in group], "-", lineterm)
