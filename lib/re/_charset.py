"""Sets of characters: a table answers for the first 256 code points, and a slower test for the rest.

A set's summary is an int with a bit for each member below WIDE, and the bit WIDE if a higher one might be a member.
Its table has the same bits as a str of "0" and "1", indexed by code point.
"""

from __future__ import annotations

WIDE = 256
"""The first code point outside the tables."""

EXACT = 0
FOLD_ASCII = 1
FOLD_UNICODE = 2

_NARROW = (1 << WIDE) - 1
_ASCII = (1 << 128) - 1
# Written out, which spares most programs the loading of the Unicode tables.
_CATEGORY_MEMBERS = {
    "d": 0x3FF000000000000,
    "s": 0x100000020000000000000000000000001F0003E00,
    "w": 0xFF7FFFFFFF7FFFFF762C04000000000007FFFFFE87FFFFFE03FF000000000000,
}
_ASCII_SPACES = 0x100003E00
# Each has its lower case 32 code points further on.
_CAPITALS = 0x7F7FFFFF00000000000000000000000007FFFFFE0000000000000000
# The letters below WIDE whose other case lies beyond it.
_LONE_LETTERS = (0xB5, 0xFF)


def _wide_in_category(letter: str, code: int, ascii_only: bool) -> bool:
    """Tests a code point against the escape `\\d`, `\\s` or `\\w`, or its upper-case complement."""
    char = chr(code)
    kind = letter.lower()
    found = not ascii_only and (char.isdecimal() if kind == "d" else char.isspace() if kind == "s" else char.isalnum())
    return found == (kind == letter)


def _narrow_members(letter: str, ascii_only: bool) -> int:
    kind = letter.lower()
    members = _CATEGORY_MEMBERS[kind]
    if ascii_only:
        members = _ASCII_SPACES if kind == "s" else members & _ASCII
    return members if kind == letter else members ^ _NARROW


def case_variants(code: int, folding: int) -> list[int]:
    """Lists a code point and those that differ from it only in case."""
    variants = [code]
    if folding == FOLD_UNICODE or (folding == FOLD_ASCII and code < 128):
        char = chr(code)
        for other in (char.lower()[0], char.upper(), char.upper().lower()):
            if len(other) == 1 and ord(other) not in variants:
                variants.append(ord(other))
    return variants


def table_of(summary: int) -> str:
    return bin(summary | 2 << WIDE)[:2:-1]


class CharSet:
    """A union of inclusive ranges and categories, perhaps negated."""

    __slots__ = ("_answers", "ascii_only", "categories", "folding", "negated", "ranges", "summary", "table")

    def __init__(
        self,
        ranges: list[tuple[int, int]],
        categories: str = "",
        negated: bool = False,
        folding: int = EXACT,
        ascii_only: bool = False,
    ) -> None:
        self.ranges = ranges
        self.categories = categories
        self.negated = negated
        self.folding = folding
        self.ascii_only = ascii_only
        self._answers: bytearray | None = None
        self.summary = self._summarise()
        self.table = table_of(self.summary)

    def _summarise(self) -> int:
        members = 0
        reaches_wide = False
        for low, high in self.ranges:
            members |= (1 << min(high + 1, WIDE)) - (1 << min(low, WIDE))
            reaches_wide = reaches_wide or high >= WIDE
        if self.folding != EXACT:
            capitals = _CAPITALS if self.folding == FOLD_UNICODE else _CAPITALS & _ASCII
            members |= (members & capitals) << 32 | members >> 32 & capitals
            for code in _LONE_LETTERS if reaches_wide else ():
                members |= self._covers_any(case_variants(code, self.folding)) << code
        for letter in self.categories:
            members |= _narrow_members(letter, self.ascii_only)
        if self.negated:
            members ^= _NARROW
        if reaches_wide or self.negated or self.categories or self.folding == FOLD_UNICODE:
            members |= 1 << WIDE
        return members

    def _covers_any(self, codes: list[int]) -> bool:
        return any(low <= code <= high for code in codes for low, high in self.ranges)

    def exact_table(self) -> str:
        """The table, with what `has_wide` says of every code point in its last entry, or "?" if that varies."""
        by_category = self.categories and not (self.ascii_only and self.categories.islower())
        if by_category or self.folding == FOLD_UNICODE or (self.summary >> WIDE and self._covers_wide()):
            return self.table[:WIDE] + "?"
        return self.table[:WIDE] + ("1" if self.negated else "0")

    def _covers_wide(self) -> bool:
        return any(high >= WIDE for _, high in self.ranges)

    def wide_answers(self) -> bytearray:
        """What `has_wide` has found, by code point: an entry as in a table, or 0 if it has not been asked."""
        if self._answers is None:
            self._answers = bytearray()
        return self._answers

    def has_wide(self, code: int) -> bool:
        """Tests a code point of WIDE or above."""
        answers = self.wide_answers()
        if code >= len(answers):
            answers.extend(bytes(code + 1 - len(answers)))
        if not answers[code]:
            found = self._covers_any(case_variants(code, self.folding)) or any(
                _wide_in_category(letter, code, self.ascii_only) for letter in self.categories
            )
            answers[code] = ord("0" if found == self.negated else "1")
        return answers[code] == ord("1")

    def has(self, code: int) -> bool:
        return self.table[code] == "1" if code < WIDE else self.has_wide(code)

    def skip(self, text: str, position: int, limit: int) -> int:
        """Returns the end of the run of members that starts at `position`, going no further than `limit`."""
        table = self.table
        while position < limit:
            code = ord(text[position])
            if not (table[code] == "1" if code < WIDE else self.has_wide(code)):
                break
            position += 1
        return position
