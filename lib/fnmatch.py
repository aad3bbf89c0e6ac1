"""Matches names against shell patterns: `*`, `?`, `[set]` and `[!set]`."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any


def _translate_piece(found: Any) -> str:
    piece = found[0]
    if piece[0] == "*" or piece == "?":
        return ".*" if piece[0] == "*" else "."
    if len(piece) == 1:
        return re.escape(piece)
    is_negated = piece[1] == "!"
    # A range that runs backwards holds nothing, where a regular expression would refuse it.
    ranges = re.findall(r"(?s).-.|.", piece[1 + is_negated : -1])
    members = re.sub(r"[\\^[]", r"\\\g<0>", "".join([each for each in ranges if each[0] <= each[-1]]))
    if not members:
        return "." if is_negated else "(?!)"
    return f"[^{members}]" if is_negated else f"[{members}]"


def translate(pat: str) -> str:
    """Return the regular expression for a pattern."""
    body = re.sub(r"(?s)\*+|\[(?:!.|[^!])[^]]*\]|.", _translate_piece, pat)
    return f"(?s:{body})\\Z"


def filter(names: Iterable[str], pat: str) -> list[str]:
    matches = re.compile(translate(pat)).match
    return [name for name in names if matches(name)]


def fnmatch(name: str, pat: str) -> bool:
    return bool(filter([name], pat))


fnmatchcase = fnmatch
