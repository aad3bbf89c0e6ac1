"""Parses the replacement templates of `sub` and `expand`."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ._reader import DIGITS, Reader

if TYPE_CHECKING:
    from collections.abc import Mapping


def parse_template(source: str | bytes, group_count: int, names: Mapping[str, int]) -> tuple[str | bytes | int, ...]:
    """Splits a template into literal pieces of the source's type and group numbers."""
    reader = Reader(source)
    parts: list[str | int] = []
    literal = ""
    while char := reader.take():
        part = _escape(reader, group_count, names) if char == "\\" else char
        if isinstance(part, str):
            literal += part
        else:
            parts += (literal, part)
            literal = ""
    parts.append(literal)
    kept = [part for part in parts if part != ""]
    return tuple([part if reader.is_text or isinstance(part, int) else part.encode("latin-1") for part in kept])


def _escape(reader: Reader, group_count: int, names: Mapping[str, int]) -> str | int:
    start = reader.position - 1
    char = reader.take_escaped()
    if char == "g":
        number = _bracketed_group(reader, names)
    elif char in DIGITS:
        number = reader.take_group_number(start)
        if number == 0:
            return chr(reader.take_octal(start))
    elif char == "\\" or (char.isascii() and char.isalpha()):
        return chr(reader.plain_escape(char, start))
    else:
        return "\\" + char
    if number > group_count:
        raise reader.fault(f"invalid group reference {number}", start + (3 if char == "g" else 1))
    return number


def _bracketed_group(reader: Reader, names: Mapping[str, int]) -> int:
    if not reader.accept("<"):
        raise reader.fault("missing <", reader.position)
    start = reader.position
    name = reader.take_name(">")
    if name.isdecimal():
        return int(name)
    if not name.isidentifier():
        raise reader.bad_name(name, start)
    if name not in names:
        raise IndexError(f"unknown group name {name!r}")
    return names[name]
