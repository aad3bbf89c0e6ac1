"""Packing values into binary records, and unpacking them.

The native layout is that of a little-endian 64-bit machine on every target, so that a program gives one result.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.numbers.conversion import to_float
from _core.objects.protocols import has_special, to_index, type_name
from _core.text.buffers import is_binary, require_buffer
from _core.text.memory_views import memory_of, view_of

if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

__all__ = ["Struct", "calcsize", "error", "iter_unpack", "pack", "pack_into", "unpack", "unpack_from"]

_STANDARD_SIZES = dict(zip("xcbB?sphHeiIlLfqQd", (1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 4, 4, 4, 4, 4, 8, 8, 8), strict=True))
_NATIVE_SIZES = _STANDARD_SIZES | dict.fromkeys("lLnNP", 8)
_BYTE_NAMES = {"b": "byte", "B": "ubyte"}
_SHORT_NAMES = {"h": "short", "H": "ushort"}
_HALF_INFINITY = 0x7C00
_CACHE_SIZE = 100
_LONGEST_SPELLED_OUT = 1 << 20
_SIZED_CODES = {("l", 4): "i", ("L", 4): "I", ("l", 8): "q", ("L", 8): "Q"}


class error(Exception):  # noqa: N801, N818 - the standard name
    """A format is wrong, or the values or the bytes do not fit it."""


def _half_bits(value: float) -> int:
    sign = kernel.float_to_bits(value, False) >> 63 << 15
    if value - value != 0:
        return sign | _HALF_INFINITY | (0x200 if value != value else 0)
    exponent = max(kernel.float_split(value)[1], -13) if value else -13
    # The leading bit of a normal number, and any carry from rounding, add to the exponent's field.
    bits = ((exponent + 13) << 10) + round(kernel.float_scale(abs(value), 11 - exponent))
    if bits >= _HALF_INFINITY:
        raise OverflowError("float too large to pack with e format")
    return sign | bits


def _half_value(bits: int) -> float:
    exponent, fraction = bits >> 10 & 0x1F, bits & 0x3FF
    if exponent == 0x1F:
        size = float("nan" if fraction else "inf")
    else:
        size = kernel.float_scale(float(fraction + (0x400 if exponent else 0)), max(exponent, 1) - 25)
    return -size if bits >> 15 else size


def _float_bits(code: str, item: Any, native: bool) -> int:
    try:
        value = to_float(item)
    except (TypeError, OverflowError):
        raise error("required argument is not a float") from None
    if code == "e":
        return _half_bits(value)
    bits = kernel.float_to_bits(value, code == "f")
    if code == "f" and not native and bits & 0x7FFFFFFF == 0x7F800000 and value - value == 0:
        raise OverflowError("float too large to pack with f format")
    return bits


def _range_message(code: str, size: int, order: str, value: int) -> str:
    """CPython words this by which of its routines finds the fault: little-endian codes mostly share the native ones."""
    low, high = _integer_range(code, size)
    if size == 8 and (code == "P" or order == ">"):
        return "int too large to convert"
    unsigned_long = code in "IL" or (code == "H" and order == ">")
    if size == 8 or not (0 <= value < 2**64 if unsigned_long else -(2**63) <= value < 2**63):
        return "argument out of range"
    if code in _BYTE_NAMES:
        return f"{_BYTE_NAMES[code]} format requires {low} <= number <= {high}"
    if order != ">" and code in _SHORT_NAMES:
        return f"{_SHORT_NAMES[code]} format requires {low} <= number <= {high}"
    return f"'{code}' format requires {low} <= number <= {high}"


def _integer_range(code: str, size: int) -> tuple[int, int]:
    half = 1 << 8 * size - 1
    return (-half, half - 1) if code in "bhilqn" else (-half if code == "P" else 0, 2 * half - 1)


def _checked_integer(code: str, size: int, order: str, item: Any) -> int:
    if type(item) is not int:
        if not has_special(item, "__index__"):
            raise error("required argument is not an integer")
        item = to_index(item)
    # Most ints are plainly in range, and the bounds of the wide codes would be big ints.
    if item >= 0 and kernel.int_bit_length(item) < 8 * size:
        return item
    low, high = _integer_range(code, size)
    if not low <= item <= high:
        raise error(_range_message(code, size, order, item))
    return item


def _pack_string(code: str, size: int, item: Any) -> bytes:
    if code == "c":
        if not isinstance(item, bytes) or len(item) != 1:
            raise error("char format requires a bytes object of length 1")
    elif not is_binary(item):
        raise error(f"argument for '{code}' must be a bytes object")
    if code == "p" and size:
        item = bytes([min(len(item), size - 1, 255)]) + item
    return bytes(item[:size]).ljust(size, b"\0")


def _pack_item(code: str, size: int, order: str, item: Any) -> bytes:
    if code in "csp":
        return _pack_string(code, size, item)
    if code in "efd":
        number = _float_bits(code, item, order == "@")
    else:
        number = bool(item) if code == "?" else _checked_integer(code, size, order, item)
    return kernel.int_to_bytes(number, size, order != ">")


def _unpack_item(code: str, order: str, data: bytes) -> Any:
    if code in "csp":
        return data[1 : 1 + data[0]] if code == "p" and data else data
    number = kernel.int_from_bytes(data, order != ">")
    if code in "bhilqn":
        return number - (number >> 8 * len(data) - 1 << 8 * len(data))
    if code in "efd":
        return _half_value(number) if code == "e" else kernel.float_from_bits(number, code == "f")
    return number != 0 if code == "?" else number


def _counted_codes(text: str) -> Iterator[tuple[str, int]]:
    digits = ""
    for character in text:
        if "0" <= character <= "9":
            digits += character
        elif digits or character not in " \t\n\r\v\f":
            yield character, int(digits or "1")
            digits = ""
    if digits:
        raise error("repeat count given without format specifier")


def _contents(buffer: Any) -> bytes:
    return buffer if type(buffer) is bytes else kernel.bytes_from_text(require_buffer(buffer))


def _byte_view(buffer: Any) -> Any:
    """The bytes of a buffer, without a copy."""
    if is_binary(buffer):
        return kernel.unwrap(buffer)
    memory = memory_of(buffer)
    return _contents(buffer) if memory is None else view_of(memory).cast("B")


class Struct:
    """A format, parsed once."""

    __slots__ = ("_codes", "_format", "_item_count", "_order", "_runs", "_size")

    def __init__(self, format: str | bytes) -> None:
        if not isinstance(format, (str, bytes)):  # pyright: ignore[reportUnnecessaryIsInstance]
            raise TypeError(f"Struct() argument 1 must be a str or bytes object, not {type_name(format)}")
        text = self._format = format if isinstance(format, str) else format.decode("latin-1")
        marked = text.startswith(("@", "=", "<", ">", "!"))
        self._order = {"=": "<", "!": ">"}.get(text[0], text[0]) if marked else "@"
        # Runs of like items: code, size of one, count and offset.
        self._runs: list[tuple[str, int, int, int]] = []
        self._size = self._item_count = 0
        for code, count in _counted_codes(text[marked:]):
            self._add_run(code, count)
        self._codes = self._spell_out() if self._size <= _LONGEST_SPELLED_OUT else "?"

    def _spell_out(self) -> str:
        """A code for each item and each byte of padding. The primitives decline those that `array` does not have."""
        codes = ""
        end = 0
        for code, size, count, offset in self._runs:
            codes += "x" * (offset - end) + _SIZED_CODES.get((code, size), code) * count
            end = offset + size * count
        return codes + "x" * (self._size - end)

    def _add_run(self, code: str, count: int) -> None:
        size = (_NATIVE_SIZES if self._order == "@" else _STANDARD_SIZES).get(code)
        if size is None:
            raise error("embedded null character" if code == "\0" else "bad char in struct format")
        if self._order == "@":
            self._size += -self._size % size
        if code in "sp":
            size, count = count, 1
        if code != "x":
            self._runs.append((code, size, count, self._size))
            self._item_count += count
        self._size += size * count
        if self._size >= 2**63:
            raise error("total struct size too long")

    @property
    def format(self) -> str:
        return self._format

    @property
    def size(self) -> int:
        return self._size

    def _pack(self, items: tuple[Any, ...], function: str) -> bytes:
        packed = kernel.record_pack(self._codes, self._order == ">", items)
        if packed is not kernel.DECLINED:
            return packed
        if len(items) != self._item_count:
            raise error(f"{function} expected {self._item_count} items for packing (got {len(items)})")
        record = bytearray(self._size)
        taken = 0
        for code, size, count, offset in self._runs:
            for index in range(count):
                start = offset + index * size
                kernel.bytearray_splice(record, start, start + size, _pack_item(code, size, self._order, items[taken]))
                taken += 1
        return kernel.bytes_from_text(kernel.bytearray_text(record, 0, self._size))

    def pack(self, *items: Any) -> bytes:
        return self._pack(items, "pack")

    def pack_into(self, buffer: Any, offset: int, /, *items: Any) -> None:
        memory = memory_of(buffer)
        if memory is None or memory.readonly:
            raise TypeError(f"argument must be read-write bytes-like object, not {type_name(buffer)}")
        view = _byte_view(buffer)
        start = self._place(to_index(offset), len(view), "pack")
        view[start : start + self._size] = self._pack(items, "pack_into")

    def _place(self, offset: int, length: int, verb: str) -> int:
        """Where in a buffer a record starts, which must lie wholly inside."""
        size = self._size
        function, lack = ("pack_into", "no space") if verb == "pack" else ("unpack_from", "not enough data")
        if -size < offset < 0:
            raise error(f"{lack} to {verb} {size} bytes at offset {offset}")
        if offset < -length:
            raise error(f"offset {offset} out of range for {length}-byte buffer")
        if offset + size > length:
            raise error(
                f"{function} requires a buffer of at least {offset + size} bytes "
                f"for {verb}ing {size} bytes at offset {offset} (actual buffer size is {length})"
            )
        return offset + length if offset < 0 else offset

    def unpack(self, buffer: Any, /) -> tuple[Any, ...]:
        data = _contents(buffer)
        unpacked = kernel.record_unpack(self._codes, self._order == ">", data)
        if unpacked is not kernel.DECLINED:
            return unpacked
        if len(data) != self._size:
            raise error(f"unpack requires a buffer of {self._size} bytes")
        items: list[Any] = []
        for code, size, count, offset in self._runs:
            for index in range(count):
                start = offset + index * size
                items.append(_unpack_item(code, self._order, data[start : start + size]))
        return tuple(items)

    def unpack_from(self, buffer: Any, offset: int = 0) -> tuple[Any, ...]:
        view = _byte_view(buffer)
        start = self._place(to_index(offset), len(view), "unpack")
        return self.unpack(view[start : start + self._size])

    def iter_unpack(self, buffer: Any, /) -> Iterator[tuple[Any, ...]]:
        size = self._size
        if size == 0:
            raise error("cannot iteratively unpack with a struct of length 0")
        view = _byte_view(buffer)
        if len(view) % size:
            raise error(f"iterative unpacking requires a buffer of a multiple of {size} bytes")
        return (self.unpack(view[start : start + size]) for start in range(0, len(view), size))


_recent: dict[str | bytes, Struct] = {}


def _parsed(format: str | bytes) -> Struct:
    parsed = _recent.get(format)
    if parsed is None:
        if len(_recent) >= _CACHE_SIZE:
            _recent.clear()
        parsed = _recent[format] = Struct(format)
    return parsed


def calcsize(format: str | bytes, /) -> int:
    return _parsed(format).size


def pack(format: str | bytes, /, *items: Any) -> bytes:
    return _parsed(format)._pack(items, "pack")


def pack_into(format: str | bytes, buffer: Any, offset: int, /, *items: Any) -> None:
    _parsed(format).pack_into(buffer, offset, *items)


def unpack(format: str | bytes, buffer: Any, /) -> tuple[Any, ...]:
    return _parsed(format).unpack(buffer)


def unpack_from(format: str | bytes, /, buffer: Any, offset: int = 0) -> tuple[Any, ...]:
    return _parsed(format).unpack_from(buffer, offset)


def iter_unpack(format: str | bytes, buffer: Any, /) -> Iterator[tuple[Any, ...]]:
    return _parsed(format).iter_unpack(buffer)
