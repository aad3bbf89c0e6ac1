"""Levels, the record of one message, and its formatting."""

from __future__ import annotations

import time
from typing import TYPE_CHECKING

import _kernel as kernel

if TYPE_CHECKING:
    from typing import Any

# The classes below are published by the package.
__name__ = "logging"

NOTSET, DEBUG, INFO, WARNING, ERROR, CRITICAL = range(0, 60, 10)
LEVEL_NAMES: dict[int, str] = dict(zip(range(0, 60, 10), ("NOTSET", "DEBUG", "INFO", "WARNING", "ERROR", "CRITICAL")))
LEVELS = {name: level for level, name in LEVEL_NAMES.items()} | {"WARN": WARNING, "FATAL": CRITICAL}
PLAIN_FORMATS = {"%": "%(message)s", "{": "{message}", "$": "${message}"}
START_TIME = time.time()


def addLevelName(level: int, levelName: str) -> None:
    LEVEL_NAMES[level], LEVELS[levelName] = levelName, level


def getLevelName(level: Any) -> Any:
    """Return the name for a number, or the number for a name."""
    return LEVEL_NAMES.get(level, LEVELS.get(level, f"Level {level}"))


def level_number(level: Any) -> int:
    if isinstance(level, int):
        return level
    if not isinstance(level, str):
        raise TypeError(f"Level not an integer or a valid string: {level!r}")
    if level not in LEVELS:
        raise ValueError(f"Unknown level: {level!r}")
    return LEVELS[level]


class LogRecord:
    def __init__(
        self, name: str, level: int, pathname: str, lineno: int, msg: Any, args: Any, exc_info: Any, func: Any = None
    ) -> None:
        self.name, self.levelno, self.levelname = name, level, getLevelName(level)
        self.msg, self.exc_info = msg, exc_info
        self.args = args[0] if args and len(args) == 1 and isinstance(args[0], dict) and args[0] else args
        self.pathname, self.lineno, self.funcName = pathname, lineno, func
        self.filename = pathname.rpartition("/")[2]
        self.module = self.filename.removesuffix(".py")
        self.created = time.time()
        self.msecs, self.relativeCreated = self.created % 1 * 1000 // 1, (self.created - START_TIME) * 1000
        self.process, self.processName = kernel.process_id(), "MainProcess"
        self.thread, self.threadName = 0, "MainThread"

    def getMessage(self) -> str:
        return str(self.msg) % self.args if self.args else str(self.msg)


class Formatter:
    """Turns a record into text, by a template in the style of `%`, `str.format` or `string.Template`."""

    converter: Any = time.localtime

    def __init__(self, fmt: str | None = None, datefmt: str | None = None, style: str = "%") -> None:
        if style not in PLAIN_FORMATS:
            raise ValueError("Style must be one of: %,{,$")
        self._fmt, self.datefmt, self._style = fmt or PLAIN_FORMATS[style], datefmt, style

    def formatTime(self, record: Any, datefmt: str | None = None) -> str:
        moment = type(self).converter(record.created)
        return time.strftime(datefmt or f"%Y-%m-%d %H:%M:%S,{int(record.msecs):03}", moment)

    def formatException(self, ei: Any) -> str:
        from traceback import format_exception

        return "".join(format_exception(*ei)).removesuffix("\n")

    def formatMessage(self, record: Any) -> str:
        if self._style == "$":
            from string import Template

            return Template(self._fmt).substitute(vars(record))
        return self._fmt % vars(record) if self._style == "%" else self._fmt.format_map(vars(record))

    def format(self, record: Any) -> str:
        record.message = record.getMessage()
        if "asctime" in self._fmt:
            record.asctime = self.formatTime(record, self.datefmt)
        text = self.formatMessage(record)
        return f"{text.removesuffix(chr(10))}\n{self.formatException(record.exc_info)}" if record.exc_info else text
