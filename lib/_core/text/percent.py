"""`%` formatting for str, and for binary data seen as text."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.numbers.conversion import to_float
from _core.numbers.formatting import format_float
from _core.objects.protocols import lookup_special, to_index, type_name
from _core.text.algorithms import acts_as_index
from _core.text.buffers import binary_text, buffer_text, is_binary
from _core.text.conversions import convert_value

if TYPE_CHECKING:
    from typing import Any


def percent_format(template: str, values: Any, binary: bool) -> str:
    return PercentFormatter(template, values, binary).run()


def percent_integer(value: Any, kind: str) -> int:
    if kind in "diu":
        if lookup_special(value, "__int__") is not kernel.MISSING and not kernel.is_instance(value, int):
            return int(value)
        if not acts_as_index(value):
            raise TypeError(f"%{kind} format: a real number is required, not {type_name(value)}")
    elif not acts_as_index(value):
        raise TypeError(f"%{kind} format: an integer is required, not {type_name(value)}")
    return to_index(value)


def percent_character(value: Any, binary: bool) -> str:
    if is_binary(value) if binary else kernel.is_instance(value, str):
        text = binary_text(value) if binary else kernel.str_exact(value)
        if len(text) == 1:
            return text
    elif acts_as_index(value):
        point = to_index(value)
        if not 0 <= point <= (0xFF if binary else 0x10FFFF):
            raise OverflowError(f"%c arg not in range({'256' if binary else '0x110000'})")
        return chr(point)
    raise TypeError("%c requires an integer in range(256) or a single byte" if binary else "%c requires int or char")


def percent_binary(value: Any) -> str:
    if not is_binary(value) and lookup_special(value, "__bytes__") is not kernel.MISSING:
        value = bytes(value)
    text = buffer_text(value)
    if text is None:
        wanted = "a bytes-like object, or an object that implements __bytes__"
        raise TypeError(f"%b requires {wanted}, not '{type_name(value)}'")
    return text


class PercentFormatter:
    """One pass over a template. `flags`, `width` and `precision` (-1 if absent) belong to the current conversion."""

    __slots__ = ("binary", "flags", "mapping", "position", "precision", "template", "used", "values", "width")

    def __init__(self, template: str, values: Any, binary: bool) -> None:
        self.template = template
        self.binary = binary
        self.position = self.used = self.width = self.precision = 0
        self.flags = ""
        is_tuple = kernel.is_instance(values, tuple)
        self.values = kernel.unwrap(values) if is_tuple else (values,)
        is_sequence = is_tuple or kernel.is_instance(values, str) or (binary and is_binary(values))
        is_mapping = not is_sequence and lookup_special(values, "__getitem__") is not kernel.MISSING
        self.mapping = values if is_mapping else None

    def run(self) -> str:
        template = self.template
        pieces: list[str] = []
        while (found := kernel.str_search(template, "%", self.position, len(template), False)) >= 0:
            pieces.append(template[self.position : found])
            self.position = found + 1
            pieces.append("%" if self.accept("%") else self.conversion())
        pieces.append(template[self.position :])
        if self.used < len(self.values) and self.mapping is None:
            raise TypeError(f"not all arguments converted during {'bytes' if self.binary else 'string'} formatting")
        return "".join(pieces)

    def accept(self, characters: str) -> str:
        """Consume the next character if it is one of these."""
        character = self.template[self.position : self.position + 1]
        if character not in characters:
            return ""
        self.position += len(character)
        return character

    def next_value(self) -> Any:
        if self.used >= len(self.values):
            raise TypeError("not enough arguments for format string")
        self.used += 1
        return self.values[self.used - 1]

    def select_by_key(self) -> None:
        if self.mapping is None:
            raise TypeError("format requires a mapping")
        start = self.position
        depth = 1
        while depth:
            if self.position == len(self.template):
                raise ValueError("incomplete format key")
            character = self.template[self.position]
            depth += (character == "(") - (character == ")")
            self.position += 1
        key = self.template[start : self.position - 1]
        self.values = (self.mapping[kernel.bytes_from_text(key) if self.binary else key],)
        self.used = 0

    def number(self, name: str, limit: int) -> int:
        number = 0
        if self.accept("*"):
            value = self.next_value()
            if not kernel.is_instance(value, int):
                raise TypeError("* wants int")
            number = to_index(value)
            if abs(number) > limit:
                raise OverflowError(f"Python int too large to convert to C {'ssize_t' if name == 'width' else 'int'}")
            return number
        while digit := self.accept("0123456789"):
            number = number * 10 + int(digit)
        if number > limit:
            raise ValueError(f"{name} too big")
        return number

    def conversion(self) -> str:
        if self.accept("("):
            self.select_by_key()
        self.flags = ""
        while flag := self.accept("-+ #0"):
            self.flags += flag
        width = self.number("width", 0x7FFFFFFFFFFFFFFF)
        self.width = abs(width)
        if width < 0:
            self.flags += "-"
        self.precision = max(self.number("precision", 0x7FFFFFFF), 0) if self.accept(".") else -1
        self.accept("hlL")
        if self.position == len(self.template):
            raise ValueError("incomplete format")
        self.position += 1
        return self.render(self.template[self.position - 1], self.next_value())

    def render(self, kind: str, value: Any) -> str:
        if kind in "diuoxX":
            return self.render_integer(kind, percent_integer(value, kind))
        if kind in "eEfFgG":
            return self.render_float(kind, value)
        if kind == "c":
            return self.pad(percent_character(value, self.binary))
        if self.binary and kind in "sb":
            text = percent_binary(value)
        elif kind in "sra":
            text = convert_value(value, "a" if self.binary else kind)
        else:
            shown = kind if "\x1f" <= kind <= "~" else "?"
            raise ValueError(f"unsupported format character '{shown}' ({ord(kind):#x}) at index {self.position - 1}")
        return self.pad(text if self.precision < 0 else text[: self.precision])

    def render_integer(self, kind: str, number: int) -> str:
        if kind in "diu":
            return self.pad_number(number < 0, "", str(abs(number)).zfill(self.precision))
        marker = "0" + kind if "#" in self.flags else ""
        return self.pad_number(number < 0, marker, format(abs(number), kind).zfill(self.precision))

    def render_float(self, kind: str, value: Any) -> str:
        if self.binary and not acts_as_index(value) and lookup_special(value, "__float__") is kernel.MISSING:
            raise TypeError(f"float argument required, not {type_name(value)}")
        precision = 6 if self.precision < 0 else self.precision
        text = format_float(to_float(value), kind.lower(), precision, "#" in self.flags)
        return self.pad_number(text[0] == "-", "", text.lstrip("-").upper() if kind.isupper() else text.lstrip("-"))

    def pad_number(self, negative: bool, marker: str, digits: str) -> str:
        flags = self.flags
        prefix = ("-" if negative else "+" if "+" in flags else " " if " " in flags else "") + marker
        if "0" in flags and "-" not in flags:
            return prefix + "0" * (self.width - len(prefix) - len(digits)) + digits
        return self.pad(prefix + digits)

    def pad(self, text: str) -> str:
        spaces = " " * (self.width - len(text))
        return text + spaces if "-" in self.flags else spaces + text
