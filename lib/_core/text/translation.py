"""`str.maketrans` and `str.translate`."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.text.conversions import str_argument

if TYPE_CHECKING:
    from typing import Any


def translation_key(key: Any) -> int:
    if kernel.is_instance(key, int):
        return key
    if not kernel.is_instance(key, str):
        raise TypeError("keys in translate table must be strings or integers")
    if len(key) != 1:
        raise ValueError("string keys in translate table must be of length 1")
    return ord(key)


def make_translation(source: Any, target: Any, deleted: Any) -> dict[int, Any]:
    if target is kernel.MISSING:
        if type(source) is not dict:
            raise TypeError("if you give only one argument to maketrans it must be a dict")
        return {translation_key(key): value for key, value in source.items()}
    target, deleted = str_argument(target, "maketrans() argument 2"), str_argument(deleted, "maketrans() argument 3")
    if not kernel.is_instance(source, str):
        raise TypeError("first maketrans argument must be a string if there is a second argument")
    if len(source) != len(target):
        raise ValueError("the first two maketrans arguments must have equal length")
    table: dict[int, Any] = {ord(source[index]): ord(target[index]) for index in range(len(source))}
    for character in deleted:
        table[ord(character)] = None
    return table


def translation_of(point: int, table: Any) -> Any:
    if type(table) is dict:
        return table.get(point, kernel.MISSING)
    try:
        return table[point]
    except LookupError:
        return kernel.MISSING


def translated_text(replacement: Any) -> str:
    if replacement is None:
        return ""
    if kernel.is_instance(replacement, str):
        return kernel.str_exact(replacement)
    if not kernel.is_instance(replacement, int):
        raise TypeError("character mapping must return integer, None or str")
    if not 0 <= replacement <= 0x10FFFF:
        raise ValueError("character mapping must be in range(0x110000)")
    return chr(replacement)


def translate_text(text: str, table: Any) -> str:
    pieces: list[str] = []
    start = 0
    for position in range(len(text)):
        replacement = translation_of(ord(text[position]), table)
        if replacement is not kernel.MISSING:
            pieces.append(text[start:position] + translated_text(replacement))
            start = position + 1
    return "".join(pieces) + text[start:]
