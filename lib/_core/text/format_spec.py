"""The format specification mini-language, which strings and numbers share."""

from __future__ import annotations

import _kernel as kernel


class FormatSpec:
    """`[[fill]align][sign][z][#][0][width][grouping][.precision][kind]`.

    An absent `align`, `sign`, `grouping` or `kind` is empty; an absent `width` is 0 and an absent `precision` -1.
    `zero` is the `0` flag, which has already set `fill`; a number without an `align` then takes `=`.
    """

    __slots__ = (
        "align",
        "alternate",
        "fill",
        "grouping",
        "kind",
        "positive_zero",
        "precision",
        "sign",
        "width",
        "zero",
    )
    align: str
    alternate: bool
    fill: str
    grouping: str
    kind: str
    positive_zero: bool
    precision: int
    sign: str
    width: int
    zero: bool


def scan_format_number(text: str, position: int) -> tuple[int, int]:
    """The decimal number at a position (-1 if there is none), and the position after it."""
    number = -1
    while position < len(text) and text[position].isdecimal():
        number = max(number, 0) * 10 + int(text[position])
        if number > 0x7FFFFFFFFFFFFFFF:
            raise ValueError("Too many decimal digits in format string")
        position += 1
    return number, position


def scan_format_flags(spec: FormatSpec, text: str) -> int:
    """Fill in all that comes before the width, and return the position after it."""
    position = 2 if len(text) > 1 and text[1] in "<>=^" else 1 if text and text[0] in "<>=^" else 0
    has_fill = position == 2
    spec.align = text[position - 1] if position else ""
    spec.sign = text[position] if position < len(text) and text[position] in "+- " else ""
    position += len(spec.sign)
    spec.positive_zero = text.startswith("z", position)
    position += spec.positive_zero
    spec.alternate = text.startswith("#", position)
    position += spec.alternate
    spec.zero = not has_fill and text.startswith("0", position)
    spec.fill = text[0] if has_fill else "0" if spec.zero else " "
    return position + spec.zero


def parse_format_spec(text: str, class_name: str) -> FormatSpec:
    text = kernel.unwrap(text)
    spec = FormatSpec()
    width, position = scan_format_number(text, scan_format_flags(spec, text))
    spec.width = max(width, 0)
    spec.grouping = text[position] if position < len(text) and text[position] in ",_" else ""
    position += len(spec.grouping)
    if spec.grouping and text.startswith("_" if spec.grouping == "," else ",", position):
        raise ValueError("Cannot specify both ',' and '_'.")
    spec.precision = -1
    if text.startswith(".", position):
        spec.precision, position = scan_format_number(text, position + 1)
        if spec.precision < 0:
            raise ValueError("Format specifier missing precision")
    kind = spec.kind = text[position:]
    if len(kind) > 1:
        raise ValueError(f"Invalid format specifier '{text}' for object of type '{class_name}'")
    if spec.grouping and kind not in "deEfFgG%" and not (spec.grouping == "_" and kind in "boxX"):
        raise ValueError(f"Cannot specify '{spec.grouping}' with '{show_format_code(kind)}'.")
    return spec


def show_format_code(code: str) -> str:
    return code if " " < code < "\x80" else "\\x" + format(ord(code), "x")


def unknown_format_code(code: str, class_name: str) -> ValueError:
    return ValueError(f"Unknown format code '{show_format_code(code)}' for object of type '{class_name}'")


def pad_formatted(spec: FormatSpec, body: str, default_align: str, prefix: str = "") -> str:
    """`prefix + body` at the width asked for. Numbers pass `>`, and their sign and base marker as the prefix."""
    missing = spec.width - len(prefix) - len(body)
    if missing <= 0:
        return prefix + body
    align = spec.align or ("=" if spec.zero and default_align == ">" else default_align)
    if align == "=":
        return prefix + spec.fill * missing + body
    before = 0 if align == "<" else missing if align == ">" else missing // 2
    return spec.fill * before + prefix + body + spec.fill * (missing - before)
