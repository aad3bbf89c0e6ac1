"""Splits and quotes words as a POSIX shell does."""

from __future__ import annotations

import re
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Iterable

_BLANKS = " \t\r\n"
_PIECE = re.compile(r"""'([^']*)'|"((?:\\.|[^"\\])*)"|\\(.)|([^'"\\])""", re.DOTALL)


def split(s: str, comments: bool = False) -> list[str]:
    words: list[str] = []
    is_in_word, position = False, 0
    while position < len(s):
        piece = _PIECE.match(s, position)
        if piece is None:
            raise ValueError("No escaped character" if s[position] == "\\" else "No closing quotation")
        single, double, escaped, plain = piece.groups()
        position = piece.end()
        if plain and comments and plain == "#":
            is_in_word, position = False, s.find("\n", position) + 1 or len(s)
        elif plain and plain in _BLANKS:
            is_in_word = False
        else:
            text = single or escaped or plain or re.sub(r'\\(["\\])', r"\1", double or "")
            words.append(words.pop() + text if is_in_word else text)
            is_in_word = True
    return words


def quote(s: str) -> str:
    """Return text that a shell reads as this one word."""
    return s if re.fullmatch(r"[\w@%+=:,./-]+", s, re.ASCII) else "'" + s.replace("'", "'\"'\"'") + "'"


def join(split_command: Iterable[str]) -> str:
    return " ".join(map(quote, split_command))
