"""The text of tracebacks, for uncaught exceptions and for the module `traceback`."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.system.console import SYS_MODULE

if TYPE_CHECKING:
    from typing import Any

CAUSE_MESSAGE = "\nThe above exception was the direct cause of the following exception:\n\n"
CONTEXT_MESSAGE = "\nDuring handling of the above exception, another exception occurred:\n\n"
SHOWN_REPEATS = 3
WIDEST_GROUP = 15
DEEPEST_GROUP = 10
# The first and last code points of the stretches that take two columns.
WIDE_RANGES = (
    (0x1100, 0x115F),
    (0x2E80, 0x303E),
    (0x3041, 0xA4CF),
    (0xAC00, 0xD7A3),
    (0xF900, 0xFAFF),
    (0xFE30, 0xFE6F),
    (0xFF00, 0xFF60),
    (0xFFE0, 0xFFE6),
    (0x1F300, 0x1F64F),
    (0x1F680, 0x1F6FF),
    (0x1F900, 0x1FAFF),
    (0x20000, 0x3FFFD),
)


def _width(text: str) -> int:
    if text.isascii():
        return len(text)
    return len(text) + sum(first <= ord(character) <= last for character in text for first, last in WIDE_RANGES)


def entries_of(traceback: Any) -> list[tuple[Any, tuple[Any, ...]]]:
    """Each call in a traceback, outermost first: its function, and its place as `function_locations` gives it."""
    entries: list[tuple[Any, tuple[Any, ...]]] = []
    while traceback is not None:
        function = traceback._function
        entries += [(function, place) for place in kernel.function_locations(function, traceback._position)]
        traceback = traceback.tb_next
    return entries


def configured_limit(default: Any = None) -> Any:
    setting = kernel.own_get(SYS_MODULE, "tracebacklimit")
    return max(setting, 0) if isinstance(setting, int) else default


def limited(entries: list[Any], limit: int | None) -> list[Any]:
    """The first `limit` entries, or for a negative limit the last."""
    limit = configured_limit() if limit is None else limit
    if limit is None:
        return entries
    return entries[:limit] if limit >= 0 else entries[limit:]


def source_line(function: Any, line: int) -> str:
    is_from_exec = kernel.own_get(kernel.function_module(function), "__globals__") is not kernel.MISSING
    is_from_command_line = kernel.function_info(function)[3] in ("<string>", "<stdin>")
    return "" if is_from_exec or is_from_command_line else kernel.function_source_line(function, line)


def _markers(text: str, place: tuple[Any, ...]) -> str:
    """The line of carets under a line of source; empty if they would only underline all of it."""
    _, _, line, start, end_line, end, anchor_start, anchor_end = place
    indent = len(text) - len(text.lstrip())
    if end_line != line:
        end = len(text.rstrip())
    if end_line != line or anchor_start < 0:
        if start <= indent and end >= len(text):
            return ""
        marks = "^" * _width(text[start:end])
    else:
        marks = "~" * _width(text[start:anchor_start]) + "^" * _width(text[anchor_start:anchor_end])
        marks += "~" * _width(text[anchor_end:end])
    return f"    {' ' * _width(text[indent:start])}{marks}\n" if marks else ""


def format_place(text: str, place: tuple[Any, ...]) -> str:
    heading = f'  File "{place[0]}", line {place[2]}, in {place[1]}\n'
    return f"{heading}    {text.lstrip()}\n{_markers(text, place)}" if text.strip() else heading


def fold_repeats(keys: list[Any], format_at: Any) -> list[str]:
    """Format each position in turn, but only the first few of a run of equal keys."""
    parts: list[str] = []
    start = 0
    while start < len(keys):
        stop = start + 1
        while stop < len(keys) and keys[stop] == keys[start]:
            stop += 1
        parts += [format_at(index) for index in range(start, min(stop, start + SHOWN_REPEATS))]
        hidden = stop - start - SHOWN_REPEATS
        if hidden > 0:
            parts.append(f"  [Previous line repeated {hidden} more time{'s' if hidden > 1 else ''}]\n")
        start = stop
    return parts


def format_entries(entries: list[tuple[Any, tuple[Any, ...]]]) -> list[str]:
    def format_at(index: int) -> str:
        function, place = entries[index]
        return format_place(source_line(function, place[2]), place)

    return fold_repeats([place[:3] for _, place in entries], format_at)


def _safe_text(value: Any, noun: str, convert: Any = str) -> str:
    try:
        return convert(value)
    except Exception:
        return f"<{noun} {convert.__name__}() failed>"


def _class_label(cls: Any) -> str:
    module = cls.__module__
    if module in ("builtins", "__main__"):
        return cls.__qualname__
    return f"{module if isinstance(module, str) else '<unknown>'}.{cls.__qualname__}"


def _syntax_error_place(error: Any) -> list[str]:
    parts = [f'  File "{error.filename or "<string>"}", line {error.lineno}\n']
    if not isinstance(error.text, str):
        return parts
    text = error.text.rstrip("\n")
    shown = text.lstrip(" \t\f")
    parts.append(f"    {shown}\n")
    indent = len(text) - len(shown)
    if not isinstance(error.offset, int) or error.offset <= indent:
        return parts
    start = min(error.offset - 1 - indent, len(shown))
    end = start + 1
    if type(error) is SyntaxError and isinstance(error.end_offset, int):
        spans_lines = (error.end_lineno or 0) > (error.lineno or 0)
        end = len(shown) if spans_lines else min(error.end_offset - 1 - indent, len(shown) + 1)
    parts.append(f"    {' ' * start}{'^' * max(end - start, 1)}\n")
    return parts


def _notes(error: Any) -> list[str]:
    notes: Any = getattr(error, "__notes__", None)
    if notes is None:
        return []
    if not isinstance(notes, (list, tuple)):
        return [_safe_text(notes, "__notes__", repr) + "\n"]
    return [f"{line}\n" for note in notes for line in _safe_text(note, "note").split("\n")]


def format_summary(error: Any, suggestion: str | None = None) -> list[str]:
    """The lines that follow the traceback: class, message and notes."""
    parts: list[str] = []
    message = error
    if isinstance(error, SyntaxError) and error.lineno is not None:
        parts = _syntax_error_place(error)
        message = error.msg or "<no detail available>"
    text = _safe_text(message, "exception")
    ending = "" if suggestion is None else f". Did you mean: '{suggestion}'?"
    parts.append(f"{_class_label(type(error))}{': ' if text else ''}{text}{ending}\n")
    return parts + _notes(error)


class Report:
    """Lays out an exception, with those that led to it and, in a group, those inside it."""

    def __init__(self, suggests: bool = False, limit: int | None = None, chains: bool = True) -> None:
        self.suggests = suggests
        self.limit = limit
        self.chains = chains
        self.parts: list[str] = []
        self.seen: set[int] = set()
        self.ends_with_rule = False

    def of(self, error: Any, traceback: Any) -> list[str]:
        self._add_chain(error, traceback, 0)
        return self.parts

    def _add(self, text: str, depth: int, edge: str = "|") -> None:
        margin = f"{'  ' * depth}{edge} " if depth else ""
        self.parts.append("".join([f"{margin}{line}\n" for line in text[:-1].split("\n")]))
        self.ends_with_rule = False

    def _earlier(self, error: Any) -> tuple[Any, str]:
        if not self.chains or error is None:
            return None, ""
        if error.__cause__ is not None:
            return error.__cause__, CAUSE_MESSAGE
        return None if error.__suppress_context__ else error.__context__, CONTEXT_MESSAGE

    def _add_chain(self, error: Any, traceback: Any, depth: int) -> None:
        chain = [(error, traceback, "")]
        while True:
            self.seen.add(id(error))
            error, message = self._earlier(error)
            if error is None or id(error) in self.seen:
                break
            chain.append((error, error.__traceback__, message))
        for link, link_traceback, message in reversed(chain):
            if isinstance(link, BaseExceptionGroup):
                self._add_group(link, link_traceback, depth)
            else:
                self._add_exception(link, link_traceback, "Traceback", depth, "|")
            if message:
                self._add(message, depth)

    def _add_exception(self, error: Any, traceback: Any, title: str, depth: int, edge: str) -> None:
        entries = entries_of(traceback)
        shown = limited(entries, self.limit)
        if shown:
            self._add(f"{title} (most recent call last):\n", depth, edge)
        suggestion = None
        if self.suggests and isinstance(error, (NameError, AttributeError)):
            from _suggestions import suggestion_for

            suggestion = suggestion_for(error, entries[-1][0] if entries else None)
        for part in format_entries(shown) + format_summary(error, suggestion):
            self._add(part, depth)

    def _add_group(self, group: Any, traceback: Any, depth: int) -> None:
        if depth > DEEPEST_GROUP:
            self._add(f"... (max_group_depth is {DEEPEST_GROUP})\n", depth)
            return
        depth = max(depth, 1)
        self._add_exception(group, traceback, "Exception Group Traceback", depth, "+" if depth == 1 else "|")
        indent = "  " * depth
        dashes = "-" * 16
        for number, member in enumerate(group.exceptions[:WIDEST_GROUP], 1):
            self.parts.append(f"{indent}{'+-' if number == 1 else '  '}+{dashes} {number} {dashes}\n")
            self._add_chain(member, member.__traceback__, depth + 1)
        hidden = len(group.exceptions) - WIDEST_GROUP
        if hidden > 0:
            self.parts.append(f"{indent}  +{dashes} ... {dashes}\n")
            self._add(f"and {hidden} more exception{'s' if hidden > 1 else ''}\n", depth + 1)
        if not self.ends_with_rule:
            self.parts.append(f"{indent}  +{'-' * 36}\n")
        self.ends_with_rule = True
