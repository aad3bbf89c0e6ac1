"""Searching, splitting and padding on exact strings. Both str and binary data are built on these."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.protocols import lookup_special, to_index

if TYPE_CHECKING:
    from typing import Any

ASCII_BLANKS = " \t\n\r\x0b\x0c"
UNICODE_BLANKS = (
    " \t\n\r\x0b\x0c\x1c\x1d\x1e\x1f\x85\xa0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008\u2009\u200a"
    "\u2028\u2029\u202f\u205f\u3000"
)
RARE_LINE_ENDS = "\x0b\x0c\x1c\x1d\x1e\x85\u2028\u2029"


def text_size(value: Any) -> int:
    """A width or a count, limited to what a primitive takes. Anything near the limit is too much to allocate."""
    if type(value) is int and 0 <= value <= 0xFFFFFFF:
        return value
    size = to_index(value)
    if not -0x8000000000000000 <= size <= 0x7FFFFFFFFFFFFFFF:
        raise OverflowError("Python int too large to convert to C ssize_t")
    return max(-1, min(size, 0xFFFFFFFFFFFF))


def text_index(value: Any, length: int, out_of_range: str) -> int:
    """A subscript, counted from the start."""
    index = to_index(value)
    if -length <= index < length:
        return index + length if index < 0 else index
    if not -0x8000000000000000 <= index <= 0x7FFFFFFFFFFFFFFF:
        raise IndexError("cannot fit 'int' into an index-sized integer")
    raise IndexError(out_of_range)


def acts_as_index(value: Any) -> bool:
    return type(value) is int or lookup_special(value, "__index__") is not kernel.MISSING


def text_repeat(text: str, times: Any) -> str:
    count = to_index(times)
    if not -0x8000000000000000 <= count <= 0x7FFFFFFFFFFFFFFF:
        raise OverflowError("cannot fit 'int' into an index-sized integer")
    if count * len(text) > 0x7FFFFFFFFFFFFFFF:
        raise OverflowError("repeated string is too long")
    return kernel.str_repeat(text, text_size(count))


def text_bound(bound: Any, length: int, absent: int) -> int:
    """The `start` or `end` of a search. One beyond the text stays beyond it, where even "" is not found."""
    if bound is None:
        return absent
    if type(bound) is not int:
        if not acts_as_index(bound):
            raise TypeError("slice indices must be integers or None or have an __index__ method")
        bound = to_index(bound)
    return max(bound + length, 0) if bound < 0 else min(bound, length + 1)


def text_find(text: str, part: str, start: Any, end: Any, backwards: bool) -> int:
    length = len(text)
    return kernel.str_search(text, part, text_bound(start, length, 0), text_bound(end, length, length), backwards)


def text_count(text: str, part: str, start: Any, end: Any) -> int:
    length = len(text)
    first = text_bound(start, length, 0)
    stop = min(text_bound(end, length, length), length)
    return kernel.str_count(text[first:stop], part) if first <= stop else 0


def text_has_affix(text: str, affix: str, start: Any, end: Any, at_end: bool) -> bool:
    if start is None and end is None:
        return kernel.str_ends(text, affix) if at_end else kernel.str_starts(text, affix)
    length = len(text)
    first = text_bound(start, length, 0)
    last = min(text_bound(end, length, length), length) - len(affix)
    return first <= last and kernel.str_starts_at(text, affix, last if at_end else first)


def text_partition(text: str, separator: str, backwards: bool) -> tuple[str, str, str]:
    if not separator:
        raise ValueError("empty separator")
    found = kernel.str_search(text, separator, 0, len(text), backwards)
    if found < 0:
        return ("", "", text) if backwards else (text, "", "")
    return text[:found], separator, text[found + len(separator) :]


def text_split(text: str, separator: str | None, limit: int, blanks: str) -> list[str]:
    if separator is not None:
        return kernel.str_split_limited(text, separator, limit)
    if limit < 0 and blanks == UNICODE_BLANKS:
        return kernel.str_words(text)
    pieces: list[str] = []
    position = 0
    while position < len(text):
        if text[position] not in blanks:
            start = position
            if len(pieces) == limit:
                position = len(text)
            while position < len(text) and text[position] not in blanks:
                position += 1
            pieces.append(text[start:position])
        position += 1
    return pieces


def text_split_backwards(text: str, separator: str | None, limit: int, blanks: str) -> list[str]:
    if not separator:
        return [piece[::-1] for piece in text_split(text[::-1], separator, limit, blanks)[::-1]]
    pieces: list[str] = []
    stop = len(text)
    while len(pieces) != limit and (found := kernel.str_search(text, separator, 0, stop, True)) >= 0:
        pieces.append(text[found + len(separator) : stop])
        stop = found
    pieces.append(text[:stop])
    pieces.reverse()
    return pieces


def text_lines(text: str, keep_ends: bool, rare_ends: str) -> list[str]:
    """Split at carriage returns, line feeds and the rare endings."""
    uniform = text
    for ending in "\r" + rare_ends:
        if ending in uniform:
            uniform = uniform.replace("\r\n", "\n").replace(ending, "\n")
    lines = uniform.split("\n")
    if not lines[-1]:
        lines.pop()
    if keep_ends:
        position = 0
        for index in range(len(lines)):
            stop = position + len(lines[index])
            stop += 2 if text.startswith("\r\n", stop) else 1
            lines[index] = text[position:stop]
            position = stop
    return lines


def text_replace(text: str, old: str, new: str, limit: int) -> str:
    if limit < 0 or limit > len(text):
        return kernel.str_replace(text, old, new)
    if old:
        return new.join(kernel.str_split_limited(text, old, limit))
    return "".join([new + character for character in text[:limit]]) + text[limit:]


def text_center(text: str, width: int, fill: str) -> str:
    missing = max(width - len(text), 0)
    # An odd character goes on the left when the width is odd too.
    before = missing // 2 + (missing & width & 1)
    return fill * before + text + fill * (missing - before)


def text_zero_fill(text: str, width: int) -> str:
    zeros = "0" * (width - len(text))
    return text[0] + zeros + text[1:] if text and text[0] in "+-" else zeros + text


def text_expand_tabs(text: str, size: int) -> str:
    if size > 0x7FFFFFFF:
        raise OverflowError("Python int too large to convert to C int")
    pieces = text.split("\t")
    column = 0
    for index in range(len(pieces) - 1):
        piece = pieces[index]
        line_end = max(piece.rfind("\n"), piece.rfind("\r"))
        column = column + len(piece) if line_end < 0 else len(piece) - line_end - 1
        gap = size - column % size if size > 0 else 0
        pieces[index] = piece + " " * gap
        column += gap
    return "".join(pieces)


def escape_code_point(point: int) -> str:
    return f"\\x{point:02x}" if point < 0x100 else f"\\u{point:04x}" if point < 0x10000 else f"\\U{point:08x}"


def text_quote(text: str, is_printable: Any) -> str:
    """The `repr` of any text. `is_printable` judges the characters beyond ASCII; None escapes them all."""
    quote = '"' if "'" in text and '"' not in text else "'"
    pieces = [quote]
    for character in text:
        point = ord(character)
        if character == quote:
            pieces.append("\\" + quote)
        elif point < 0x80:
            pieces.append(kernel.ascii_repr(character)[1:-1])
        else:
            pieces.append(character if is_printable and is_printable(character) else escape_code_point(point))
    pieces.append(quote)
    return "".join(pieces)
