"""Named loggers, which pass messages of a chosen importance to handlers."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ._handlers import FileHandler as FileHandler
from ._handlers import Filter as Filter
from ._handlers import Handler as Handler
from ._handlers import NullHandler as NullHandler
from ._handlers import StreamHandler as StreamHandler
from ._loggers import Logger as Logger
from ._loggers import LoggerAdapter as LoggerAdapter
from ._loggers import all_loggers
from ._loggers import disable as disable
from ._loggers import getLogger as getLogger
from ._records import CRITICAL as CRITICAL
from ._records import DEBUG as DEBUG
from ._records import ERROR as ERROR
from ._records import INFO as INFO
from ._records import NOTSET as NOTSET
from ._records import WARNING as WARNING
from ._records import Formatter as Formatter
from ._records import LogRecord as LogRecord
from ._records import addLevelName as addLevelName
from ._records import getLevelName as getLevelName

if TYPE_CHECKING:
    from typing import Any

FATAL, WARN = CRITICAL, WARNING
BASIC_FORMAT = "%(levelname)s:%(name)s:%(message)s"
_BASIC_FORMATS = {"%": BASIC_FORMAT, "{": "{levelname}:{name}:{message}", "$": "${levelname}:${name}:${message}"}
root = getLogger()


def basicConfig(
    *,
    level: Any = None,
    format: str | None = None,
    datefmt: str | None = None,
    style: str = "%",
    stream: Any = None,
    filename: Any = None,
    filemode: str = "a",
    encoding: str | None = None,
    handlers: Any = None,
    force: bool = False,
) -> None:
    """Give the root logger a handler, unless it has one."""
    while force and root.handlers:
        root.handlers.pop().close()
    if root.handlers:
        return
    if handlers is None:
        handlers = [FileHandler(filename, filemode, encoding) if filename else StreamHandler(stream)]
    formatter = Formatter(format or _BASIC_FORMATS.get(style), datefmt, style)
    for handler in handlers:
        handler.formatter = handler.formatter or formatter
        root.addHandler(handler)
    if level is not None:
        root.setLevel(level)


def log(level: int, msg: Any, *args: Any, **options: Any) -> None:
    """Log through the root logger, which writes to standard error unless it has been set up."""
    basicConfig()
    root.log(level, msg, *args, **options)


def debug(msg: Any, *args: Any, **options: Any) -> None:
    log(DEBUG, msg, *args, **options)


def info(msg: Any, *args: Any, **options: Any) -> None:
    log(INFO, msg, *args, **options)


def warning(msg: Any, *args: Any, **options: Any) -> None:
    log(WARNING, msg, *args, **options)


def error(msg: Any, *args: Any, **options: Any) -> None:
    log(ERROR, msg, *args, **options)


def exception(msg: Any, *args: Any, exc_info: Any = True, **options: Any) -> None:
    log(ERROR, msg, *args, exc_info=exc_info, **options)


def critical(msg: Any, *args: Any, **options: Any) -> None:
    log(CRITICAL, msg, *args, **options)


fatal, warn = critical, warning


def shutdown() -> None:
    """Flush and close the handlers of every logger."""
    for logger in all_loggers():
        for handler in logger.handlers:
            handler.close()
