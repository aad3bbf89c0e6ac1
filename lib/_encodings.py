"""The text encodings and their error handlers. `str.encode` and `bytes.decode` come here for all but the easy cases."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.text.algorithms import escape_code_point

if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

REPLACEMENT = "\ufffd"
# In place of a code point, for bytes that stand for no character.
NOTHING = -1


def is_surrogate(point: int) -> bool:
    return 0xD800 <= point <= 0xDFFF


def faulty_values(error: Any) -> list[int]:
    """The code points or bytes that an error is about."""
    part = error.object[error.start : error.end]
    return list(part) if isinstance(error, UnicodeDecodeError) else [ord(character) for character in part]


def strict_errors(error: Any) -> Any:
    raise error


def ignore_errors(error: Any) -> tuple[str, int]:
    return "", error.end


def replace_errors(error: Any) -> tuple[str, int]:
    return REPLACEMENT if isinstance(error, UnicodeDecodeError) else "?" * (error.end - error.start), error.end


def backslashreplace_errors(error: Any) -> tuple[str, int]:
    return "".join([escape_code_point(value) for value in faulty_values(error)]), error.end


def xmlcharrefreplace_errors(error: Any) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise TypeError(f"don't know how to handle {type(error).__name__} in error callback")
    return "".join([f"&#{point};" for point in faulty_values(error)]), error.end


def namereplace_errors(error: Any) -> Any:
    raise NotImplementedError("the error handler 'namereplace' is not supported")


def surrogateescape_errors(error: Any) -> tuple[str | bytes, int]:
    values = faulty_values(error)
    if isinstance(error, UnicodeDecodeError):
        count = 0
        while count < len(values) and values[count] >= 0x80:
            count += 1
        if count:
            return "".join([chr(0xDC00 + byte) for byte in values[:count]]), error.start + count
    elif all(0xDC80 <= point <= 0xDCFF for point in values):
        return bytes([point - 0xDC00 for point in values]), error.end
    raise error


HANDLERS: dict[str, Callable[[Any], Any]] = {
    "strict": strict_errors,
    "ignore": ignore_errors,
    "replace": replace_errors,
    "backslashreplace": backslashreplace_errors,
    "xmlcharrefreplace": xmlcharrefreplace_errors,
    "namereplace": namereplace_errors,
    "surrogateescape": surrogateescape_errors,
    # The codecs that can pass surrogates do so themselves; any other fault stands.
    "surrogatepass": strict_errors,
}


def lookup_error(name: str) -> Callable[[Any], Any]:
    if name not in HANDLERS:
        raise LookupError(f"unknown error handler name '{name}'")
    return HANDLERS[name]


def handle(error: UnicodeEncodeError | UnicodeDecodeError, errors: str) -> tuple[Any, int]:
    """What stands in for a fault, and where to go on."""
    result = lookup_error(errors)(error)
    decoding = isinstance(error, UnicodeDecodeError)
    if type(result) is not tuple or len(result) != 2 or not isinstance(result[0], str if decoding else (str, bytes)):
        expected = "str" if decoding else "str/bytes"
        raise TypeError(f"{'decoding' if decoding else 'encoding'} error handler must return ({expected}, int) tuple")
    position = result[1] + len(error.object) if result[1] < 0 else result[1]
    if not 0 <= position <= len(error.object):
        raise IndexError(f"position {position} from error handler out of bounds")
    return result[0], position


class Codec:
    """An encoding that treats each character by itself.

    `name` is what `codecs.lookup` reports and `label` what errors say. `reason` is why a character cannot be encoded,
    and `groups_faults` whether one error covers a whole stretch of such characters.
    """

    reason = "surrogates not allowed"
    groups_faults = True

    def __init__(self, name: str, label: str) -> None:
        self.name = name
        self.label = label

    def encode_point(self, point: int, pass_surrogates: bool) -> list[int] | None:
        """The bytes of a character, if it has any."""
        raise NotImplementedError

    def decode_point(self, data: bytes, position: int, pass_surrogates: bool) -> tuple[int | str, int]:
        """The code point at a position or the reason why there is none, and how many bytes that concerns."""
        raise NotImplementedError

    def encode(self, text: str, errors: str) -> bytes:
        output: list[int] = []
        position = 0
        while position < len(text):
            encoded = self.encode_point(ord(text[position]), errors == "surrogatepass")
            if encoded is None:
                encoded, position = self.encode_fault(text, position, errors)
            else:
                position += 1
            output += encoded
        return bytes(output)

    def encode_fault(self, text: str, start: int, errors: str) -> tuple[list[int], int]:
        end = start + 1
        while self.groups_faults and end < len(text) and self.encode_point(ord(text[end]), False) is None:
            end += 1
        error = UnicodeEncodeError(self.label, text, start, end, self.reason)
        replacement, position = handle(error, errors)
        if isinstance(replacement, bytes):
            if len(replacement) % len(self.encode_point(0, False) or "?"):
                raise error
            return list(replacement), position
        output: list[int] = []
        for character in replacement:
            output += self.encode_point(ord(character), False) or strict_errors(error)
        return output, position

    def decode(self, data: bytes, errors: str) -> str:
        return self.decode_from(data, 0, errors)

    def decode_from(self, data: bytes, position: int, errors: str) -> str:
        pieces: list[str] = []
        while position < len(data):
            point, size = self.decode_point(data, position, errors == "surrogatepass")
            if isinstance(point, str):
                piece, position = handle(UnicodeDecodeError(self.label, data, position, position + size, point), errors)
            else:
                piece, position = "" if point == NOTHING else chr(point), position + size
            pieces.append(piece)
        return "".join(pieces)


class Ordinals(Codec):
    """Each code point below a limit is its own byte."""

    def __init__(self, name: str, label: str, limit: int) -> None:
        super().__init__(name, label)
        self.limit = limit
        self.reason = f"ordinal not in range({limit})"

    def encode_point(self, point: int, pass_surrogates: bool) -> list[int] | None:
        return [point] if point < self.limit else None

    def decode_point(self, data: bytes, position: int, pass_surrogates: bool) -> tuple[int | str, int]:
        return data[position] if data[position] < self.limit else self.reason, 1


class Windows1252(Codec):
    """Latin-1, but for the bytes from 0x80 to 0x9f."""

    reason = "character maps to <undefined>"
    DIFFERENT = (
        "\u20ac\0\u201a\u0192\u201e\u2026\u2020\u2021\u02c6\u2030\u0160\u2039\u0152\0\u017d\0"
        "\0\u2018\u2019\u201c\u201d\u2022\u2013\u2014\u02dc\u2122\u0161\u203a\u0153\0\u017e\u0178"
    )

    def encode_point(self, point: int, pass_surrogates: bool) -> list[int] | None:
        if point < 0x80 or 0xA0 <= point <= 0xFF:
            return [point]
        return [0x80 + self.DIFFERENT.index(chr(point))] if chr(point) in self.DIFFERENT else None

    def decode_point(self, data: bytes, position: int, pass_surrogates: bool) -> tuple[int | str, int]:
        byte = data[position]
        return (ord(self.DIFFERENT[byte - 0x80]) or self.reason) if 0x80 <= byte < 0xA0 else byte, 1


class Utf8(Codec):
    # After these, the second byte has a narrower range, which rules out overlong forms, surrogates and excess.
    SECOND_BYTES = ((0xE0, 0xA0, 0xBF), (0xED, 0x80, 0x9F), (0xF0, 0x90, 0xBF), (0xF4, 0x80, 0x8F))

    def encode(self, text: str, errors: str) -> bytes:
        data = kernel.utf8_encode(text)
        return super().encode(text, errors) if data is kernel.DECLINED else data

    def decode(self, data: bytes, errors: str) -> str:
        text = kernel.utf8_decode(data)
        return super().decode(data, errors) if text is kernel.DECLINED else text

    def encode_point(self, point: int, pass_surrogates: bool) -> list[int] | None:
        if not is_surrogate(point):
            return list(chr(point).encode())
        return [0xED, 0x80 | point >> 6 & 0x3F, 0x80 | point & 0x3F] if pass_surrogates else None

    def decode_point(self, data: bytes, position: int, pass_surrogates: bool) -> tuple[int | str, int]:
        lead = data[position]
        if not 0xC2 <= lead <= 0xF4:
            return lead if lead < 0x80 else "invalid start byte", 1
        size = 2 if lead < 0xE0 else 3 if lead < 0xF0 else 4
        lowest, highest = 0x80, 0xBF
        for special, low, high in self.SECOND_BYTES:
            if lead == special and not (pass_surrogates and lead == 0xED):
                lowest, highest = low, high
        point = lead & 0x7F >> size
        for place in range(1, size):
            if position + place == len(data):
                return "unexpected end of data", place
            if not lowest <= data[position + place] <= highest:
                return "invalid continuation byte", place
            point = point << 6 | data[position + place] & 0x3F
            lowest, highest = 0x80, 0xBF
        return point, size


class MarkedUtf8(Utf8):
    MARK = b"\xef\xbb\xbf"

    def encode(self, text: str, errors: str) -> bytes:
        return self.MARK + super().encode(text, errors)

    def decode(self, data: bytes, errors: str) -> str:
        return super().decode(data.removeprefix(self.MARK), errors)


class WideUnits(Codec):
    """UTF-16 or UTF-32 in one byte order."""

    groups_faults = False

    def __init__(self, name: str, size: int, big_endian: bool) -> None:
        super().__init__(name, name)
        self.size = size
        self.shifts = list(range(0, 8 * size, 8))[:: -1 if big_endian else 1]

    def encode_point(self, point: int, pass_surrogates: bool) -> list[int] | None:
        if is_surrogate(point) and not pass_surrogates:
            return None
        units = [0xD7C0 + (point >> 10), 0xDC00 + (point & 0x3FF)] if self.size == 2 and point > 0xFFFF else [point]
        return [unit >> shift & 0xFF for unit in units for shift in self.shifts]

    def unit_at(self, data: bytes, position: int) -> int:
        return sum([data[position + place] << shift for place, shift in enumerate(self.shifts)])

    def decode_point(self, data: bytes, position: int, pass_surrogates: bool) -> tuple[int | str, int]:
        remaining = len(data) - position
        if remaining < self.size:
            return "truncated data", remaining
        unit = self.unit_at(data, position)
        if not is_surrogate(unit):
            return unit if unit <= 0x10FFFF else "code point not in range(0x110000)", self.size
        starts_pair = self.size == 2 and unit < 0xDC00
        if starts_pair and remaining >= 4 and 0xDC00 <= (second := self.unit_at(data, position + 2)) <= 0xDFFF:
            return (unit - 0xD7C0 << 10) + second - 0xDC00, 4
        if pass_surrogates:
            return unit, self.size
        if starts_pair:
            return ("unexpected end of data", remaining) if remaining < 4 else ("illegal UTF-16 surrogate", 2)
        reason = "illegal encoding" if self.size == 2 else "code point in surrogate code point range(0xd800, 0xe000)"
        return reason, self.size


class MarkedWideUnits(WideUnits):
    """UTF-16 or UTF-32 whose byte order is given by a mark, and is otherwise little-endian."""

    def encode(self, text: str, errors: str) -> bytes:
        return super().encode("\ufeff", errors) + super().encode(text, errors)

    def decode(self, data: bytes, errors: str) -> str:
        for order in ("-le", "-be"):
            codec = find_codec(self.name + order)
            if data.startswith(codec.encode("\ufeff", errors)):
                return codec.decode_from(data, self.size, errors)
        return find_codec(self.name + "-le").decode(data, errors)


class Escapes(Codec):
    """The backslash escapes of a string literal."""

    LETTERS = "\\'\"abfnrtv"
    MEANINGS = "\\'\"\a\b\f\n\r\t\v"

    def encode_point(self, point: int, pass_surrogates: bool) -> list[int] | None:
        return list((repr(chr(point))[1:-1] if point < 0x80 else escape_code_point(point)).encode())

    def decode_point(self, data: bytes, position: int, pass_surrogates: bool) -> tuple[int | str, int]:
        if data[position] != ord("\\"):
            return data[position], 1
        rest = data[position + 1 : position + 10].decode("latin-1")
        if not rest:
            return "\\ at end of string", 1
        if rest[0] in self.LETTERS:
            return ord(self.MEANINGS[self.LETTERS.index(rest[0])]), 2
        if rest[0] in "01234567":
            digits = leading(rest[:3], "01234567")
            return int(digits, 8), 1 + len(digits)
        if rest[0] == "N":
            raise NotImplementedError("the escape \\N{...} is not supported by the codec 'unicode_escape'")
        if rest[0] not in "xuU":
            return (NOTHING, 2) if rest[0] == "\n" else (ord("\\"), 1)
        wanted = 2 << "xuU".index(rest[0])
        digits = leading(rest[1 : 1 + wanted], "0123456789abcdefABCDEF")
        if len(digits) < wanted:
            return f"truncated \\{rest[0]}{'X' * wanted} escape", 2 + len(digits)
        return int(digits, 16) if int(digits, 16) <= 0x10FFFF else "illegal Unicode character", 2 + wanted


def leading(text: str, characters: str) -> str:
    return text[: len(text) - len(text.lstrip(characters))]


# Each codec with its spellings, from which everything but letters and digits has been dropped.
CODECS = {
    spelling: codec
    for codec, spellings in (
        (Utf8("utf-8", "utf-8"), "utf8 utf u8 cp65001"),
        (MarkedUtf8("utf-8-sig", "utf-8"), "utf8sig"),
        (Ordinals("ascii", "ascii", 0x80), "ascii usascii us 646"),
        (Ordinals("iso8859-1", "latin-1", 0x100), "latin1 latin l1 iso88591 8859 cp819"),
        (Windows1252("cp1252", "charmap"), "cp1252 windows1252 1252"),
        (MarkedWideUnits("utf-16", 2, False), "utf16 u16"),
        (WideUnits("utf-16-le", 2, False), "utf16le"),
        (WideUnits("utf-16-be", 2, True), "utf16be"),
        (MarkedWideUnits("utf-32", 4, False), "utf32 u32"),
        (WideUnits("utf-32-le", 4, False), "utf32le"),
        (WideUnits("utf-32-be", 4, True), "utf32be"),
        (Escapes("unicode-escape", "unicodeescape"), "unicodeescape"),
    )
    for spelling in spellings.split()
}


def find_codec(encoding: str) -> Codec:
    codec = CODECS.get("".join([character for character in encoding.lower() if character.isalnum()]))
    if codec is None:
        raise LookupError(f"unknown encoding: {encoding}")
    return codec
