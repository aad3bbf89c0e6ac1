"""The `bytes` type. Its methods work on a bytearray too, which borrows those that change nothing."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.containers.slices import plain_slice
from _core.objects.protocols import to_index, type_name
from _core.text.algorithms import (
    ASCII_BLANKS,
    acts_as_index,
    text_center,
    text_count,
    text_expand_tabs,
    text_find,
    text_index,
    text_lines,
    text_partition,
    text_quote,
    text_repeat,
    text_replace,
    text_size,
    text_split,
    text_split_backwards,
    text_zero_fill,
)
from _core.text.binary_operands import (
    binary_as_ascii,
    binary_comparand,
    binary_fill,
    binary_from_hex,
    binary_has_affix,
    binary_needle,
    binary_recase,
    binary_separator,
    binary_strip_set,
    binary_to_hex,
    bytes_from_source,
)
from _core.text.buffers import binary_like, binary_text, buffer_text, is_binary, require_buffer, to_byte
from _core.text.conversions import decode_text, str_argument
from _core.text.percent import percent_format
from _core.text.strings import items_to_join, require_found

if TYPE_CHECKING:
    from typing import Any


@kernel.builtin("bytes")
class Bytes:
    """An immutable sequence of integers from 0 to 255."""

    __slots__ = ()

    def __new__(cls, source: Any = kernel.MISSING, encoding: Any = kernel.MISSING, errors: Any = kernel.MISSING) -> Any:
        data = bytes_from_source(source, encoding, errors, "bytes")
        return data if cls is Bytes else kernel.wrap(cls, kernel.unwrap(data))

    def __getnewargs__(self) -> tuple[bytes]:
        return (kernel.unwrap(self),)

    def __bytes__(self) -> bytes:
        return kernel.unwrap(self)

    def __repr__(self) -> str:
        text = binary_text(self)
        return "b" + (repr(text) if text.isascii() else text_quote(text, None))

    __str__ = __repr__

    def __hash__(self) -> int:
        return kernel.plain_hash(kernel.unwrap(self))

    def __eq__(self, other: Any, /) -> bool:
        return NotImplemented if (text := binary_comparand(self, other)) is None else binary_text(self) == text

    def __ne__(self, other: Any, /) -> bool:
        return NotImplemented if (text := binary_comparand(self, other)) is None else binary_text(self) != text

    def __lt__(self, other: Any, /) -> bool:
        return NotImplemented if (text := binary_comparand(self, other)) is None else binary_text(self) < text

    def __le__(self, other: Any, /) -> bool:
        return NotImplemented if (text := binary_comparand(self, other)) is None else binary_text(self) <= text

    def __gt__(self, other: Any, /) -> bool:
        return NotImplemented if (text := binary_comparand(self, other)) is None else binary_text(self) > text

    def __ge__(self, other: Any, /) -> bool:
        return NotImplemented if (text := binary_comparand(self, other)) is None else binary_text(self) >= text

    def __len__(self) -> int:
        return len(kernel.unwrap(self))

    def __iter__(self) -> Any:
        return kernel.plain_iterator(kernel.unwrap(self))

    def __contains__(self, part: Any, /) -> bool:
        return (chr(to_byte(part)) if acts_as_index(part) else require_buffer(part)) in binary_text(self)

    def __getitem__(self, key: Any, /) -> Any:
        if type(key) is slice:
            return kernel.bytes_item(self, plain_slice(key))
        if not acts_as_index(key):
            raise TypeError(f"byte indices must be integers or slices, not {type_name(key)}")
        return kernel.bytes_item(self, text_index(key, len(kernel.unwrap(self)), "index out of range"))

    def __add__(self, other: Any, /) -> Any:
        return NotImplemented if (text := buffer_text(other)) is None else binary_like(self, binary_text(self) + text)

    def __mul__(self, count: Any, /) -> Any:
        return binary_like(self, text_repeat(binary_text(self), count)) if acts_as_index(count) else NotImplemented

    __rmul__ = __mul__

    def __mod__(self, values: Any, /) -> Any:
        return binary_like(self, percent_format(binary_text(self), values, True))

    def __rmod__(self, template: Any, /) -> Any:
        return Bytes.__mod__(template, self) if is_binary(template) else NotImplemented

    def decode(self, encoding: Any = "utf-8", errors: Any = "strict") -> str:
        encoding = str_argument(encoding, "decode() argument 'encoding'")
        return decode_text(binary_text(self), encoding, str_argument(errors, "decode() argument 'errors'"))

    def hex(self, sep: Any = kernel.MISSING, bytes_per_sep: Any = 1) -> str:
        return binary_to_hex(binary_text(self), sep, bytes_per_sep)

    @classmethod
    def fromhex(cls, string: Any, /) -> Any:
        return cls(binary_from_hex(str_argument(string, "fromhex() argument")))

    def find(self, part: Any, start: Any = None, end: Any = None, /) -> int:
        return text_find(binary_text(self), binary_needle(part), start, end, False)

    def rfind(self, part: Any, start: Any = None, end: Any = None, /) -> int:
        return text_find(binary_text(self), binary_needle(part), start, end, True)

    def index(self, part: Any, start: Any = None, end: Any = None, /) -> int:
        return require_found(Bytes.find(self, part, start, end), "subsection")

    def rindex(self, part: Any, start: Any = None, end: Any = None, /) -> int:
        return require_found(Bytes.rfind(self, part, start, end), "subsection")

    def count(self, part: Any, start: Any = None, end: Any = None, /) -> int:
        return text_count(binary_text(self), binary_needle(part), start, end)

    def startswith(self, prefix: Any, start: Any = None, end: Any = None, /) -> bool:
        return binary_has_affix(self, prefix, start, end, "startswith")

    def endswith(self, suffix: Any, start: Any = None, end: Any = None, /) -> bool:
        return binary_has_affix(self, suffix, start, end, "endswith")

    def removeprefix(self, prefix: Any, /) -> Any:
        return binary_like(self, binary_text(self).removeprefix(require_buffer(prefix)))

    def removesuffix(self, suffix: Any, /) -> Any:
        return binary_like(self, binary_text(self).removesuffix(require_buffer(suffix)))

    def partition(self, separator: Any, /) -> tuple[Any, ...]:
        return tuple(binary_pieces(self, text_partition(binary_text(self), require_buffer(separator), False)))

    def rpartition(self, separator: Any, /) -> tuple[Any, ...]:
        return tuple(binary_pieces(self, text_partition(binary_text(self), require_buffer(separator), True)))

    def split(self, sep: Any = None, maxsplit: Any = -1) -> list[Any]:
        pieces = text_split(binary_text(self), binary_separator(sep), text_size(maxsplit), ASCII_BLANKS)
        return binary_pieces(self, pieces)

    def rsplit(self, sep: Any = None, maxsplit: Any = -1) -> list[Any]:
        pieces = text_split_backwards(binary_text(self), binary_separator(sep), text_size(maxsplit), ASCII_BLANKS)
        return binary_pieces(self, pieces)

    def splitlines(self, keepends: Any = False) -> list[Any]:
        return binary_pieces(self, text_lines(binary_text(self), to_index(keepends) != 0, ""))

    def join(self, iterable: Any, /) -> Any:
        pieces: list[str] = []
        for item in items_to_join(iterable):
            text = buffer_text(item)
            if text is None:
                raise TypeError(f"sequence item {len(pieces)}: expected a bytes-like object, {type_name(item)} found")
            pieces.append(text)
        return binary_like(self, binary_text(self).join(pieces))

    def replace(self, old: Any, new: Any, count: Any = -1, /) -> Any:
        text = text_replace(binary_text(self), require_buffer(old), require_buffer(new), text_size(count))
        return binary_like(self, text)

    def strip(self, characters: Any = None, /) -> Any:
        return binary_like(self, binary_text(self).strip(binary_strip_set(characters)))

    def lstrip(self, characters: Any = None, /) -> Any:
        return binary_like(self, binary_text(self).lstrip(binary_strip_set(characters)))

    def rstrip(self, characters: Any = None, /) -> Any:
        return binary_like(self, binary_text(self).rstrip(binary_strip_set(characters)))

    def ljust(self, width: Any, fill: Any = b" ", /) -> Any:
        return binary_like(self, binary_text(self).ljust(width, binary_fill(fill, "ljust")))

    def rjust(self, width: Any, fill: Any = b" ", /) -> Any:
        return binary_like(self, binary_text(self).rjust(width, binary_fill(fill, "rjust")))

    def center(self, width: Any, fill: Any = b" ", /) -> Any:
        return binary_like(self, text_center(binary_text(self), text_size(width), binary_fill(fill, "center")))

    def zfill(self, width: Any, /) -> Any:
        return binary_like(self, text_zero_fill(binary_text(self), text_size(width)))

    def expandtabs(self, tabsize: Any = 8) -> Any:
        return binary_like(self, text_expand_tabs(binary_text(self), text_size(tabsize)))

    @staticmethod
    def maketrans(source: Any, target: Any, /) -> bytes:
        source, target = require_buffer(source), require_buffer(target)
        if len(source) != len(target):
            raise ValueError("maketrans arguments must have same length")
        table = list(range(256))
        for index in range(len(source)):
            table[ord(source[index])] = ord(target[index])
        return kernel.plain_bytes(table)

    def translate(self, table: Any, /, delete: Any = b"") -> Any:
        mapping = None if table is None else require_buffer(table)
        if mapping is not None and len(mapping) != 256:
            raise ValueError("translation table must be 256 characters long")
        text = binary_text(self)
        for character in require_buffer(delete):
            text = text.replace(character, "")
        if mapping is not None:
            text = binary_text(kernel.bytes_translate(kernel.bytes_from_text(text), kernel.bytes_from_text(mapping)))
        return binary_like(self, text)

    def lower(self) -> Any:
        return binary_like(self, binary_recase(self, str.lower))

    def upper(self) -> Any:
        return binary_like(self, binary_recase(self, str.upper))

    def capitalize(self) -> Any:
        return binary_like(self, binary_recase(self, str.capitalize))

    def title(self) -> Any:
        return binary_like(self, binary_recase(self, str.title))

    def swapcase(self) -> Any:
        return binary_like(self, binary_recase(self, str.swapcase))

    def isascii(self) -> bool:
        return binary_text(self).isascii()

    def isspace(self) -> bool:
        text = binary_text(self)
        return text != "" and not text.lstrip(ASCII_BLANKS)

    def isalpha(self) -> bool:
        return binary_as_ascii(self).isalpha()

    def isalnum(self) -> bool:
        return binary_as_ascii(self).isalnum()

    def isdigit(self) -> bool:
        return binary_as_ascii(self).isdigit()

    def islower(self) -> bool:
        return binary_as_ascii(self).islower()

    def isupper(self) -> bool:
        return binary_as_ascii(self).isupper()

    def istitle(self) -> bool:
        return binary_as_ascii(self).istitle()


def binary_pieces(model: Any, pieces: list[str] | tuple[str, ...]) -> list[Any]:
    return [binary_like(model, piece) for piece in pieces]
