"""Compiles a pattern's tree into a graph of steps for the engine.

Terms are compiled last to first, so each step knows what must follow it. That yields the characters that a match
can begin with from any step, which lets the engine pass over hopeless branches and starting places.

The engine's registers hold the start and end of group n at 2n and 2n + 1, then the number of the last group closed,
then an iteration count and a position for each counted loop. Unset registers hold -1.
"""

from __future__ import annotations

from . import _tree as tree
from ._charset import WIDE, CharSet, table_of
from ._errors import error

CHAR = 0  # Matches the code point `value`.
ONE_OF = 1  # Matches one of `chars`.
RUN = 2  # Matches `low` to `high` of `chars`, most first.
FIRM_RUN = 3  # Matches `low` to `high` of `chars` and gives none back.
FORK = 4  # Tries `next`, if `guard` allows the coming character, and then `other`.
OPEN = 5  # Stores the position in register `value`.
CLOSE = 6  # Stores the position in register `value`, and the group's number in register `low`.
ACCEPT = 7  # Ends the pattern, or the body of a LOOK, LOOK_NOT or ATOMIC.
TEXT = 8  # Matches `text`.
ANCHOR = 9  # Tests the position for the anchor kind `value`.
LAZY_RUN = 10  # Matches `low` to `high` of `chars`, fewest first.
ENTER_LOOP = 11  # Resets the loop registers at `value`.
LOOP = 12  # Runs the body `other` from `low` to `high` times, most first.
LAZY_LOOP = 13  # The same, fewest first.
LOOK = 14  # Requires `other` to match `value` characters back.
LOOK_NOT = 15  # Requires that it does not.
ATOMIC = 16  # Matches `other` once, with no second thoughts.
REFERENCE = 17  # Matches the text of the group at register `value` again, under the folding `low`.
IF_GROUP = 18  # Goes to `next` if the group at register `value` has matched, and otherwise to `other`.

_NO_CHARS = CharSet([])
_NO_GUARD = ""
_MOST_COPIES = 12


class Step:
    """One instruction. `first` summarises the characters that can come next, or is None if anything or nothing can."""

    __slots__ = ("chars", "first", "guard", "high", "low", "next", "operation", "other", "text", "value")

    def __init__(self, operation: int, following: Step | None, first: int | None, value: int = 0) -> None:
        self.operation = operation
        self.next: Step = self if following is None else following
        self.other: Step = self
        self.first = first
        self.value = value
        self.low = 0
        self.high = 0
        self.text = ""
        self.chars = _NO_CHARS
        self.guard = _NO_GUARD

    def reads_chars(self) -> bool:
        return self.operation in (ONE_OF, RUN, FIRM_RUN, LAZY_RUN, ANCHOR)


def _either(left: int | None, right: int | None) -> int | None:
    return None if left is None or right is None else left | right


def _guard_for(step: Step) -> str:
    return _NO_GUARD if step.first is None else table_of(step.first)


def _link_fork(fork: Step, preferred: Step, other: Step) -> Step:
    fork.next = preferred
    fork.other = other
    fork.guard = _guard_for(preferred)
    fork.first = _either(preferred.first, other.first)
    return fork


def _link_repeat(fork: Step, body: Step, following: Step, mode: int) -> Step:
    return _link_fork(fork, following, body) if mode == tree.LAZY else _link_fork(fork, body, following)


def _single_character(term: tree.Term) -> CharSet | None:
    while isinstance(term, tree.Series) and len(term.terms) == 1:
        term = term.terms[0]
    if isinstance(term, tree.Literal) and len(term.text) == 1:
        return CharSet([(ord(term.text), ord(term.text))])
    return term.chars if isinstance(term, tree.OneOf) else None


class _Compiler:
    """Each method takes a term and the step that follows it, and returns the term's first step."""

    def __init__(self, group_count: int) -> None:
        self.last_group_register = 2 * group_count + 2
        self.register_count = self.last_group_register + 1
        self.spare_copies = _MOST_COPIES

    def term(self, term: tree.Term, following: Step) -> Step:
        match term:
            case tree.Literal():
                return self.literal(term.text, following)
            case tree.OneOf():
                step = Step(ONE_OF, following, term.chars.summary)
                step.chars = term.chars
            case tree.Anchor():
                step = Step(ANCHOR, following, following.first, term.kind)
                step.chars = term.word or _NO_CHARS
            case tree.Series():
                step = following
                for part in reversed(term.terms):
                    step = self.term(part, step)
            case tree.Choice():
                step = self.term(term.options[-1], following)
                for option in reversed(term.options[:-1]):
                    step = _link_fork(Step(FORK, None, None), self.term(option, following), step)
            case tree.Group():
                return self.group(term, following)
            case tree.Repeat():
                return self.repeat(term, following)
            case tree.Atomic():
                step = Step(ATOMIC, following, None)
                step.other = self.whole(term.body)
                step.first = step.other.first
            case tree.Look():
                return self.look(term, following)
            case tree.Reference():
                step = Step(REFERENCE, following, None, 2 * term.number)
                step.low = term.folding
            case _:
                assert isinstance(term, tree.Conditional)
                step = Step(IF_GROUP, self.term(term.present, following), None, 2 * term.number)
                step.other = self.term(term.absent, following)
        return step

    def whole(self, term: tree.Term) -> Step:
        return self.term(term, Step(ACCEPT, None, None))

    def literal(self, text: str, following: Step) -> Step:
        code = ord(text[0])
        step = Step(CHAR if len(text) == 1 else TEXT, following, 1 << min(code, WIDE), code)
        step.text = text
        return step

    def group(self, term: tree.Group, following: Step) -> Step:
        close = Step(CLOSE, following, following.first, 2 * term.number + 1)
        close.low = self.last_group_register
        body = self.term(term.body, close)
        return Step(OPEN, body, body.first, 2 * term.number)

    def look(self, term: tree.Look, following: Step) -> Step:
        if term.behind and term.body.shortest != term.body.longest:
            raise error("look-behind requires fixed-width pattern")
        distance = term.body.shortest if term.behind else 0
        step = Step(LOOK_NOT if term.negated else LOOK, following, following.first, distance)
        step.other = self.whole(term.body)
        return step

    def repeat(self, term: tree.Repeat, following: Step) -> Step:
        chars = _single_character(term.body)
        if chars is not None:
            return self.run(term, chars, following)
        if term.mode == tree.POSSESSIVE:
            greedy = tree.Repeat(tree.Atomic(term.body), term.low, term.high, tree.GREEDY)
            return self.term(tree.Atomic(greedy), following)
        if 1 < term.high <= self.spare_copies and term.body.shortest > 0:
            return self.unrolled(term, following)
        optional = term.low == 0 and term.high == 1
        if not optional and (term.low > 1 or term.high != tree.UNBOUNDED or term.body.shortest == 0):
            return self.counted_loop(term, following)
        # `?`, and `*` or `+` around a body that always advances, need no counter: a fork is enough.
        fork = Step(FORK, None, None)
        body = self.term(term.body, following if optional else fork)
        _link_repeat(fork, body, following, term.mode)
        return body if term.low else fork

    def unrolled(self, term: tree.Repeat, following: Step) -> Step:
        """A few copies of a body that always advances are quicker than a counter."""
        self.spare_copies -= term.high
        step = following
        for copy in range(term.high, 0, -1):
            step = self.term(term.body, step)
            if copy > term.low:
                step = _link_repeat(Step(FORK, None, None), step, following, term.mode)
        return step

    def run(self, term: tree.Repeat, chars: CharSet, following: Step) -> Step:
        # When what follows cannot begin with a character of the run, only the longest run can succeed.
        disjoint = following.first is not None and not following.first & chars.summary
        if disjoint or term.mode == tree.POSSESSIVE or term.low == term.high:
            operation = FIRM_RUN
        else:
            operation = LAZY_RUN if term.mode == tree.LAZY else RUN
        step = Step(operation, following, chars.summary if term.low else _either(chars.summary, following.first))
        step.chars = chars
        step.low = term.low
        step.high = term.high
        step.guard = _guard_for(following)
        return step

    def counted_loop(self, term: tree.Repeat, following: Step) -> Step:
        register = self.register_count
        self.register_count += 2
        loop = Step(LAZY_LOOP if term.mode == tree.LAZY else LOOP, following, None, register)
        loop.low = term.low
        loop.high = term.high
        loop.other = self.term(term.body, loop)
        first = loop.other.first if term.low else _either(loop.other.first, following.first)
        return Step(ENTER_LOOP, loop, first, register)


class Program:
    """A compiled pattern, with what a search needs in order to choose starting places."""

    __slots__ = ("anchored", "entry", "guard", "leading_run", "prefix", "register_count", "shortest")

    def __init__(self, term: tree.Term, group_count: int, has_references: bool) -> None:
        compiler = _Compiler(group_count)
        self.entry = compiler.whole(term)
        self.register_count = compiler.register_count
        self.shortest = term.shortest
        lead = self.entry
        while lead.operation == OPEN:
            lead = lead.next
        self.anchored = lead.operation == ANCHOR and lead.value == tree.TEXT_START
        self.guard = _NO_GUARD if self.anchored else _guard_for(self.entry)
        self.prefix = lead.text
        # If a pattern that opens with an unbounded run fails, it fails from everywhere else in that run too.
        skippable = lead.operation in (RUN, FIRM_RUN, LAZY_RUN) and lead.high == tree.UNBOUNDED
        self.leading_run = lead.chars if skippable and not has_references else None
