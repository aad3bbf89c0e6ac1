"""The format mini-language for ints and floats."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.numbers.conversion import int_to_decimal
from _core.objects.protocols import type_name
from _core.text.format_spec import FormatSpec, pad_formatted, parse_format_spec, unknown_format_code

if TYPE_CHECKING:
    from typing import Any


def format_float_general(size: float, digits: int, alternate: bool, like_repr: bool) -> str:
    """`%g`. Like `repr`, it may keep a `.0`, and then turns to an exponent one digit sooner."""
    text = kernel.float_scientific(size, digits - 1)
    marker = text.index("e")
    exponent = int(text[marker + 1 :])
    if -4 <= exponent < digits - like_repr:
        body, suffix = kernel.float_fixed(size, digits - 1 - exponent), ""
    else:
        body, suffix = text[:marker], text[marker:]
    if "." in body and not alternate:
        body = body.rstrip("0").rstrip(".")
    return body + ".0" if like_repr and not suffix and "." not in body else body + suffix


def format_float_size(size: float, kind: str, precision: int, alternate: bool) -> str:
    """A float that is not negative, as `e`, `f`, `g`, `r` (repr) or the empty kind of `format` has it."""
    if size - size != 0:
        return kernel.number_repr(size)
    if precision > 0x7FFFFFFF:
        raise ValueError("precision too big")
    if kind == "f":
        text = kernel.float_fixed(size, precision)
    elif kind == "e":
        text = kernel.float_scientific(size, precision)
    elif kind == "r":
        text = kernel.number_repr(size)
    else:
        text = format_float_general(size, precision or 1, alternate, kind == "")
    if alternate and "." not in text:
        return text.replace("e", ".e") if "e" in text else text + "."
    return text


def float_is_negative(value: float) -> bool:
    return value < 0 or (value == 0 and kernel.float_copy_sign(1.0, value) < 0)


def format_float(value: float, kind: str, precision: int, alternate: bool) -> str:
    text = format_float_size(abs(value), kind, precision, alternate)
    return "-" + text if float_is_negative(value) else text


def group_digits(digits: str, separator: str, size: int, width: int) -> str:
    """Digits in groups, with enough zeros in front to reach a width."""
    digits = digits.zfill(width - (width - 1) // (size + 1))
    first = len(digits) % size or size
    return separator.join(
        [digits[:first]] + [digits[start : start + size] for start in range(first, len(digits), size)]
    )


def lay_out_number(spec: FormatSpec, negative: bool, marker: str, digits: str, rest: str) -> str:
    """Put together the sign, the base's marker, the whole digits and what follows them."""
    prefix = ("-" if negative else "" if spec.sign == "-" else spec.sign) + marker
    if spec.grouping and digits:
        pads_with_digits = spec.fill == "0" and (spec.align == "=" or (spec.zero and not spec.align))
        width = spec.width - len(prefix) - len(rest) if pads_with_digits else 0
        digits = group_digits(digits, spec.grouping, 4 if spec.kind and spec.kind in "boxX" else 3, width)
    return pad_formatted(spec, digits + rest, ">", prefix)


def lay_out_float(spec: FormatSpec, value: float, text: str) -> str:
    """Lay out the text of a float's size."""
    negative = float_is_negative(value)
    if negative and spec.positive_zero and not text.partition("e")[0].strip("0.%"):
        negative = False
    if spec.kind == "E" or spec.kind == "F" or spec.kind == "G":
        text = text.upper()
    if not spec.grouping:
        return lay_out_number(spec, negative, "", "", text)
    rest = text.lstrip("0123456789")
    return lay_out_number(spec, negative, "", text[: len(text) - len(rest)], rest)


def format_real(value: float, spec: FormatSpec, class_name: str) -> str:
    kind, precision = spec.kind, spec.precision
    if kind not in "eEfFgGn%":
        raise unknown_format_code(kind, class_name)
    if precision < 0:
        kind, precision = kind or "r", 6
    if kind == "%":
        return lay_out_float(spec, value, format_float_size(abs(value) * 100, "f", precision, spec.alternate) + "%")
    return lay_out_float(spec, value, format_float_size(abs(value), kind.lower(), precision, spec.alternate))


def format_character(value: int, spec: FormatSpec) -> str:
    if spec.sign:
        raise ValueError("Sign not allowed with integer format specifier 'c'")
    if spec.alternate:
        raise ValueError("Alternate form (#) not allowed with integer format specifier 'c'")
    if not 0 <= value < 0x110000:
        raise OverflowError("%c arg not in range(0x110000)")
    return pad_formatted(spec, chr(value), ">")


def format_whole(value: int, spec: FormatSpec) -> str:
    kind = spec.kind
    if spec.precision >= 0:
        raise ValueError("Precision not allowed in integer format specifier")
    if spec.positive_zero:
        raise ValueError("Negative zero coercion (z) not allowed in integer format specifier")
    if kind == "c":
        return format_character(value, spec)
    if kind in "dn":
        return lay_out_number(spec, value < 0, "", int_to_decimal(abs(value)), "")
    digits = kernel.int_digits(value, 2 if kind == "b" else 8 if kind == "o" else 16)
    marker = "0" + kind if spec.alternate else ""
    return lay_out_number(spec, value < 0, marker, digits.upper() if kind == "X" else digits, "")


def parse_number_spec(value: object, text: Any) -> FormatSpec | None:
    """None for an empty specification, which asks for `str(value)`."""
    if not kernel.is_instance(text, str):
        raise TypeError(f"__format__() argument must be str, not {type_name(text)}")
    return parse_format_spec(text, type_name(value)) if text else None


def format_int_by_spec(value: Any, text: str) -> str:
    spec = parse_number_spec(value, text)
    if spec is None:
        return str(value)
    if spec.kind in "bcdnoxX":
        return format_whole(kernel.int_exact(value), spec)
    return format_real(float(kernel.int_exact(value)), spec, type_name(value))


def format_float_by_spec(value: Any, text: str) -> str:
    spec = parse_number_spec(value, text)
    return str(value) if spec is None else format_real(kernel.float_exact(value), spec, type_name(value))
