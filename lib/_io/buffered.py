"""Buffers in front of raw streams. One holds either what was read ahead or what is still to write, never both."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.system.program import UNFLUSHED_STREAMS
from _core.text.buffers import require_buffer
from _io.base import (
    DEFAULT_BUFFER_SIZE,
    SEEK_CUR,
    SEEK_END,
    SEEK_SET,
    BufferedIOBase,
    Layer,
    UnsupportedOperation,
    check_open,
    size_limit,
    to_bytes,
)

if TYPE_CHECKING:
    from typing import Any


class Buffered(Layer, BufferedIOBase):
    _reads = False
    _writes = False

    def __init__(self, raw: Any, buffer_size: int = DEFAULT_BUFFER_SIZE) -> None:
        if self._reads and not raw.readable():
            raise UnsupportedOperation("File or stream is not readable.")
        if self._writes and not raw.writable():
            raise UnsupportedOperation("File or stream is not writable.")
        if buffer_size <= 0:
            raise ValueError("buffer size must be strictly positive")
        self.raw = self._below = raw
        self._size = buffer_size
        self._is_closed = False
        self._ahead = ""
        self._offset = 0
        self._pending = ""

    @property
    def mode(self) -> str:
        return self.raw.mode

    def __repr__(self) -> str:
        name = f" name={self.name!r}" if hasattr(self.raw, "name") else ""
        return f"<_io.{type(self).__name__}{name}>"

    def readable(self) -> bool:
        return self.raw.readable() and self._reads

    def writable(self) -> bool:
        return self.raw.writable() and self._writes

    def _start_reading(self, operation: str) -> None:
        if not self._reads:
            raise UnsupportedOperation(operation)
        if self._is_closed:
            raise ValueError(f"{operation} of closed file")
        if self._pending:
            self.flush()

    def _read_ahead(self, wanted: int = 0) -> bool:
        """Replace the exhausted buffer. False at the end of the stream."""
        self._ahead = require_buffer(self.raw.read(max(wanted, self._size)) or b"")
        self._offset = 0
        return self._ahead != ""

    def _take(self, limit: int) -> str:
        start = self._offset
        self._offset = len(self._ahead) if limit < 0 else min(len(self._ahead), start + limit)
        return self._ahead[start : self._offset]

    def read(self, size: int | None = -1, /) -> bytes:
        limit = size_limit(size)
        if limit < -1:
            raise ValueError("read length must be non-negative or -1")
        self._start_reading("read")
        data = self._take(limit)
        if limit < 0:
            return to_bytes(data + require_buffer(self.raw.read() or b""))
        while len(data) < limit and self._read_ahead(limit - len(data)):
            data += self._take(limit - len(data))
        return to_bytes(data)

    def read1(self, size: int | None = -1, /) -> bytes:
        limit = size_limit(size)
        self._start_reading("read")
        if self._offset == len(self._ahead) and limit != 0:
            self._read_ahead(limit)
        return to_bytes(self._take(limit))

    def peek(self, size: int = 0, /) -> bytes:
        data = self.read1()
        self._offset -= len(data)
        return data

    def readline(self, size: int | None = -1, /) -> bytes:
        limit = size_limit(size)
        self._start_reading("readline")
        line = ""
        while len(line) != limit and (self._offset < len(self._ahead) or self._read_ahead()):
            end = kernel.str_search(self._ahead, "\n", self._offset, len(self._ahead), False)
            count = (len(self._ahead) if end < 0 else end + 1) - self._offset
            line += self._take(count if limit < 0 else min(count, limit - len(line)))
            if end >= 0:
                break
        return to_bytes(line)

    def _give_back_unread(self) -> None:
        if self._offset < len(self._ahead):
            self.raw.seek(self._offset - len(self._ahead), SEEK_CUR)
        self._ahead = ""
        self._offset = 0

    def write(self, data: Any, /) -> int:
        text = kernel.bytes_text(data) if kernel.type_of(data) is bytes else require_buffer(data)
        if not self._pending:
            if not self._writes:
                raise UnsupportedOperation("write")
            check_open(self, "write to closed file")
            self._give_back_unread()
            UNFLUSHED_STREAMS[id(self)] = self
        self._pending += text
        if len(self._pending) >= self._size:
            self.flush()
        return len(text)

    def flush(self) -> None:
        UNFLUSHED_STREAMS.pop(id(self), None)
        check_open(self, "flush of closed file")
        pending = self._pending
        self._pending = ""
        while pending:
            pending = pending[self.raw.write(to_bytes(pending)) :]

    def tell(self) -> int:
        return self.raw.tell() - (len(self._ahead) - self._offset) + len(self._pending)

    def seek(self, offset: int, whence: int = SEEK_SET, /) -> int:
        if whence not in (SEEK_SET, SEEK_CUR, SEEK_END):
            raise ValueError(f"whence value {whence} unsupported")
        check_open(self, "seek of closed file")
        if not self.seekable():
            raise UnsupportedOperation("File or stream is not seekable.")
        self.flush()
        self._give_back_unread()
        return self.raw.seek(offset, whence)

    def truncate(self, size: int | None = None, /) -> int:
        if not self._writes:
            raise UnsupportedOperation("truncate")
        self.flush()
        self._give_back_unread()
        return self.raw.truncate(size)


class BufferedReader(Buffered):
    """A buffer for reading a raw stream."""

    __module__ = "_io"
    _reads = True


class BufferedWriter(Buffered):
    """A buffer for writing a raw stream."""

    __module__ = "_io"
    _writes = True


class BufferedRandom(Buffered):
    """A buffer for reading and writing a raw stream."""

    __module__ = "_io"
    _reads = True
    _writes = True
