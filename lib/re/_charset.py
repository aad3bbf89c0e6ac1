"""Sets of characters: a table answers for the first 256 code points, and a slower test for the rest."""

from __future__ import annotations

import _kernel as kernel

WIDE = 256
"""The first code point outside the tables. In a summary of a set it stands for all such code points."""

EXACT = 0
FOLD_ASCII = 1
FOLD_UNICODE = 2

_ASCII_MEMBERS = {
    "d": "0123456789",
    "s": " \t\n\r\f\v",
    "w": "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ_abcdefghijklmnopqrstuvwxyz",
}
# What Unicode adds below WIDE. Listing them spares most programs the loading of the Unicode tables.
_LATIN_MEMBERS = {
    "d": "",
    "s": "\x1c\x1d\x1e\x1f\x85\xa0",
    "w": "ª²³µ¹º¼½¾ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖØÙÚÛÜÝÞßàáâãäåæçèéêëìíîïðñòóôõöøùúûüýþÿ",
}


def _wide_in_category(letter: str, code: int, ascii_only: bool) -> bool:
    """Tests a code point against the escape `\\d`, `\\s` or `\\w`, or its upper-case complement."""
    char = chr(code)
    kind = letter.lower()
    found = not ascii_only and (char.isdecimal() if kind == "d" else char.isspace() if kind == "s" else char.isalnum())
    return found == (kind == letter)


def _narrow_members(letter: str, ascii_only: bool) -> set[int]:
    kind = letter.lower()
    members = set(kernel.bytes_from_text(_ASCII_MEMBERS[kind] + ("" if ascii_only else _LATIN_MEMBERS[kind])))
    return members if kind == letter else set(range(WIDE)) - members


def case_variants(code: int, folding: int) -> list[int]:
    """Lists a code point and those that differ from it only in case."""
    variants = [code]
    if folding == FOLD_UNICODE or (folding == FOLD_ASCII and code < 128):
        char = chr(code)
        for other in (char.lower()[0], char.upper(), char.upper().lower()):
            if len(other) == 1 and ord(other) not in variants:
                variants.append(ord(other))
    return variants


def table_of(members: set[int]) -> list[bool]:
    """Turns a summary into a list indexed by code point, up to and including WIDE."""
    table = [False] * (WIDE + 1)
    for code in members:
        table[code] = True
    return table


class CharSet:
    """A union of inclusive ranges and categories, perhaps negated.

    `summary` holds the members below WIDE, and WIDE itself if a higher code point might be a member.
    """

    __slots__ = ("ascii_only", "categories", "folding", "negated", "ranges", "summary", "table", "wide_answers")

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
        self.wide_answers: dict[int, bool] = {}
        self.summary = self._summarise()
        self.table = table_of(self.summary)

    def _summarise(self) -> set[int]:
        members: set[int] = set()
        reaches_wide = False
        for low, high in self.ranges:
            members.update(range(low, min(high + 1, WIDE)))
            reaches_wide = reaches_wide or high >= WIDE
        if self.folding != EXACT:
            candidates = range(WIDE) if reaches_wide else members
            variants = [case_variants(code, self.folding) for code in candidates]
            members = {code for group in variants if self._covers_any(group) for code in group if code < WIDE}
        for letter in self.categories:
            members |= _narrow_members(letter, self.ascii_only)
        if self.negated:
            members = set(range(WIDE)) - members
        if reaches_wide or self.negated or self.categories or self.folding == FOLD_UNICODE:
            members.add(WIDE)
        return members

    def _covers_any(self, codes: list[int]) -> bool:
        return any(low <= code <= high for code in codes for low, high in self.ranges)

    def wide_verdict(self) -> bool | None:
        """What `has_wide` says of every code point, or None if that varies."""
        by_category = self.categories and not (self.ascii_only and self.categories.islower())
        if by_category or self.folding == FOLD_UNICODE or any(high >= WIDE for _, high in self.ranges):
            return None
        return self.negated

    def has_wide(self, code: int) -> bool:
        """Tests a code point of WIDE or above."""
        answer = self.wide_answers.get(code)
        if answer is None:
            found = self._covers_any(case_variants(code, self.folding)) or any(
                _wide_in_category(letter, code, self.ascii_only) for letter in self.categories
            )
            answer = self.wide_answers[code] = found != self.negated
        return answer

    def has(self, code: int) -> bool:
        return self.table[code] if code < WIDE else self.has_wide(code)

    def skip(self, text: str, position: int, limit: int) -> int:
        """Returns the end of the run of members that starts at `position`, going no further than `limit`."""
        table = self.table
        while position < limit:
            code = ord(text[position])
            if not (table[code] if code < WIDE else self.has_wide(code)):
                break
            position += 1
        return position
