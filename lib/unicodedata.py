"""The categories, widths and normal forms of Unicode characters."""

from __future__ import annotations

from bisect import bisect_right
from functools import cache
from itertools import accumulate
from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.protocols import type_name
from _unicode import decimal_value, numbers_in
from _unicode_database import CLASSIFICATIONS, DECOMPOSITIONS, LABELS, VERSION

if TYPE_CHECKING:
    from typing import Any

unidata_version = VERSION
# Hangul syllables are composed by arithmetic, from a leading consonant, a vowel and perhaps a trailing consonant.
_SYLLABLES, _LEADS, _VOWELS, _TRAILS = (
    range(0xAC00, 0xD7A4),
    range(0x1100, 0x1113),
    range(0x1161, 0x1176),
    range(0x11A7, 0x11C3),
)


@cache
def _runs(name: str) -> tuple[list[int], list[int]]:
    numbers = numbers_in(CLASSIFICATIONS[name])
    return list(accumulate(numbers[::2])), numbers[1::2]


def _classify(name: str, character: Any) -> int:
    if not isinstance(character, str) or len(character) != 1:
        raise TypeError(f"{name}() argument must be a unicode character, not {type_name(character)}")
    starts, values = _runs(name)
    return values[bisect_right(starts, ord(character)) - 1]


def category(chr: str, /) -> str:
    return LABELS["category"].split()[_classify("category", chr)]


def east_asian_width(chr: str, /) -> str:
    return LABELS["east_asian_width"].split()[_classify("east_asian_width", chr)]


def combining(chr: str, /) -> int:
    return _classify("combining", chr)


def decimal(chr: str, default: Any = kernel.MISSING, /) -> Any:
    value = decimal_value(chr)
    if value < 0 and default is kernel.MISSING:
        raise ValueError("not a decimal")
    return default if value < 0 else value


@cache
def _decompositions(kind: str) -> dict[int, list[int]]:
    numbers = iter(numbers_in(DECOMPOSITIONS[kind]))
    table: dict[int, list[int]] = {}
    point = 0
    for distance in numbers:
        point += distance
        table[point] = [next(numbers) for _ in range(next(numbers))]
    return table


@cache
def _compositions() -> dict[tuple[int, ...], int]:
    return {tuple(pair): point for point, pair in _decompositions("composing").items()}


def _decompose(point: int, kinds: tuple[str, ...]) -> list[int]:
    if point in _SYLLABLES:
        rest, trail = divmod(point - _SYLLABLES[0], len(_TRAILS))
        return [_LEADS[rest // len(_VOWELS)], _VOWELS[rest % len(_VOWELS)], _TRAILS[trail]][: 3 if trail else 2]
    for kind in kinds:
        if point in _decompositions(kind):
            return [each for part in _decompositions(kind)[point] for each in _decompose(part, kinds)]
    return [point]


def _compose(first: int, second: int) -> int | None:
    if first in _LEADS and second in _VOWELS:
        return _SYLLABLES[(_LEADS.index(first) * len(_VOWELS) + _VOWELS.index(second)) * len(_TRAILS)]
    if first in _SYLLABLES[:: len(_TRAILS)] and second in _TRAILS[1:]:
        return first + _TRAILS.index(second)
    return _compositions().get((first, second))


def _in_canonical_order(points: list[int]) -> list[tuple[int, int]]:
    """Code points with their combining classes, with each run of marks sorted by class."""
    classes = [combining(chr(point)) for point in points]
    keys = list(zip(accumulate([not each for each in classes]), classes))
    return [(points[index], classes[index]) for index in sorted(range(len(points)), key=keys.__getitem__)]


def _recompose(classified: list[tuple[int, int]]) -> list[int]:
    points: list[int] = []
    starter, last_class = -1, 0
    for point, its_class in classified:
        is_reachable = starter >= 0 and (starter == len(points) - 1 or last_class < its_class)
        composed = _compose(points[starter], point) if is_reachable else None
        if composed is None:
            starter, last_class = starter if its_class else len(points), its_class
            points.append(point)
        else:
            points[starter] = composed
    return points


def normalize(form: str, unistr: str, /) -> str:
    if form not in ("NFC", "NFD", "NFKC", "NFKD"):
        raise ValueError("invalid normalization form")
    if unistr.isascii():
        return unistr
    kinds = ("composing", "canonical", "compatible")[: 3 if "K" in form else 2]
    classified = _in_canonical_order([point for character in unistr for point in _decompose(ord(character), kinds)])
    return "".join(map(chr, _recompose(classified) if form.endswith("C") else [point for point, _ in classified]))


def is_normalized(form: str, unistr: str, /) -> bool:
    return normalize(form, unistr) == unistr
