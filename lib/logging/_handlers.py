"""Filters, and the handlers that deliver records."""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING

from ._records import NOTSET, Formatter, getLevelName, level_number

if TYPE_CHECKING:
    from typing import Any

# The classes below are published by the package.
__name__ = "logging"


class Filter:
    """Lets through the records of one logger and of those below it."""

    def __init__(self, name: str = "") -> None:
        self.name = name

    def filter(self, record: Any) -> bool:
        return not self.name or f"{record.name}.".startswith(f"{self.name}.")


class Filterer:
    """What loggers and handlers share: a level, and filters."""

    def __init__(self, level: Any = NOTSET) -> None:
        self.level = level_number(level)
        self.filters: list[Any] = []

    def setLevel(self, level: Any) -> None:
        self.level = level_number(level)

    def addFilter(self, filter: Any) -> None:
        if filter not in self.filters:
            self.filters.append(filter)

    def removeFilter(self, filter: Any) -> None:
        self.filters = [each for each in self.filters if each != filter]

    def filter(self, record: Any) -> bool:
        return all(getattr(each, "filter", each)(record) for each in self.filters)


class Handler(Filterer):
    formatter: Any = None
    name: str | None = None

    def setFormatter(self, fmt: Any) -> None:
        self.formatter = fmt

    def format(self, record: Any) -> str:
        return (self.formatter or Formatter()).format(record)

    def emit(self, record: Any) -> None:
        raise NotImplementedError("emit must be implemented by Handler subclasses")

    def handle(self, record: Any) -> bool:
        is_wanted = self.filter(record)
        if is_wanted:
            self.emit(record)
        return is_wanted

    def handleError(self, record: Any) -> None:
        from traceback import format_exc

        sys.stderr.write(f"--- Logging error ---\n{format_exc()}Message: {record.msg!r}\nArguments: {record.args}\n")

    def flush(self) -> None:
        """Deliver what is held back. A plain handler holds nothing."""

    def close(self) -> None:
        self.flush()

    def __repr__(self) -> str:
        return f"<{type(self).__name__} ({getLevelName(self.level)})>"


class NullHandler(Handler):
    def emit(self, record: Any) -> None:
        """Discard the record."""


class StreamHandler(Handler):
    """Writes lines to a stream, by default standard error."""

    terminator = "\n"

    def __init__(self, stream: Any = None) -> None:
        super().__init__()
        self.stream: Any = sys.stderr if stream is None else stream

    def emit(self, record: Any) -> None:
        try:
            self.stream.write(self.format(record) + self.terminator)
            self.flush()
        except Exception:
            self.handleError(record)

    def flush(self) -> None:
        if hasattr(self.stream, "flush"):
            self.stream.flush()

    def __repr__(self) -> str:
        name = f"{getattr(self.stream, 'name', '')} ".lstrip()
        return f"<{type(self).__name__} {name}({getLevelName(self.level)})>"


class FileHandler(StreamHandler):
    def __init__(self, filename: Any, mode: str = "a", encoding: str | None = None) -> None:
        from os.path import abspath

        self.baseFilename = abspath(filename)
        super().__init__(open(self.baseFilename, mode, encoding=encoding))

    def close(self) -> None:
        self.stream.close()
