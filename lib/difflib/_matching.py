"""Ratcliff and Obershelp's matching: take the longest common run, then do the same on each side of it."""

from __future__ import annotations

from collections import Counter, namedtuple
from typing import TYPE_CHECKING

from _core.objects.protocols import generic_alias

if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

    Opcode = tuple[str, int, int, int, int]

# The classes below are published by the package.
__name__ = "difflib"

Match: Any = namedtuple("Match", "a b size", module="difflib")
# In a sequence this long, an item that makes up more than one part in a hundred starts no match.
_LONG = 200


class SequenceMatcher:
    __class_getitem__ = classmethod(generic_alias)

    def __init__(self, isjunk: Any = None, a: Any = "", b: Any = "", autojunk: bool = True) -> None:
        self.isjunk, self.autojunk = isjunk, autojunk
        self.set_seqs(a, b)

    def set_seqs(self, a: Any, b: Any) -> None:
        self.set_seq1(a)
        self.set_seq2(b)

    def set_seq1(self, a: Any) -> None:
        self.a = a

    def set_seq2(self, b: Any) -> None:
        self.b, self._counts = b, Counter(b)
        most = len(b) // 100 + 1 if self.autojunk and len(b) >= _LONG else len(b)
        self.bjunk = set(filter(self.isjunk, self._counts)) if self.isjunk else set()
        self.bpopular = {item for item, count in self._counts.items() if count > most} - self.bjunk
        self.b2j: dict[Any, list[int]] = {}
        for position, item in enumerate(b):
            if item not in self.bjunk and item not in self.bpopular:
                self.b2j.setdefault(item, []).append(position)

    def find_longest_match(self, alo: int = 0, ahi: int | None = None, blo: int = 0, bhi: int | None = None) -> Any:
        """Return the earliest of the longest runs without junk, widened by the equal items around it."""
        left = range(alo, len(self.a) if ahi is None else ahi)
        right = range(blo, len(self.b) if bhi is None else bhi)
        best = Match(alo, blo, 0)
        runs: dict[int, int] = {}
        for i in left:
            runs = {j: runs.get(j - 1, 0) + 1 for j in self.b2j.get(self.a[i], ()) if j in right}
            for j, size in runs.items():
                if size > best.size:
                    best = Match(i + 1 - size, j + 1 - size, size)
        return self._widen(self._widen(best, left, right, False), left, right, True)

    def _widen(self, match: Any, left: range, right: range, over_junk: bool) -> Any:
        def pairs(offset: int) -> bool:
            i, j = match.a + offset, match.b + offset
            return i in left and j in right and self.a[i] == self.b[j] and (self.b[j] in self.bjunk) == over_junk

        start, stop = 0, match.size
        while pairs(start - 1):
            start -= 1
        while pairs(stop):
            stop += 1
        return Match(match.a + start, match.b + start, stop - start)

    def get_matching_blocks(self) -> list[Any]:
        """Return the common runs in order, and last an empty one at the ends."""
        found: list[Any] = []
        regions = [(0, len(self.a), 0, len(self.b))]
        for alo, ahi, blo, bhi in regions:
            i, j, size = match = self.find_longest_match(alo, ahi, blo, bhi)
            if size:
                found.append(match)
                regions += [(alo, i, blo, j), (i + size, ahi, j + size, bhi)]
        blocks: list[Any] = []
        for match in sorted(found):
            if blocks and match.a - blocks[-1].a == match.b - blocks[-1].b == blocks[-1].size:
                blocks[-1] = blocks[-1]._replace(size=blocks[-1].size + match.size)
            else:
                blocks.append(match)
        return [*blocks, Match(len(self.a), len(self.b), 0)]

    def get_opcodes(self) -> list[Opcode]:
        """Return the edits that turn `a` into `b`: each a tag, a range of `a` and a range of `b`."""
        edits: list[Opcode] = []
        done_a = done_b = 0
        for i, j, size in self.get_matching_blocks():
            if (done_a, done_b) != (i, j):
                edits.append(
                    ("insert" if done_a == i else "delete" if done_b == j else "replace", done_a, i, done_b, j)
                )
            done_a, done_b = i + size, j + size
            if size:
                edits.append(("equal", i, done_a, j, done_b))
        return edits

    def get_grouped_opcodes(self, n: int = 3) -> Iterator[list[Opcode]]:
        """Yield the edits in groups, each with up to `n` equal items around it."""
        edits = self.get_opcodes()
        group: list[Opcode] = []
        for index, edit in enumerate(edits):
            tag, alo, ahi, blo, bhi = edit
            is_first, is_last, kept = index == 0, index == len(edits) - 1, min(n, ahi - alo)
            if tag != "equal" or not (is_first or is_last or ahi - alo > 2 * n):
                group.append(edit)
                continue
            if not is_first:
                yield [*group, (tag, alo, alo + kept, blo, blo + kept)]
            group = [] if is_last else [(tag, ahi - kept, ahi, bhi - kept, bhi)]
        if group:
            yield group

    def _share(self, common: int) -> float:
        total = len(self.a) + len(self.b)
        return 2 * common / total if total else 1.0

    def ratio(self) -> float:
        """Return the share of the items that are in common runs."""
        return self._share(sum([block.size for block in self.get_matching_blocks()]))

    def quick_ratio(self) -> float:
        """Return a bound on `ratio` that ignores order."""
        return self._share((Counter(self.a) & self._counts).total())

    def real_quick_ratio(self) -> float:
        """Return a bound on `ratio` from the lengths alone."""
        return self._share(min(len(self.a), len(self.b)))


def get_close_matches(word: Any, possibilities: Any, n: int = 3, cutoff: float = 0.6) -> list[Any]:
    """Return the `n` possibilities that are most like the word, best first."""
    if n <= 0:
        raise ValueError(f"n must be > 0: {n!r}")
    if not 0 <= cutoff <= 1:
        raise ValueError(f"cutoff must be in [0.0, 1.0]: {cutoff!r}")
    matcher = SequenceMatcher(b=word)
    scored: list[tuple[float, Any]] = []
    for candidate in possibilities:
        matcher.set_seq1(candidate)
        if matcher.quick_ratio() >= cutoff:
            scored.append((matcher.ratio(), candidate))
    return [candidate for score, candidate in sorted(scored, reverse=True)[:n] if score >= cutoff]
