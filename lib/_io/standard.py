"""The standard streams. Their buffers are the kernel's, which `print` and `input` use too."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.system.console import PLAIN_STREAMS, check_system_call, read_standard_line
from _core.text.buffers import require_buffer
from _io.base import BufferedIOBase, UnsupportedOperation, check_open, size_limit, to_bytes
from _io.text import TextIOWrapper

if TYPE_CHECKING:
    from typing import Any

NAMES = ("<stdin>", "<stdout>", "<stderr>")
STREAMS: dict[int, Any] = {}


class StandardBuffer(BufferedIOBase):
    """The bytes of a standard stream."""

    def __init__(self, descriptor: int) -> None:
        self.name = NAMES[descriptor]
        self.mode = "wb" if descriptor else "rb"
        self._descriptor = descriptor

    def __repr__(self) -> str:
        return f"<_io.Buffered{'Writer' if self._descriptor else 'Reader'} name={self.name!r}>"

    def fileno(self) -> int:
        check_open(self)
        return self._descriptor

    def isatty(self) -> bool:
        return kernel.stream_is_terminal(self.fileno())

    def readable(self) -> bool:
        return self._descriptor == 0

    def writable(self) -> bool:
        return self._descriptor != 0

    def _read(self, size: int | None, stops_at_line: bool) -> bytes:
        if self._descriptor != 0 or self._is_closed:
            check_open(self)
            raise UnsupportedOperation("read")
        return check_system_call(kernel.input_read(size_limit(size), stops_at_line))

    def read(self, size: int | None = -1, /) -> bytes:
        return self._read(size, False)

    def readline(self, size: int | None = -1, /) -> bytes:
        return self._read(size, True)

    # Stopping at the end of a line never waits for more than has been typed.
    read1 = readline

    def write(self, data: Any, /) -> int:
        if self.fileno() == 0:
            raise UnsupportedOperation("write")
        text = require_buffer(data)
        check_system_call(kernel.output_write(self._descriptor, to_bytes(text)))
        return len(text)

    def flush(self) -> None:
        if self.fileno() == 1:
            check_system_call(kernel.output_flush())


@kernel.named("TextIOWrapper")
class StandardText(TextIOWrapper):
    """It goes straight to the kernel while it is in `PLAIN_STREAMS`, which it leaves once anything is done to it."""

    __module__ = "_io"
    buffer: Any

    def __init__(self, descriptor: int) -> None:
        errors = "backslashreplace" if descriptor == 2 else "surrogateescape"
        super().__init__(StandardBuffer(descriptor), "utf-8", errors, "\n")
        self.mode = "w" if descriptor else "r"
        PLAIN_STREAMS[descriptor] = self

    def __setattr__(self, name: str, value: Any) -> None:
        for descriptor, stream in enumerate(PLAIN_STREAMS):
            if stream is self:
                PLAIN_STREAMS[descriptor] = kernel.MISSING
        object.__setattr__(self, name, value)

    def readline(self, size: int | None = -1, /) -> str:
        return read_standard_line() if self is PLAIN_STREAMS[0] and size == -1 else super().readline(size)

    def write(self, text: str, /) -> int:
        if self is PLAIN_STREAMS[1] and kernel.type_of(text) is str:
            length = kernel.plain_write(text)
            if length is not kernel.DECLINED:
                return length
        return super().write(text)


def standard_stream(descriptor: int) -> Any:
    if descriptor not in STREAMS:
        STREAMS[descriptor] = StandardText(descriptor)
    return STREAMS[descriptor]
