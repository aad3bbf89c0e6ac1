"""Format and print exceptions and their tracebacks."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.system.console import write_standard_error
from _tracebacks import Report, entries_of, fold_repeats, format_place, format_summary, limited, source_line

if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator
    from typing import Any, NoReturn


class FrameSummary:
    """One call in a traceback. It also acts as the tuple `(filename, lineno, name, line)`."""

    def __init__(self, filename: str, lineno: int, name: str, *, line: str | None = None) -> None:
        self.filename = filename
        self.lineno = lineno
        self.name = name
        self.line = (line or "").strip()
        self.locals = None
        self.end_lineno: int | None = None
        self.colno: int | None = None
        self.end_colno: int | None = None
        self._source = self.line
        self._anchor: tuple[int, ...] = (-1, -1)

    def __iter__(self) -> Iterator[Any]:
        return iter((self.filename, self.lineno, self.name, self.line))

    def __getitem__(self, index: Any) -> Any:
        return tuple(self)[index]

    def __len__(self) -> int:
        return 4

    def __eq__(self, other: Any) -> Any:
        return tuple(self) == tuple(other) if isinstance(other, (FrameSummary, tuple)) else NotImplemented

    def __repr__(self) -> str:
        return f"<FrameSummary file {self.filename}, line {self.lineno} in {self.name}>"


class StackSummary(list):
    """A list of `FrameSummary` objects."""

    @classmethod
    def from_list(cls, frames: Iterable[Any]) -> StackSummary:
        return cls(each if isinstance(each, FrameSummary) else FrameSummary(*each[:3], line=each[3]) for each in frames)

    def format_frame_summary(self, frame: Any) -> str:
        span = (0, frame.lineno, 0) if frame.colno is None else (frame.colno, frame.end_lineno, frame.end_colno)
        return format_place(frame._source.rstrip(), (frame.filename, frame.name, frame.lineno, *span, *frame._anchor))

    def format(self) -> list[str]:
        return fold_repeats([frame[:3] for frame in self], lambda index: self.format_frame_summary(self[index]))


def _summarise(function: Any, place: tuple[Any, ...]) -> FrameSummary:
    source = source_line(function, place[2])
    frame = FrameSummary(place[0], place[2], place[1], line=source)
    frame.colno, frame.end_lineno, frame.end_colno = place[3:6]
    frame._source = source
    frame._anchor = place[6:]
    return frame


def _write(parts: Iterable[str], file: Any) -> None:
    (write_standard_error if file is None else file.write)("".join(parts))


def _exception_of(exc: Any, value: Any, tb: Any) -> tuple[Any, Any]:
    """The exception and its traceback, from either the exception alone or the three of `sys.exc_info`."""
    if (value is kernel.MISSING) != (tb is kernel.MISSING):
        raise ValueError("Both or neither of value and tb must be given")
    if value is not kernel.MISSING:
        return value, tb
    if exc is not None and not isinstance(exc, BaseException):
        raise TypeError(f"Exception expected for value, {type(exc).__name__} found")
    return exc, None if exc is None else exc.__traceback__


def walk_tb(tb: Any) -> Iterator[tuple[Any, int]]:
    """Yield the frame and the line of each call in a traceback."""
    while tb is not None:
        yield tb.tb_frame, tb.tb_lineno
        tb = tb.tb_next


def extract_tb(tb: Any, limit: int | None = None) -> StackSummary:
    """Return the calls in a traceback: the first `limit`, or if that is negative the last."""
    return StackSummary(_summarise(*entry) for entry in limited(entries_of(tb), limit))


def format_list(extracted_list: Iterable[Any]) -> list[str]:
    return StackSummary.from_list(extracted_list).format()


def print_list(extracted_list: Iterable[Any], file: Any = None) -> None:
    _write(format_list(extracted_list), file)


def format_tb(tb: Any, limit: int | None = None) -> list[str]:
    return extract_tb(tb, limit).format()


def print_tb(tb: Any, limit: int | None = None, file: Any = None) -> None:
    _write(format_tb(tb, limit), file)


def format_exception_only(exc: Any, /, value: Any = kernel.MISSING) -> list[str]:
    """Return the lines that follow a traceback."""
    return format_summary(exc if value is kernel.MISSING else value)


def format_exception(
    exc: Any, /, value: Any = kernel.MISSING, tb: Any = kernel.MISSING, limit: int | None = None, chain: bool = True
) -> list[str]:
    """Return the pieces of text that show an exception, each ending in a newline."""
    return Report(limit=limit, chains=chain).of(*_exception_of(exc, value, tb))


def print_exception(
    exc: Any,
    /,
    value: Any = kernel.MISSING,
    tb: Any = kernel.MISSING,
    limit: int | None = None,
    file: Any = None,
    chain: bool = True,
) -> None:
    _write(format_exception(exc, value, tb, limit, chain), file)


def format_exc(limit: int | None = None, chain: bool = True) -> str:
    """Return the text that shows the exception being handled."""
    return "".join(format_exception(kernel.handled_exception(), limit=limit, chain=chain))


def print_exc(limit: int | None = None, file: Any = None, chain: bool = True) -> None:
    _write([format_exc(limit, chain)], file)


def clear_frames(tb: Any) -> None:
    """Do nothing: a traceback holds no variables."""


def extract_stack(f: Any = None, limit: int | None = None, file: Any = None) -> NoReturn:
    raise NotImplementedError("looking at the running call stack is not supported; use the debugger")


format_stack = print_stack = extract_stack


class TracebackException:
    """An exception, ready to be formatted."""

    def __init__(self, exc_type: Any, exc_value: Any, exc_traceback: Any, *, limit: int | None = None) -> None:
        self.exc_type = exc_type
        self.stack = extract_tb(exc_traceback, limit)
        self._arguments = exc_type, exc_value, exc_traceback, limit

    @classmethod
    def from_exception(cls, exc: BaseException, *, limit: int | None = None) -> TracebackException:
        return cls(type(exc), exc, exc.__traceback__, limit=limit)

    def __str__(self) -> str:
        return str(self._arguments[1])

    def format_exception_only(self) -> Iterator[str]:
        yield from format_summary(self._arguments[1])

    def format(self, *, chain: bool = True) -> Iterator[str]:
        yield from format_exception(*self._arguments, chain)

    def print(self, *, file: Any = None, chain: bool = True) -> None:
        _write(self.format(chain=chain), file)
