"""The syntax tree of a pattern. Flags are already applied, and each term knows how much text it can match."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from ._charset import CharSet

UNBOUNDED = 0xFFFFFFFF

GREEDY = 0
LAZY = 1
POSSESSIVE = 2

TEXT_START = 0
LINE_START = 1
TEXT_END = 2
LAST_LINE_END = 3
LINE_END = 4
WORD_EDGE = 5
NOT_WORD_EDGE = 6


class Term:
    """A part of a pattern, matching between `shortest` and `longest` characters."""

    shortest = 0
    longest = 0


class Literal(Term):
    def __init__(self, text: str) -> None:
        self.text = text
        self.shortest = self.longest = len(text)


class OneOf(Term):
    shortest = 1
    longest = 1

    def __init__(self, chars: CharSet) -> None:
        self.chars = chars


class Anchor(Term):
    """A test of the position. The word-edge kinds carry the set of word characters."""

    def __init__(self, kind: int, word: CharSet | None = None) -> None:
        self.kind = kind
        self.word = word


class Series(Term):
    def __init__(self, terms: list[Term]) -> None:
        self.terms = terms
        self.shortest = sum(term.shortest for term in terms)
        self.longest = sum(term.longest for term in terms)


class Choice(Term):
    def __init__(self, options: list[Term]) -> None:
        self.options = options
        self.shortest = min(option.shortest for option in options)
        self.longest = max(option.longest for option in options)


class Group(Term):
    def __init__(self, number: int, body: Term) -> None:
        self.number = number
        self.body = body
        self.shortest = body.shortest
        self.longest = body.longest


class Repeat(Term):
    def __init__(self, body: Term, low: int, high: int, mode: int) -> None:
        self.body = body
        self.low = low
        self.high = high
        self.mode = mode
        self.shortest = min(body.shortest * low, UNBOUNDED - 1)
        self.longest = min(body.longest * high, UNBOUNDED)


class Atomic(Term):
    def __init__(self, body: Term) -> None:
        self.body = body
        self.shortest = body.shortest
        self.longest = body.longest


class Look(Term):
    def __init__(self, body: Term, behind: bool, negated: bool) -> None:
        self.body = body
        self.behind = behind
        self.negated = negated


class Reference(Term):
    def __init__(self, group: Group, folding: int) -> None:
        self.number = group.number
        self.folding = folding
        self.shortest = group.shortest
        self.longest = group.longest


class Conditional(Term):
    def __init__(self, number: int, present: Term, absent: Term) -> None:
        self.number = number
        self.present = present
        self.absent = absent
        self.shortest = min(present.shortest, absent.shortest)
        self.longest = max(present.longest, absent.longest)
