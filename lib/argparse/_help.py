"""Lays out a parser's usage and help."""

from __future__ import annotations

import textwrap
from shutil import get_terminal_size
from typing import TYPE_CHECKING

from ._actions import COMMAND, SUPPRESS, Action

if TYPE_CHECKING:
    from typing import Any

USAGE = "usage: "
SHAPES = {None: "{0}", "?": "[{0}]", "*": "[{0} ...]", "+": "{0} [{0} ...]", "...": "...", COMMAND: "{0} ..."}


def _values_text(action: Action) -> str:
    name = action._placeholder()
    if isinstance(name, tuple):
        return " ".join(name)
    return SHAPES[action.nargs].format(name) if action.nargs in SHAPES else " ".join([name] * action.nargs)


def _invocation(action: Action) -> str:
    if not action.option_strings:
        return action._placeholder()
    return ", ".join([f"{option} {_values_text(action)}".rstrip() for option in action.option_strings])


def _bare_usage(action: Action) -> str:
    return f"{action.format_usage()} {_values_text(action)}".rstrip() if action.option_strings else _values_text(action)


def usage_pieces(actions: list[Action], groups: list[Any]) -> list[str]:
    """The parts of a usage line, between which it may be broken."""
    pieces: list[str] = []
    for action in actions:
        group = next((group for group in groups if action in group._members), None)
        if action.help == SUPPRESS or (group is not None and action is not group._members[0]):
            continue
        text = " | ".join(map(_bare_usage, [action] if group is None else group._members))
        if group is not None and group.required:
            pieces.append(f"({text})")
        elif group is not None or (action.option_strings and not action.required):
            pieces.append(f"[{text}]")
        else:
            pieces += [text] if "[" in text else text.split()
    return pieces


def _fill(pieces: list[str], indent: int, width: int) -> list[str]:
    lines: list[str] = []
    for piece in pieces:
        if lines and len(lines[-1]) + 1 + len(piece) <= width:
            lines[-1] += f" {piece}"
        else:
            lines.append(" " * indent + piece)
    return lines


class HelpFormatter:
    def __init__(self, prog: str, *, max_help_position: int = 24, width: int | None = None) -> None:
        self._prog = prog
        self._width = width or get_terminal_size().columns - 2
        self._last_column = min(max_help_position, max(self._width - 20, 4))

    def _split_lines(self, text: str, width: int) -> list[str]:
        return textwrap.wrap(" ".join(text.split()), max(width, 11))

    def _paragraph(self, text: str, indent: str) -> str:
        return "\n".join([indent + line for line in textwrap.wrap(" ".join(text.split()), self._width - len(indent))])

    def _get_help_string(self, action: Any) -> str:
        return action.help

    def _usage(self, parser: Any) -> str:
        if parser.usage is not None:
            return USAGE + parser.usage % {"prog": self._prog}
        options = usage_pieces([each for each in parser._actions if each.option_strings], parser._exclusive)
        operands = usage_pieces([each for each in parser._actions if not each.option_strings], parser._exclusive)
        heading = USAGE + self._prog
        if len(line := " ".join([heading, *options, *operands])) <= self._width:
            return line
        is_short = len(heading) <= 0.75 * self._width
        indent = len(heading) + 1 if is_short else len(USAGE)
        lines = "\n".join(_fill(options, indent, self._width) + _fill(operands, indent, self._width))
        return heading + (lines[len(heading) :] if is_short else f"\n{lines}")

    def _entry(self, action: Action, indent: int, column: int) -> list[str]:
        heading = " " * indent + _invocation(action)
        if not action.help:
            return [heading]
        facts = {name: getattr(value, "__name__", value) for name, value in vars(action).items()}
        facts |= {"prog": self._prog, "choices": ", ".join(map(str, action.choices or ()))}
        text = self._get_help_string(action) % facts
        lines = [" " * column + line for line in self._split_lines(text, self._width - column)]
        return [heading + lines[0][len(heading) :], *lines[1:]] if len(heading) + 2 <= column else [heading, *lines]

    def _text(self, text: str | None, indent: str = "") -> list[str]:
        return [self._paragraph(text.replace("%(prog)s", self._prog), indent).strip("\n")] if text else []

    def _help(self, parser: Any) -> str:
        shown = [action for action in parser._actions if action.help != SUPPRESS]
        listed = shown + [entry for action in shown for entry in getattr(action, "_entries", ())]
        column = min(max([len(_invocation(action)) for action in listed], default=0) + 4, self._last_column)
        blocks = [self._usage(parser), *self._text(parser.description)]
        for section in parser._sections:
            lines = [f"{text}\n" for text in self._text(section.description, "  ")]
            for action in [each for each in section._members if each in shown]:
                lines += self._entry(action, 2, column)
                lines += [line for entry in getattr(action, "_entries", ()) for line in self._entry(entry, 4, column)]
            if lines:
                blocks.append("\n".join([f"{section.title}:", *lines]).rstrip("\n"))
        return "\n\n".join(blocks + self._text(parser.epilog)) + "\n"


class RawDescriptionHelpFormatter(HelpFormatter):
    def _paragraph(self, text: str, indent: str) -> str:
        return textwrap.indent(text, indent)


class RawTextHelpFormatter(RawDescriptionHelpFormatter):
    def _split_lines(self, text: str, width: int) -> list[str]:
        return text.splitlines()


class ArgumentDefaultsHelpFormatter(HelpFormatter):
    def _get_help_string(self, action: Any) -> str:
        has_default = action.default != SUPPRESS and (action.option_strings or action.nargs in ("?", "*"))
        return action.help + (" (default: %(default)s)" if has_default and "%(default)" not in action.help else "")
