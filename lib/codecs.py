"""Encoding and decoding by name, byte order marks and error handlers. Codecs cannot be added."""

from __future__ import annotations

from typing import TYPE_CHECKING

from _encodings import HANDLERS, find_codec, lookup_error

if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

__all__ = [
    "BOM",
    "BOM_BE",
    "BOM_LE",
    "BOM_UTF8",
    "BOM_UTF16",
    "BOM_UTF16_BE",
    "BOM_UTF16_LE",
    "BOM_UTF32",
    "BOM_UTF32_BE",
    "BOM_UTF32_LE",
    "CodecInfo",
    "decode",
    "encode",
    "lookup",
    "lookup_error",
    "register_error",
]

BOM_UTF8 = b"\xef\xbb\xbf"
BOM = BOM_LE = BOM_UTF16 = BOM_UTF16_LE = b"\xff\xfe"
BOM_BE = BOM_UTF16_BE = b"\xfe\xff"
BOM_UTF32 = BOM_UTF32_LE = b"\xff\xfe\0\0"
BOM_UTF32_BE = b"\0\0\xfe\xff"

_ROT13_NAMES = ("rot13", "rot_13", "rot-13")
_HEX_NAMES = ("hex", "hex_codec")


class CodecInfo:
    """An encoding under its canonical name. Both methods also return how much of their input they used."""

    def __init__(self, name: str) -> None:
        self.name = name

    def encode(self, input: str, errors: str = "strict") -> tuple[bytes, int]:
        return input.encode(self.name, errors), len(input)

    def decode(self, input: bytes, errors: str = "strict") -> tuple[str, int]:
        return str(input, self.name, errors), len(input)


def lookup(encoding: str, /) -> CodecInfo:
    return CodecInfo(find_codec(encoding).name)


def _rot13(text: str) -> str:
    lower = "abcdefghijklmnopqrstuvwxyz"
    turned = lower[13:] + lower[:13]
    return text.translate(str.maketrans(lower + lower.upper(), turned + turned.upper()))


def encode(obj: Any, encoding: str = "utf-8", errors: str = "strict") -> Any:
    if encoding.lower() in _ROT13_NAMES:
        return _rot13(obj)
    if encoding.lower() in _HEX_NAMES:
        return memoryview(obj).hex().encode()
    return str.encode(obj, encoding, errors)


def decode(obj: Any, encoding: str = "utf-8", errors: str = "strict") -> Any:
    if encoding.lower() in _ROT13_NAMES:
        return _rot13(obj)
    if encoding.lower() in _HEX_NAMES:
        return bytes.fromhex(obj if isinstance(obj, str) else str(obj, "ascii"))
    return str(obj.encode() if isinstance(obj, str) else obj, encoding, errors)


def register_error(errors: str, handler: Callable[[Any], Any], /) -> None:
    if not callable(handler):
        raise TypeError("handler must be callable")
    HANDLERS[errors] = handler
