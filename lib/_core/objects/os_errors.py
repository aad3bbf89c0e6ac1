"""`OSError` and its subclasses."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.base_exception import guard_slot

if TYPE_CHECKING:
    from typing import Any


def os_error_class(number: int) -> Any:
    """The class for an error number. The host gives Linux's numbers on every system."""
    return {
        1: PermissionError,
        2: FileNotFoundError,
        3: ProcessLookupError,
        4: InterruptedError,
        10: ChildProcessError,
        11: BlockingIOError,
        13: PermissionError,
        17: FileExistsError,
        20: NotADirectoryError,
        21: IsADirectoryError,
        32: BrokenPipeError,
        103: ConnectionAbortedError,
        104: ConnectionResetError,
        108: BrokenPipeError,
        110: TimeoutError,
        111: ConnectionRefusedError,
        114: BlockingIOError,
        115: BlockingIOError,
    }.get(number, OSError)


@kernel.builtin("OSError")
class OSError(Exception):
    """The operating system refused an operation."""

    __slots__ = ("errno", "strerror", "filename", "filename2")

    def __new__(cls, /, *args: Any, **keywords: Any) -> Any:
        is_numbered = cls is OSError and 2 <= len(args) <= 5 and kernel.is_instance(args[0], int)
        return kernel.make_object(os_error_class(args[0]) if is_numbered else cls)

    def __init__(self, /, *args: Any, **keywords: Any) -> None:
        BaseException.__init__(self, *args, **keywords)
        if not 2 <= len(args) <= 5:
            return
        self.errno = args[0]
        self.strerror = args[1]
        if len(args) > 2 and args[2] is not None:
            self.filename = args[2]
            self.filename2 = args[4] if len(args) == 5 else None
            self.args = args[:2]

    def __str__(self) -> str:
        text = f"[Errno {self.errno}] {self.strerror}"
        if self.filename is None:
            return BaseException.__str__(self) if self.errno is None and self.strerror is None else text
        if self.filename2 is None:
            return f"{text}: {self.filename!r}"
        return f"{text}: {self.filename!r} -> {self.filename2!r}"

    def __reduce__(self) -> Any:
        cls, args, *state = BaseException.__reduce__(self)
        if self.filename is not None:
            args = (self.errno, self.strerror, self.filename, None, self.filename2)
        return (cls, args, *state)


guard_slot(OSError, "errno")
guard_slot(OSError, "strerror")
guard_slot(OSError, "filename")
guard_slot(OSError, "filename2")
kernel.export_builtin("EnvironmentError", OSError)
kernel.export_builtin("IOError", OSError)


@kernel.builtin("BlockingIOError")
class BlockingIOError(OSError):
    """An operation would have to wait."""


@kernel.builtin("ChildProcessError")
class ChildProcessError(OSError):
    """An operation on a child process failed."""


@kernel.builtin("ConnectionError")
class ConnectionError(OSError):
    """The base of errors in connections."""


@kernel.builtin("BrokenPipeError")
class BrokenPipeError(ConnectionError):
    """The other end of a pipe is closed."""


@kernel.builtin("ConnectionAbortedError")
class ConnectionAbortedError(ConnectionError):
    """The peer aborted a connection."""


@kernel.builtin("ConnectionRefusedError")
class ConnectionRefusedError(ConnectionError):
    """The peer refused a connection."""


@kernel.builtin("ConnectionResetError")
class ConnectionResetError(ConnectionError):
    """The peer reset a connection."""


@kernel.builtin("FileExistsError")
class FileExistsError(OSError):
    """A file is already there."""


@kernel.builtin("FileNotFoundError")
class FileNotFoundError(OSError):
    """A file is not there."""


@kernel.builtin("InterruptedError")
class InterruptedError(OSError):
    """A signal interrupted an operation."""


@kernel.builtin("IsADirectoryError")
class IsADirectoryError(OSError):
    """A file was expected, but it is a directory."""


@kernel.builtin("NotADirectoryError")
class NotADirectoryError(OSError):
    """A directory was expected, but it is a file."""


@kernel.builtin("PermissionError")
class PermissionError(OSError):
    """An operation is not allowed."""


@kernel.builtin("ProcessLookupError")
class ProcessLookupError(OSError):
    """A process is not there."""


@kernel.builtin("TimeoutError")
class TimeoutError(OSError):
    """An operation took too long."""
