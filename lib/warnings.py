"""Issue and filter warnings. RSVP does not look at the call stack, so a warning is shown without a file and line."""

from __future__ import annotations

from typing import TYPE_CHECKING

from _core.system.console import write_standard_error
from _core.system.imports import running_module

if TYPE_CHECKING:
    from typing import Any

ACTIONS = ("error", "ignore", "always", "default", "module", "once")

# Each is an action, a pattern for the message or None, a category, and a module and line, which are not compared.
filters: list[tuple[str, Any, Any, Any, int]] = [
    ("ignore", None, category, None, 0) for category in (PendingDeprecationWarning, ImportWarning, ResourceWarning)
]
_shown: set[tuple[str, Any]] = set()
_log: list[WarningMessage] | None = None


class WarningMessage:
    """A warning that `catch_warnings` has recorded."""

    def __init__(self, message: Warning, category: Any, filename: str, lineno: int) -> None:
        self.message = message
        self.category = category
        self.filename = filename
        self.lineno = lineno


def _action_for(text: str, category: Any) -> str:
    for action, pattern, base, _, _ in filters:
        if issubclass(category, base) and (pattern is None or pattern.match(text)):
            return action
    return "default"


def warn(message: Any, category: Any = None, stacklevel: int = 1, source: Any = None) -> None:
    """Show a warning, ignore it or raise it, as the filters say."""
    category = type(message) if isinstance(message, Warning) else category or UserWarning
    if not (isinstance(category, type) and issubclass(category, Warning)):
        raise TypeError(f"category must be a Warning subclass, not '{type(category).__name__}'")
    warning = message if isinstance(message, Warning) else category(message)
    key = str(warning), category
    action = _action_for(*key)
    if action == "error":
        raise warning
    if action == "ignore" or (action != "always" and key in _shown):
        return
    _shown.add(key)
    filename = getattr(running_module(), "__file__", "<string>")
    if _log is None:
        showwarning(warning, category, filename, 0)
    else:
        _log.append(WarningMessage(warning, category, filename, 0))


def formatwarning(message: Any, category: Any, filename: str, lineno: int, line: str | None = None) -> str:
    place = f"{filename}:{lineno}: " if lineno else ""
    return f"{place}{category.__name__}: {message}\n" + (f"  {line.strip()}\n" if line else "")


def showwarning(
    message: Any, category: Any, filename: str, lineno: int, file: Any = None, line: str | None = None
) -> None:
    (write_standard_error if file is None else file.write)(formatwarning(message, category, filename, lineno, line))


def _add_filter(entry: tuple[str, Any, Any, Any, int], append: bool) -> None:
    if entry[0] not in ACTIONS:
        raise ValueError(f"invalid action: {entry[0]!r}")
    filters.insert(len(filters) if append else 0, entry)
    _shown.clear()


def simplefilter(action: str, category: Any = Warning, lineno: int = 0, append: bool = False) -> None:
    """Say what to do with the warnings of a category."""
    _add_filter((action, None, category, None, lineno), append)


def filterwarnings(
    action: str, message: str = "", category: Any = Warning, module: str = "", lineno: int = 0, append: bool = False
) -> None:
    """Say what to do with the warnings of a category whose text starts with a regular expression."""
    pattern = None
    if message:
        import re

        pattern = re.compile(message, re.IGNORECASE)
    _add_filter((action, pattern, category, module or None, lineno), append)


def resetwarnings() -> None:
    filters.clear()
    _shown.clear()


class catch_warnings:
    """A context that puts the filters back when it ends, and with `record` gives a list of its warnings."""

    def __init__(self, *, record: bool = False, action: str | None = None, category: Any = Warning) -> None:
        self._record = record
        self._action = action
        self._category = category

    def __enter__(self) -> list[WarningMessage] | None:
        global _log
        self._saved = filters.copy(), _log, showwarning
        _shown.clear()
        if self._action is not None:
            simplefilter(self._action, self._category)
        if not self._record:
            return None
        _log = []
        return _log

    def __exit__(self, *details: Any) -> None:
        global _log, showwarning
        filters[:], _log, showwarning = self._saved
        _shown.clear()
