"""Reads and writes decimal numbers."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.numbers.formatting import lay_out_number
from _core.text.format_spec import parse_format_spec

from ._arithmetic import INFINITE, digit_count, magnitude, rescale

if TYPE_CHECKING:
    from ._arithmetic import Parts

# `int` refuses more digits at once than `sys.get_int_max_str_digits`, which is at least this.
MOST_DIGITS_AT_ONCE = 640


def _whole_number(digits: str) -> int:
    if len(digits) <= MOST_DIGITS_AT_ONCE:
        return int(digits)
    half = len(digits) // 2
    return _whole_number(digits[:-half]) * 10**half + _whole_number(digits[-half:])


def digits_of(coefficient: int) -> str:
    return kernel.int_digits(coefficient, 10)


def _without_sign(text: str) -> str:
    return text[1:] if text.startswith(("+", "-")) else text


def parse(text: str) -> Parts | None:
    text = text.strip().replace("_", "").lower()
    sign, text = int(text.startswith("-")), _without_sign(text)
    if text == "snan":
        raise NotImplementedError("signalling NaNs are not supported")
    if text in ("inf", "infinity", "nan"):
        return sign, 0, "n" if text == "nan" else INFINITE
    mantissa, marker, exponent = text.partition("e")
    whole, _, fraction = mantissa.partition(".")
    if not (whole + fraction).isdecimal() or (marker and not _without_sign(exponent).isdecimal()):
        return None
    return sign, _whole_number(whole + fraction), int(exponent or 0) - len(fraction)


def _with_point(digits: str, before: int) -> str:
    """Digits with this many of them before the point."""
    if before <= 0:
        return "0." + "0" * -before + digits
    return digits.ljust(before, "0") if before >= len(digits) else f"{digits[:before]}.{digits[before:]}"


def size_text(number: Parts, style: str) -> str:
    """A number without its sign: `f` never has an exponent, `e` always, and `g` and `engineering` where needed."""
    if isinstance(number[2], str):
        return "Infinity" if number[2] == INFINITE else "NaN"
    digits, top = digits_of(number[1]), magnitude(number)
    if style == "f" or (style != "e" and number[2] <= 0 and top >= -6):
        return _with_point(digits, top + 1 if number[1] else min(top + 1, 1))
    before = top % 3 + 1 if style == "engineering" and number[1] else 1
    shown = top + 1 - before
    return _with_point(digits, before) + (f"E{shown:+}" if shown or style == "e" else "")


def _to_significant_digits(number: Parts, count: int, rounding: str) -> Parts:
    number = rescale(number, magnitude(number) + 1 - count, rounding)[0]
    return (number[0], number[1] // 10, number[2] + 1) if digit_count(number[1]) > count else number


def format_decimal(number: Parts, text: str, rounding: str) -> str:
    try:
        spec = parse_format_spec(text, "Decimal")
    except ValueError:
        spec = None
    if spec is None or spec.kind not in "eEfFgGn%" or spec.alternate or spec.grouping == "_":
        raise ValueError("invalid format string")
    style = {"": "g", "n": "g", "%": "f"}.get(spec.kind, spec.kind.lower())
    if not isinstance(number[2], str):
        number = number[0], number[1], number[2] + 2 * (spec.kind == "%")
        if style == "f" and spec.precision >= 0:
            number = rescale(number, -spec.precision, rounding)[0]
        elif style == "e" and spec.precision >= 0:
            number = _to_significant_digits(number, spec.precision + 1, rounding)
        elif style == "g" and 0 <= spec.precision < digit_count(number[1]):
            number = _to_significant_digits(number, spec.precision or 1, rounding)
    body = size_text(number, style)
    if style == "e" and number[1] == 0 and spec.precision > 0:
        body = f"0.{'0' * spec.precision}E{int(number[2]) + 2 * spec.precision:+}"
    body = (body.replace("E", "e") if spec.kind.islower() else body) + "%" * (spec.kind == "%")
    rest = body.lstrip("0123456789")
    is_negative = bool(number[0]) and not (spec.positive_zero and number[1] == 0)
    return lay_out_number(spec, is_negative, "", body[: len(body) - len(rest)], rest)
