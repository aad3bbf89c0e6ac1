"""The bases of all streams."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.protocols import to_index, type_name
from _core.text.buffers import require_buffer

if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any

DEFAULT_BUFFER_SIZE = 8192
SEEK_SET, SEEK_CUR, SEEK_END = 0, 1, 2


class UnsupportedOperation(OSError, ValueError):
    """The stream cannot do this."""

    __module__ = "io"


def size_limit(size: Any) -> int:
    """A size as the reading methods take it. Any negative result means no limit."""
    if size is None:
        return -1
    if kernel.type_of(size) is not int and not hasattr(size, "__index__"):
        raise TypeError(f"argument should be integer or None, not '{type_name(size)}'")
    return to_index(size)


def to_bytes(data: str) -> bytes:
    """Streams keep binary data as text, with one character to a byte."""
    return kernel.bytes_from_text(data)


def check_open(stream: Any, message: str = "I/O operation on closed file.") -> None:
    if stream.closed:
        raise ValueError(message)


def read_into(read: Any, buffer: Any) -> int:
    view = memoryview(buffer)
    if view.readonly:
        raise TypeError(f"readinto() argument must be read-write bytes-like object, not {type_name(buffer)}")
    data = read(len(view))
    view[: len(data)] = data
    return len(data)


class IOBase:
    """A stream that can do nothing yet."""

    __module__ = "io"
    _is_closed = False

    @property
    def closed(self) -> bool:
        return self._is_closed

    def close(self) -> None:
        if not self.closed:
            try:
                self.flush()
            finally:
                self._is_closed = True

    def __enter__(self) -> Any:
        check_open(self)
        return self

    def __exit__(self, *details: Any) -> None:
        self.close()

    def __iter__(self) -> Any:
        check_open(self)
        return self

    def __next__(self) -> Any:
        line = self.readline()
        if not line:
            raise StopIteration
        return line

    def flush(self) -> None:
        check_open(self)

    def fileno(self) -> int:
        raise UnsupportedOperation("fileno")

    def isatty(self) -> bool:
        check_open(self)
        return False

    def readable(self) -> bool:
        return False

    def writable(self) -> bool:
        return False

    def seekable(self) -> bool:
        return False

    def seek(self, offset: int, whence: int = SEEK_SET, /) -> int:
        raise UnsupportedOperation("seek")

    def tell(self) -> int:
        return self.seek(0, SEEK_CUR)

    def truncate(self, size: int | None = None, /) -> int:
        raise UnsupportedOperation("truncate")

    def readline(self: Any, size: int | None = -1, /) -> Any:
        limit = size_limit(size)
        line = b""
        while len(line) != limit and not line.endswith(b"\n") and (byte := self.read(1)):
            line += byte
        return line

    def readlines(self, hint: int | None = -1, /) -> list[Any]:
        limit = size_limit(hint)
        lines: list[Any] = []
        total = 0
        while not 0 < limit < total and (line := self.readline()):
            lines.append(line)
            total += len(line)
        return lines

    def writelines(self: Any, lines: Iterable[Any], /) -> None:
        check_open(self)
        for line in lines:
            self.write(line)


class RawIOBase(IOBase):
    """A binary stream without a buffer. A subclass provides `readinto` and `write`."""

    __module__ = "io"

    def read(self: Any, size: int | None = -1, /) -> bytes:
        limit = size_limit(size)
        if limit < 0:
            return self.readall()
        buffer = bytearray(limit)
        return bytes(buffer[: self.readinto(buffer)])

    def readall(self) -> bytes:
        data = ""
        while chunk := self.read(DEFAULT_BUFFER_SIZE * 128):
            data += require_buffer(chunk)
        return to_bytes(data)


class BufferedIOBase(IOBase):
    """A binary stream whose reads and writes are complete."""

    __module__ = "io"

    def read(self, size: int | None = -1, /) -> bytes:
        raise UnsupportedOperation("read")

    def read1(self, size: int | None = -1, /) -> bytes:
        raise UnsupportedOperation("read1")

    def readinto(self, buffer: Any, /) -> int:
        return read_into(self.read, buffer)

    def readinto1(self, buffer: Any, /) -> int:
        return read_into(self.read1, buffer)

    def write(self, data: Any, /) -> int:
        raise UnsupportedOperation("write")

    def detach(self) -> Any:
        raise UnsupportedOperation("detach")


class TextIOBase(IOBase):
    """A stream of text."""

    __module__ = "io"
    encoding: Any = None
    errors: Any = None
    newlines: Any = None

    def read(self, size: int | None = -1, /) -> str:
        raise UnsupportedOperation("read")

    def readline(self, size: int | None = -1, /) -> str:
        raise UnsupportedOperation("readline")

    def write(self, text: str, /) -> int:
        raise UnsupportedOperation("write")

    def detach(self) -> Any:
        raise UnsupportedOperation("detach")


class Layer(IOBase):
    """A stream on top of another, which answers for it."""

    _below: Any

    @property
    def closed(self) -> bool:
        return self._below.closed

    @property
    def name(self) -> Any:
        return self._below.name

    def close(self) -> None:
        if not self.closed:
            try:
                self.flush()
            finally:
                self._is_closed = True
                self._below.close()

    def detach(self) -> Any:
        self.flush()
        self._is_closed = True
        return self._below

    def fileno(self) -> int:
        return self._below.fileno()

    def isatty(self) -> bool:
        return self._below.isatty()

    def readable(self) -> bool:
        return self._below.readable()

    def writable(self) -> bool:
        return self._below.writable()

    def seekable(self) -> bool:
        return self._below.seekable()
