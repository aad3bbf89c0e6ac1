"""The arguments of the constructors and methods of bytes and bytearray, and their ASCII and hexadecimal forms."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.containers.iteration import is_iterable
from _core.objects.protocols import lookup_special, to_index, type_name
from _core.text.algorithms import ASCII_BLANKS, acts_as_index, text_has_affix, text_repeat
from _core.text.buffers import binary_text, buffer_text, is_binary, require_buffer, to_byte
from _core.text.conversions import encode_text, str_argument

if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any


def bytes_from_iterable(iterable: Any, noun: str, complaint: str) -> bytes:
    """The bytes that an iterable yields. `complaint` is the TypeError for anything else, with `{}` for its type."""
    if not is_iterable(iterable):
        raise TypeError(complaint.format(type_name(iterable)))
    data = kernel.plain_bytes(iterable)
    return kernel.plain_bytes([to_byte(item, noun) for item in iterable]) if data is kernel.DECLINED else data


def bytes_from_source(source: Any, encoding: Any, errors: Any, name: str) -> bytes:
    """The contents of a new bytes or bytearray, whichever is named."""
    has_encoding, has_errors = encoding is not kernel.MISSING, errors is not kernel.MISSING
    encoding = str_argument(encoding, f"{name}() argument 'encoding'") if has_encoding else ""
    errors = str_argument(errors, f"{name}() argument 'errors'") if has_errors else "strict"
    if has_encoding and kernel.is_instance(source, str):
        return encode_text(kernel.str_exact(source), encoding, errors)
    if (has_encoding or has_errors) and not kernel.is_instance(source, str):
        raise TypeError(f"{'encoding' if has_encoding else 'errors'} without a string argument")
    if source is kernel.MISSING:
        return b""
    if name == "bytes" and (convert := lookup_special(source, "__bytes__")) is not kernel.MISSING:
        data = convert()
        if not kernel.is_instance(data, bytes):
            raise TypeError(f"__bytes__ returned non-bytes (type {type_name(data)})")
        return data
    if kernel.is_instance(source, str):
        raise TypeError("string argument without an encoding")
    if acts_as_index(source):
        count = to_index(source)
        if count < 0:
            raise ValueError("negative count")
        return kernel.bytes_from_text(text_repeat("\0", count))
    text = buffer_text(source)
    if text is not None:
        return kernel.bytes_from_text(text)
    return bytes_from_iterable(source, "bytes" if name == "bytes" else "byte", "cannot convert '{}' object to " + name)


def binary_needle(value: Any) -> str:
    """What to search for: a run of bytes, or one byte given as a number."""
    text = buffer_text(value)
    if text is not None:
        return text
    if not acts_as_index(value):
        raise TypeError(f"argument should be integer or bytes-like object, not '{type_name(value)}'")
    return chr(to_byte(value))


def binary_separator(value: Any) -> str | None:
    return None if value is None else require_buffer(value)


def binary_strip_set(value: Any) -> str:
    return ASCII_BLANKS if value is None else require_buffer(value)


def binary_fill(value: Any, method: str) -> str:
    if not is_binary(value) or len(value) != 1:
        given = "None" if value is None else type_name(value)
        raise TypeError(f"{method}() argument 2 must be a byte string of length 1, not {given}")
    return binary_text(value)


def binary_comparand(data: Any, other: Any) -> str | None:
    """What `data` is compared with: a bytearray takes any bytes-like object, and bytes only bytes."""
    return buffer_text(other) if kernel.is_instance(data, bytearray) or kernel.is_instance(other, bytes) else None


def binary_has_affix(data: Any, affixes: Any, start: Any, end: Any, method: str) -> bool:
    if not kernel.is_instance(affixes, tuple):
        if buffer_text(affixes) is None:
            raise TypeError(f"{method} first arg must be bytes or a tuple of bytes, not {type_name(affixes)}")
        affixes = (affixes,)
    text = binary_text(data)
    for affix in affixes:
        if text_has_affix(text, require_buffer(affix), start, end, method == "endswith"):
            return True
    return False


def binary_as_ascii(data: Any) -> str:
    """The contents, with a character that has no class and no case in place of each byte beyond ASCII."""
    text = binary_text(data)
    return text if text.isascii() else "".join([character if character < "\x80" else "?" for character in text])


def binary_recase(data: Any, change: Callable[[str], str]) -> str:
    text, changed = binary_text(data), change(binary_as_ascii(data))
    if text.isascii():
        return changed
    return "".join([new if old < "\x80" else old for old, new in zip(text, changed, strict=True)])


def hex_separator(value: Any) -> str:
    if len(value) != 1:
        raise ValueError("sep must be length 1.")
    if not kernel.is_instance(value, str) and not kernel.is_instance(value, bytes):
        raise TypeError("sep must be str or bytes.")
    if ord(value) > 0x7F:
        raise ValueError("sep must be ASCII.")
    return chr(ord(value))


def binary_to_hex(text: str, separator: Any, group: Any) -> str:
    """Groups are counted from the right, or from the left if their size is negative."""
    digits = kernel.bytes_hex(kernel.bytes_from_text(text))
    size = 2 * to_index(group)
    if separator is kernel.MISSING:
        return digits
    separator = hex_separator(separator)
    if size == 0:
        return digits
    first = -(-len(digits) % size) if size > 0 else 0
    size = abs(size)
    return separator.join([digits[max(start, 0) : start + size] for start in range(first, len(digits), size)])


def binary_from_hex(digits: str) -> bytes:
    values: list[int] = []
    high = -1
    # The space at the end shows up a digit without its partner.
    for position, digit in enumerate(digits + " "):
        if digit in "0123456789abcdefABCDEF":
            if high >= 0:
                values.append(high * 16 + int(digit, 16))
            high = int(digit, 16) if high < 0 else -1
        elif high >= 0 or digit not in ASCII_BLANKS:
            raise ValueError(f"non-hexadecimal number found in fromhex() arg at position {position}")
    return kernel.plain_bytes(values)
