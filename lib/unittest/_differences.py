"""What a failed `assertEqual` says about two values."""

from __future__ import annotations

from difflib import ndiff
from os.path import commonprefix
from pprint import pformat
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from typing import Any

SEQUENCE_NAMES = {list: "Lists", tuple: "Tuples"}
# Two reprs are abridged to about this width. A gap is shown as its length, which takes up to GAP characters.
WIDTH, GAP, MARGIN = 80, 12, 5


def _abridge(text: str, head: int, tail: int) -> str:
    omitted = len(text) - head - tail
    return f"{text[:head]}[{omitted} chars]{text[-tail:]}" if omitted > GAP else text


def _reprs(first: Any, second: Any) -> list[str]:
    """Long ones lose what they start with in common, and if that is too little, the middle of the rest."""
    texts = [repr(first), repr(second)]
    longest, shared = max(map(len, texts)), commonprefix(texts)
    if longest <= WIDTH:
        return texts
    rests = [text[len(shared) :] for text in texts]
    room = WIDTH - MARGIN - GAP - (longest - len(shared))
    if room <= MARGIN:
        rests = [_abridge(rest, WIDTH - 3 * MARGIN - 2 * GAP, MARGIN) for rest in rests]
    return [_abridge(shared, MARGIN, max(room, MARGIN)) + rest for rest in rests]


def _within(most: int | None, text: str) -> str:
    if most is None or len(text) <= most:
        return text
    return f"\nDiff is {len(text)} characters long. Set self.maxDiff to None to see it."


def _layout_difference(first: Any, second: Any) -> str:
    return "\n".join(["", *ndiff(pformat(first).splitlines(), pformat(second).splitlines())])


def _text_difference(first: str, second: str) -> str:
    old, new = first.splitlines(True), second.splitlines(True)
    if old == [first.strip("\r\n")]:
        old, new = [f"{first}\n"], [f"{second}\n"]
    return "".join(["\n", *ndiff(old, new)])


def _first_difference(first: Any, second: Any) -> str:
    for index, (left, right) in enumerate(zip(first, second)):
        if left != right:
            return "\n".join([f"\nFirst differing element {index}:", *_reprs(left, right), ""])
    return ""


def _surplus(first: Any, second: Any, noun: str) -> str:
    shorter, longer = sorted([first, second], key=len)
    if len(shorter) == len(longer):
        return ""
    return (
        f"\n{'First' if longer is first else 'Second'} {noun.lower()[:-1]} contains "
        f"{len(longer) - len(shorter)} additional elements.\n"
        f"First extra element {len(shorter)}:\n{longer[len(shorter)]!r}\n"
    )


def sequence_difference(first: Any, second: Any, noun: str, most: int | None) -> str:
    heading = f"{noun} differ: {' != '.join(_reprs(first, second))}\n"
    details = _first_difference(first, second) + _surplus(first, second, noun)
    return heading + details + _within(most, _layout_difference(first, second))


def _set_difference(first: Any, second: Any) -> str:
    lines: list[str] = []
    for items, own, other in ((first - second, "first", "second"), (second - first, "second", "first")):
        lines += [f"Items in the {own} set but not the {other}:", *map(repr, items)] if items else []
    return "\n".join(lines)


def difference(first: Any, second: Any, most: int | None) -> str:
    kind = type(first) if type(first) is type(second) else None
    if kind in SEQUENCE_NAMES:
        return sequence_difference(first, second, SEQUENCE_NAMES[kind], most)
    if kind in (set, frozenset):
        return _set_difference(first, second)
    lines = (
        _text_difference(first, second) if kind is str else _layout_difference(first, second) if kind is dict else ""
    )
    return " != ".join(_reprs(first, second)) + _within(most, lines)
