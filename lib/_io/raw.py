"""Files without a buffer. The position is kept here, not by the system, so that it is machine state."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.protocols import to_index
from _core.system.console import check_system_call
from _core.system.program import flush_forgotten_streams
from _core.text.buffers import require_buffer
from _file_status import DIRECTORY, KIND_BITS, REGULAR_FILE
from _io.base import (
    SEEK_CUR,
    SEEK_END,
    SEEK_SET,
    RawIOBase,
    UnsupportedOperation,
    check_open,
    read_into,
    size_limit,
    to_bytes,
)
from _system_errors import os_error, plain_path, system_path

if TYPE_CHECKING:
    from typing import Any

WRITE_ONLY, READ_WRITE, CREATE, EXCLUSIVE, TRUNCATE, APPEND = 0o1, 0o2, 0o100, 0o200, 0o1000, 0o2000
OPEN_FLAGS = {"r": 0, "w": CREATE | TRUNCATE, "x": CREATE | EXCLUSIVE, "a": CREATE | APPEND}
IS_A_DIRECTORY, INVALID_ARGUMENT, ILLEGAL_SEEK = 21, 22, 29
CLOSED = "I/O operation on closed file"


def open_handle(path: Any, flags: int, permissions: int = 0o666) -> int:
    flush_forgotten_streams()
    return check_system_call(kernel.file_open(system_path(path), flags, permissions), path)


def read_handle(handle: int, count: int, position: int = -1) -> bytes:
    if handle == 0:
        return check_system_call(kernel.input_read(count, kernel.stream_is_terminal(0)))
    return check_system_call(kernel.file_read(handle, count, position))


def write_handle(handle: int, data: Any, position: int = -1) -> int:
    text = require_buffer(data)
    if handle == 1 or handle == 2:
        check_system_call(kernel.output_write(handle, to_bytes(text)) or kernel.output_flush())
    else:
        check_system_call(kernel.file_write(handle, to_bytes(text), position))
    return len(text)


class FileIO(RawIOBase):
    """A file of the operating system, given by its path or its number."""

    __module__ = "_io"

    def __init__(self, file: Any, mode: str = "r", closefd: bool = True, opener: Any = None) -> None:
        kind = mode.replace("b", "", 1).replace("+", "", 1)
        if kind not in OPEN_FLAGS:
            raise ValueError("Must have exactly one of create/read/write/append mode and at most one plus")
        updates = "+" in mode
        self.mode = ("r" if updates and kind == "w" else kind) + ("b+" if updates else "b")
        self.closefd = closefd
        self._reads = updates or kind == "r"
        self._writes = updates or kind != "r"
        self._appends = kind == "a"
        self._open(file, OPEN_FLAGS[kind] | (READ_WRITE if updates else WRITE_ONLY if self._writes else 0), opener)
        status = check_system_call(kernel.file_status(self._handle, True))
        if status[0] & KIND_BITS == DIRECTORY:
            self.close()
            raise os_error(IS_A_DIRECTORY, self.name)
        is_seekable = self._handle > 2 and status[0] & KIND_BITS == REGULAR_FILE
        self._position: int = (status[6] if self._appends else 0) if is_seekable else -1

    def _open(self, file: Any, flags: int, opener: Any) -> None:
        if isinstance(file, int):
            if file < 0:
                raise ValueError("negative file descriptor")
            self.name = self._handle = int(file)
        elif not self.closefd:
            raise ValueError("Cannot use closefd=False with file name")
        else:
            self.name = plain_path(file)
            self._handle = (opener or open_handle)(self.name, flags)

    def __repr__(self) -> str:
        state = "[closed]" if self.closed else f"name={self.name!r} mode={self.mode!r} closefd={self.closefd}"
        return f"<_io.FileIO {state}>"

    def close(self) -> None:
        if not self._is_closed:
            self._is_closed = True
            if self.closefd:
                check_system_call(kernel.file_close(self._handle))

    def fileno(self) -> int:
        check_open(self, CLOSED)
        return self._handle

    def isatty(self) -> bool:
        return kernel.stream_is_terminal(self.fileno())

    def readable(self) -> bool:
        check_open(self, CLOSED)
        return self._reads

    def writable(self) -> bool:
        check_open(self, CLOSED)
        return self._writes

    def seekable(self) -> bool:
        check_open(self, CLOSED)
        return self._position >= 0

    def read(self, size: int | None = -1, /) -> bytes:
        if not self.readable():
            raise UnsupportedOperation("File not open for reading")
        limit = size_limit(size)
        if limit < 0:
            return self.readall()
        data = read_handle(self._handle, limit, self._position)
        if self._position >= 0:
            self._position += len(data)
        return data

    def readinto(self, buffer: Any, /) -> int:
        return read_into(self.read, buffer)

    def write(self, data: Any, /) -> int:
        if not self.writable():
            raise UnsupportedOperation("File not open for writing")
        count = write_handle(self._handle, data, -1 if self._appends else self._position)
        if self._position >= 0:
            self._position = self._size() if self._appends else self._position + count
        return count

    def _size(self) -> int:
        return check_system_call(kernel.file_status(self._handle, True))[6]

    def seek(self, offset: int, whence: int = SEEK_SET, /) -> int:
        position = to_index(offset)
        if not self.seekable():
            raise os_error(ILLEGAL_SEEK)
        if whence != SEEK_SET:
            position += self._position if whence == SEEK_CUR else self._size()
        if position < 0 or whence not in (SEEK_SET, SEEK_CUR, SEEK_END):
            raise os_error(INVALID_ARGUMENT)
        self._position = position
        return position

    def truncate(self, size: int | None = None, /) -> int:
        if not self.writable():
            raise UnsupportedOperation("File not open for writing")
        length = self.tell() if size is None else to_index(size)
        check_system_call(kernel.file_resize(self._handle, length))
        return length
