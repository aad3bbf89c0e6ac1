"""The tree of loggers."""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING

from ._handlers import Filterer, StreamHandler
from ._records import CRITICAL, DEBUG, ERROR, INFO, NOTSET, WARNING, LogRecord, getLevelName, level_number

if TYPE_CHECKING:
    from collections.abc import Iterator
    from typing import Any

# The classes below are published by the package.
__name__ = "logging"

_loggers: dict[str, Logger] = {}
_disabled_up_to = NOTSET


def _exception_details(given: Any) -> Any:
    if isinstance(given, BaseException):
        return type(given), given, given.__traceback__
    return sys.exc_info() if given and not isinstance(given, tuple) else given


class _Levels:
    """A method for each level, in terms of `log`."""

    log: Any

    def debug(self, msg: Any, *args: Any, **options: Any) -> None:
        self.log(DEBUG, msg, *args, **options)

    def info(self, msg: Any, *args: Any, **options: Any) -> None:
        self.log(INFO, msg, *args, **options)

    def warning(self, msg: Any, *args: Any, **options: Any) -> None:
        self.log(WARNING, msg, *args, **options)

    def error(self, msg: Any, *args: Any, **options: Any) -> None:
        self.log(ERROR, msg, *args, **options)

    def exception(self, msg: Any, *args: Any, exc_info: Any = True, **options: Any) -> None:
        self.log(ERROR, msg, *args, exc_info=exc_info, **options)

    def critical(self, msg: Any, *args: Any, **options: Any) -> None:
        self.log(CRITICAL, msg, *args, **options)

    fatal, warn = critical, warning


class Logger(Filterer, _Levels):
    def __init__(self, name: str, level: Any = NOTSET) -> None:
        super().__init__(level)
        self.name = name
        self.handlers: list[Any] = []
        self.propagate, self.disabled = True, False

    @property
    def parent(self) -> Logger | None:
        """The nearest logger whose dotted name starts this one's, or else the root."""
        name = self.name.rpartition(".")[0]
        while name and name not in _loggers:
            name = name.rpartition(".")[0]
        return None if self is _root else _loggers.get(name, _root)

    def _lineage(self, follows_propagation: bool) -> Iterator[Logger]:
        logger = self
        while logger is not None:
            yield logger
            logger = logger.parent if logger.propagate or not follows_propagation else None

    def getChild(self, suffix: str) -> Logger:
        return getLogger(suffix if self is _root else f"{self.name}.{suffix}")

    def getEffectiveLevel(self) -> int:
        return next((logger.level for logger in self._lineage(False) if logger.level), NOTSET)

    def isEnabledFor(self, level: int) -> bool:
        return not self.disabled and level > _disabled_up_to and level >= self.getEffectiveLevel()

    def addHandler(self, hdlr: Any) -> None:
        if hdlr not in self.handlers:
            self.handlers.append(hdlr)

    def removeHandler(self, hdlr: Any) -> None:
        if hdlr in self.handlers:
            self.handlers.remove(hdlr)

    def hasHandlers(self) -> bool:
        return any(logger.handlers for logger in self._lineage(True))

    def handle(self, record: Any) -> None:
        if not self.filter(record):
            return
        if not self.hasHandlers() and record.levelno >= WARNING:
            StreamHandler().handle(record)
        for handler in [handler for logger in self._lineage(True) for handler in logger.handlers]:
            if record.levelno >= handler.level:
                handler.handle(record)

    def log(
        self, level: int, msg: Any, *args: Any, exc_info: Any = None, extra: Any = None, stacklevel: int = 1
    ) -> None:
        if self.isEnabledFor(level):
            details = _exception_details(exc_info)
            record = LogRecord(self.name, level, "(unknown file)", 0, msg, args, details, "(unknown function)")
            vars(record).update(extra or {})
            self.handle(record)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.name} ({getLevelName(self.getEffectiveLevel())})>"


class RootLogger(Logger): ...


class LoggerAdapter(_Levels):
    """Passes messages to a logger through `process`, which by default adds fields to their records."""

    def __init__(self, logger: Any, extra: Any = None) -> None:
        self.logger, self.extra = logger, extra

    def process(self, msg: Any, kwargs: Any) -> tuple[Any, Any]:
        return msg, kwargs | {"extra": self.extra}

    def log(self, level: int, msg: Any, *args: Any, **options: Any) -> None:
        if self.isEnabledFor(level):
            msg, options = self.process(msg, options)
            self.logger.log(level, msg, *args, **options)

    def __getattr__(self, name: str) -> Any:
        return getattr(vars(self)["logger"], name)


_root = RootLogger("root", WARNING)


def all_loggers() -> list[Logger]:
    return [_root, *_loggers.values()]


def getLogger(name: str | None = None) -> Logger:
    """Return the one logger of this name, by default the root."""
    if not name or name == "root":
        return _root
    if name not in _loggers:
        _loggers[name] = Logger(name)
    return _loggers[name]


def disable(level: Any = CRITICAL) -> None:
    """Have every logger ignore the messages up to a level."""
    global _disabled_up_to
    _disabled_up_to = level_number(level)
