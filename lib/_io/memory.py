"""Streams that live in memory."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.protocols import to_index, type_name
from _core.text.buffers import require_buffer
from _io.base import SEEK_CUR, SEEK_END, SEEK_SET, BufferedIOBase, IOBase, TextIOBase, check_open, size_limit, to_bytes
from _io.text import check_newline, line_end, with_line_feeds

if TYPE_CHECKING:
    from typing import Any

CLOSED_TEXT = "I/O operation on closed file"
# How much of a BytesIO is searched at a time for the end of a line.
SEARCH_STEP = 256


class InMemory(IOBase):
    _position = 0

    def readable(self) -> bool:
        check_open(self)
        return True

    writable = seekable = readable

    def tell(self) -> int:
        check_open(self)
        return self._position

    def _advance(self, end: int, limit: int) -> int:
        """Move towards `end` by at most `limit`, and return the position before."""
        start = self._position
        self._position = max(start, end if limit < 0 else min(end, start + limit))
        return start


def _check_whence(whence: int, word: str) -> None:
    if whence not in (SEEK_SET, SEEK_CUR, SEEK_END):
        raise ValueError(f"{word} whence ({whence}, should be 0, 1 or 2)")


class BytesIO(InMemory, BufferedIOBase):
    """A binary stream in memory."""

    __module__ = "_io"

    def __init__(self, initial_bytes: Any = None) -> None:
        self._data = bytearray(b"" if initial_bytes is None else to_bytes(require_buffer(initial_bytes)))
        self._position = 0

    def getvalue(self) -> bytes:
        check_open(self)
        return bytes(self._data)

    def getbuffer(self) -> memoryview:
        check_open(self)
        return memoryview(self._data)

    def _take(self, end: int, size: int | None) -> bytes:
        check_open(self)
        start = self._advance(end, size_limit(size))
        return to_bytes(kernel.bytearray_text(self._data, start, self._position)) if start < end else b""

    def read(self, size: int | None = -1, /) -> bytes:
        return self._take(len(self._data), size)

    read1 = read

    def readline(self, size: int | None = -1, /) -> bytes:
        length = len(self._data)
        for start in range(self._position, length, SEARCH_STEP):
            found = kernel.bytearray_text(self._data, start, min(start + SEARCH_STEP, length)).find("\n")
            if found >= 0:
                return self._take(start + found + 1, size)
        return self._take(length, size)

    def write(self, data: Any, /) -> int:
        check_open(self)
        text = require_buffer(data)
        if text:
            start = self._position
            if start > len(self._data):
                self._data += bytes(start - len(self._data))
            self._position += len(text)
            kernel.bytearray_splice(self._data, start, min(self._position, len(self._data)), to_bytes(text))
        return len(text)

    def seek(self, offset: int, whence: int = SEEK_SET, /) -> int:
        distance = to_index(offset)
        check_open(self)
        _check_whence(whence, "invalid")
        if whence == SEEK_SET and distance < 0:
            raise ValueError(f"negative seek value {distance}")
        self._position = max((0, self._position, len(self._data))[whence] + distance, 0)
        return self._position

    def truncate(self, size: int | None = None, /) -> int:
        check_open(self)
        length = self._position if size is None else to_index(size)
        if length < 0:
            raise ValueError(f"negative size value {length}")
        del self._data[length:]
        return length


class StringIO(InMemory, TextIOBase):
    """A text stream in memory."""

    __module__ = "_io"
    line_buffering = False
    # A subclass need not call `__init__`.
    _text = ""
    _newline: str | None = "\n"

    def __init__(self, initial_value: str | None = "", newline: str | None = "\n") -> None:
        check_newline(newline, repr)
        if initial_value is not None and not isinstance(initial_value, str):
            raise TypeError(f"initial_value must be str or None, not {type_name(initial_value)}")
        self._is_closed = False
        self._newline = newline
        self._text = self._translated(initial_value or "")
        self._position = 0

    def _translated(self, text: str) -> str:
        newline = self._newline
        if newline is None:
            return with_line_feeds(kernel.str_exact(text))
        return text.replace("\n", newline) if newline and newline != "\n" else kernel.str_exact(text)

    def getvalue(self) -> str:
        check_open(self, CLOSED_TEXT)
        return self._text

    def _take(self, end: int, size: int | None) -> str:
        check_open(self, CLOSED_TEXT)
        start = self._advance(end, size_limit(size))
        return self._text[start : self._position]

    def read(self, size: int | None = -1, /) -> str:
        return self._take(len(self._text), size)

    def readline(self, size: int | None = -1, /) -> str:
        end = line_end(self._text, min(self._position, len(self._text)), self._newline)
        return self._take(len(self._text) if end < 0 else end, size)

    def write(self, text: str, /) -> int:
        if not kernel.is_instance(text, str):
            raise TypeError(f"string argument expected, got '{type_name(text)}'")
        if self._is_closed:
            raise ValueError(CLOSED_TEXT)
        added = self._translated(text)
        start = self._position
        self._position += len(added)
        if start == len(self._text):
            self._text += added
        elif added:
            self._text = self._text[:start].ljust(start, "\0") + added + self._text[self._position :]
        return len(text)

    def seek(self, offset: int, whence: int = SEEK_SET, /) -> int:
        distance = to_index(offset)
        check_open(self, CLOSED_TEXT)
        _check_whence(whence, "Invalid")
        if whence == SEEK_SET and distance < 0:
            raise ValueError(f"Negative seek position {distance}")
        if whence != SEEK_SET and distance != 0:
            raise OSError("Can't do nonzero cur-relative seeks")
        self._position = (distance, self._position, len(self._text))[whence]
        return self._position

    def truncate(self, size: int | None = None, /) -> int:
        check_open(self, CLOSED_TEXT)
        length = self._position if size is None else to_index(size)
        if length < 0:
            raise ValueError(f"Negative size value {length}")
        self._text = self._text[:length]
        return length
