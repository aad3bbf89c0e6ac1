"""Writes Python values as JSON text."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel

if TYPE_CHECKING:
    from collections.abc import Callable, Iterator
    from typing import Any

_SHORT_ESCAPES = {34: '\\"', 92: "\\\\", 8: "\\b", 12: "\\f", 10: "\\n", 13: "\\r", 9: "\\t"}
_NON_FINITE = {"nan": "NaN", "inf": "Infinity", "-inf": "-Infinity"}


def _escape(code: int) -> str:
    if code > 0xFFFF:
        return _escape(0xD800 + ((code - 0x10000) >> 10)) + _escape(0xDC00 + (code & 0x3FF))
    return _SHORT_ESCAPES.get(code) or f"\\u{code:04x}"


def _quote(text: str, highest_plain: int) -> str:
    result = '"'
    done = 0
    for position in range(len(text)):
        code = ord(text[position])
        if code < 32 or code == 34 or code == 92 or code > highest_plain:
            result += text[done:position] + _escape(code)
            done = position + 1
    return result + text[done:] + '"'


def encode_basestring(text: str) -> str:
    """Returns a JSON string literal."""
    return _quote(text, 0x10FFFF)


def encode_basestring_ascii(text: str) -> str:
    """Returns a JSON string literal that holds only ASCII."""
    return _quote(text, 126)


def _indentation(indent: int | str | None) -> str | None:
    return " " * indent if isinstance(indent, int) else indent


def _plain_document(options: JSONEncoder, value: Any) -> Any:
    """The text of a value that needs neither `default` nor an error, or else DECLINED."""
    indent = _indentation(options.indent)
    keeps_to_ascii, sorts_keys = bool(options.ensure_ascii), bool(options.sort_keys)
    return kernel.json_write(value, options.item_separator, options.key_separator, indent, keeps_to_ascii, sorts_keys)


class _Writer:
    """Collects the pieces of one document. `margin` is the line break and indentation of the enclosing level."""

    __slots__ = ("enclosing", "highest_plain", "indent", "options", "pieces")

    def __init__(self, options: JSONEncoder) -> None:
        self.options = options
        self.pieces: list[str] = []
        self.enclosing: list[Any] = []
        self.highest_plain = 126 if options.ensure_ascii else 0x10FFFF
        self.indent = _indentation(options.indent) or ""

    def scalar(self, value: Any) -> str | None:
        """Spells null, a Boolean or a number."""
        if type(value) is int:
            return str(value)
        if value is None:
            return "null"
        if isinstance(value, int):
            return "true" if value is True else "false" if value is False else int.__repr__(value)
        if not isinstance(value, float):
            return None
        text = float.__repr__(value)
        if value - value == 0.0:
            return text
        if not self.options.allow_nan:
            detail = "" if self.options.indent is None else f": {text}"
            raise ValueError(f"Out of range float values are not JSON compliant{detail}")
        return _NON_FINITE[text]

    def write(self, value: Any, margin: str) -> None:
        text = _quote(value, self.highest_plain) if isinstance(value, str) else self.scalar(value)
        if text is not None:
            self.pieces.append(text)
            return
        if self.options.check_circular:
            # Documents are shallow, so scanning the open containers beats hashing their identities.
            for outer in self.enclosing:
                if outer is value:
                    raise ValueError("Circular reference detected")
        self.enclosing.append(value)
        if isinstance(value, dict):
            self.write_object(value, margin)
        elif isinstance(value, (list, tuple)):
            self.write_array(value, margin)
        else:
            self.write(self.options.default(value), margin)
        self.enclosing.pop()

    def write_array(self, items: list[Any] | tuple[Any, ...], margin: str) -> None:
        if not items:
            self.pieces.append("[]")
            return
        inner = margin + self.indent
        separator = self.options.item_separator + inner
        lead = "[" + inner
        for item in items:
            self.pieces.append(lead)
            self.write(item, inner)
            lead = separator
        self.pieces.append(margin + "]")

    def write_object(self, members: dict[Any, Any], margin: str) -> None:
        if not members:
            self.pieces.append("{}")
            return
        options = self.options
        inner = margin + self.indent
        separator = options.item_separator + inner
        lead = inner
        self.pieces.append("{")
        for key, value in sorted(members.items()) if options.sort_keys else members.items():
            name = key if isinstance(key, str) else self.scalar(key)
            if name is not None:
                self.pieces.append(lead + _quote(name, self.highest_plain) + options.key_separator)
                self.write(value, inner)
                lead = separator
            elif not options.skipkeys:
                raise TypeError(f"keys must be str, int, float, bool or None, not {type(key).__name__}")
        self.pieces.append(margin + "}")


class JSONEncoder:
    """Turns Python values into JSON text. Override `default` to handle further types."""

    item_separator = ", "
    key_separator = ": "

    def __init__(
        self,
        *,
        skipkeys: bool = False,
        ensure_ascii: bool = True,
        check_circular: bool = True,
        allow_nan: bool = True,
        sort_keys: bool = False,
        indent: int | str | None = None,
        separators: tuple[str, str] | None = None,
        default: Callable[[Any], Any] | None = None,
    ) -> None:
        self.skipkeys = skipkeys
        self.ensure_ascii = ensure_ascii
        self.check_circular = check_circular
        self.allow_nan = allow_nan
        self.sort_keys = sort_keys
        self.indent = indent
        if separators is not None:
            self.item_separator, self.key_separator = separators
        elif indent is not None:
            self.item_separator = ","
        if default is not None:
            self.default = default  # pyright: ignore[reportAttributeAccessIssue]

    def default(self, o: Any) -> Any:
        """Returns something that can be written in place of `o`."""
        raise TypeError(f"Object of type {type(o).__name__} is not JSON serializable")

    def encode(self, o: Any) -> str:
        """Returns `o` as JSON text."""
        text = _plain_document(self, o) if type(self).iterencode is JSONEncoder.iterencode else kernel.DECLINED
        return "".join(self.iterencode(o)) if text is kernel.DECLINED else text

    def iterencode(self, o: Any, _one_shot: bool = False) -> Iterator[str]:
        """Iterates over the pieces of the JSON text for `o`."""
        writer = _Writer(self)
        writer.write(o, "" if self.indent is None else "\n")
        return iter(writer.pieces)
