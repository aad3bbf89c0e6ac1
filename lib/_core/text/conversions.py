"""Turning values into text and text into bytes: `str`, `format`, f-strings, `chr`, `ord` and the common encodings."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.protocols import lookup_special, to_index, type_name
from _core.text.buffers import binary_text, is_binary
from _core.text.format_spec import pad_formatted, parse_format_spec, unknown_format_code

if TYPE_CHECKING:
    from typing import Any


def str_argument(value: Any, role: str) -> str:
    if not kernel.is_instance(value, str):
        raise TypeError(f"{role} must be str, not {'None' if value is None else type_name(value)}")
    return kernel.str_exact(value)


def to_str(value: Any) -> str:
    text = lookup_special(value, "__str__")()
    if not kernel.is_instance(text, str):
        raise TypeError(f"__str__ returned non-string (type {type_name(text)})")
    return text


@kernel.builtin("format")
def builtin_format(value: Any, format_spec: Any = "", /) -> str:
    """The text of a value under a format specification."""
    text = lookup_special(value, "__format__")(str_argument(format_spec, "format() argument 2"))
    if not kernel.is_instance(text, str):
        raise TypeError(f"__format__ must return a str, not {type_name(text)}")
    return text


def format_value(value: Any, spec: str) -> str:
    return kernel.str_exact(format(value, spec))


def convert_value(value: Any, conversion: str) -> str:
    return kernel.str_exact(repr(value) if conversion == "r" else str(value) if conversion == "s" else ascii(value))


def format_text(text: str, spec_text: str, class_name: str) -> str:
    spec = parse_format_spec(spec_text, class_name)
    if spec.grouping and not spec.kind:
        raise ValueError(f"Cannot specify '{spec.grouping}' with 's'.")
    if spec.kind not in "s":
        raise unknown_format_code(spec.kind, class_name)
    if spec.sign:
        raise ValueError(f"{'Space' if spec.sign == ' ' else 'Sign'} not allowed in string format specifier")
    if spec.positive_zero:
        raise ValueError("Negative zero coercion (z) not allowed in string format specifier")
    if spec.alternate:
        raise ValueError("Alternate form (#) not allowed in string format specifier")
    if spec.align == "=":
        raise ValueError("'=' alignment not allowed in string format specifier")
    return pad_formatted(spec, text if spec.precision < 0 else text[: spec.precision], "<")


@kernel.builtin("chr")
def builtin_chr(code: Any, /) -> str:
    """The character with this code point."""
    point = to_index(code)
    if not -0x80000000 <= point <= 0x7FFFFFFF:
        raise OverflowError("Python int too large to convert to C int")
    if not 0 <= point <= 0x10FFFF:
        raise ValueError("chr() arg not in range(0x110000)")
    return kernel.str_chr(point)


@kernel.builtin("ord")
def builtin_ord(character: Any, /) -> int:
    """The code point of a single character, or the value of a single byte."""
    if kernel.is_instance(character, str):
        text = kernel.str_exact(character)
    elif is_binary(character):
        text = binary_text(character)
    else:
        raise TypeError(f"ord() expected string of length 1, but {type_name(character)} found")
    if len(text) != 1:
        raise TypeError(f"ord() expected a character, but string of length {len(text)} found")
    return kernel.str_ord(text)


# Spellings under which text that needs no error handler is converted without loading the codecs.
UTF8_SPELLINGS = ("utf-8", "utf8", "UTF-8")
LATIN1_SPELLINGS = ("latin-1", "latin1")


def encode_text(text: str, encoding: str, errors: str) -> bytes:
    data = kernel.DECLINED
    if encoding in UTF8_SPELLINGS:
        data = kernel.utf8_encode(text)
    elif encoding in LATIN1_SPELLINGS or (encoding == "ascii" and text.isascii()):
        data = kernel.bytes_from_text(text)
    if data is not kernel.DECLINED:
        return data
    import _encodings

    return _encodings.find_codec(encoding).encode(text, errors)


def decode_text(data: str, encoding: str, errors: str) -> str:
    """Decode binary data that is given with one character to a byte."""
    if not data or encoding in LATIN1_SPELLINGS or (encoding == "ascii" and data.isascii()):
        return data
    encoded = kernel.bytes_from_text(data)
    text = kernel.utf8_decode(encoded) if encoding in UTF8_SPELLINGS else kernel.DECLINED
    if text is not kernel.DECLINED:
        return text
    import _encodings

    return _encodings.find_codec(encoding).decode(encoded, errors)
