"""The less common work of `complex`: conversion from objects and text, formatting, and powers."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.numbers.complex_number import Complex, make_complex
from _core.numbers.conversion import float_by_protocol, number_text, parse_float, without_digit_separators
from _core.numbers.formatting import float_is_negative, format_float_size, lay_out_float, parse_number_spec
from _core.objects.protocols import lookup_special, type_name
from _core.text.format_spec import pad_formatted, unknown_format_code

if TYPE_CHECKING:
    from typing import Any

    from _core.text.format_spec import FormatSpec


def _imaginary_start(text: str) -> int:
    """Where the last sign stands that is not an exponent's; 0 if there is none."""
    for index in range(len(text) - 1, 0, -1):
        if text[index] in "+-" and text[index - 1] not in "eE":
            return index
    return 0


def _parse(source: str) -> tuple[float, float]:
    text = without_digit_separators(number_text(source))
    if "_" in text:
        raise ValueError(f"could not convert string to complex: {source!r}")
    if text.startswith("(") and text.endswith(")"):
        text = text[1:-1].strip()
    if text.endswith(("j", "J")):
        start = _imaginary_start(text)
        factor = text[start:-1]
        real, imag = parse_float(text[:start] or "0"), parse_float(factor + "1" if factor in ("", "+", "-") else factor)
    else:
        real, imag = parse_float(text), 0.0
    if real is None or imag is None:
        raise ValueError("complex() arg is a malformed string")
    return real, imag


def by_protocol(value: Any) -> Any:
    """What `__complex__` gives, or the value itself if it has no such method."""
    method = lookup_special(value, "__complex__")
    if method is kernel.MISSING:
        return value
    result = method()
    if not kernel.is_instance(result, Complex):
        raise TypeError(f"__complex__ returned non-complex (type {type_name(result)})")
    return result


def _parts(value: Any, expectation: str) -> tuple[float, float | None]:
    """A real number has no imaginary part at all, so that it leaves the sign of a zero alone."""
    if kernel.is_instance(value, Complex):
        return value._real, value._imag
    real = float_by_protocol(value)
    if real is None:
        raise TypeError(f"complex() {expectation}, not '{type_name(value)}'")
    return real, None


def parts_from_arguments(first: Any, second: Any) -> tuple[float, float]:
    """The parts of `first + second * 1j`, where `second` may be MISSING."""
    if kernel.is_instance(first, str):
        if second is not kernel.MISSING:
            raise TypeError("complex() can't take second arg if first is a string")
        return _parse(first)
    if kernel.is_instance(second, str):
        raise TypeError("complex() second arg can't be a string")
    a, b = _parts(by_protocol(first), "first argument must be a string or a number")
    if second is kernel.MISSING:
        return a, 0.0 if b is None else b
    c, d = _parts(second, "second argument must be a number")
    return a if d is None else a - d, c if b is None else c + b


def _format_part(value: float, spec: FormatSpec | None, signed: bool) -> str:
    if spec is None:
        sign = "-" if float_is_negative(value) else "+" if signed else ""
        return sign + repr(abs(value)).removesuffix(".0")
    if signed:
        spec.sign = "+"
    if spec.precision >= 0 or spec.kind:
        precision = spec.precision if spec.precision >= 0 else 6
        text = format_float_size(abs(value), spec.kind.lower() or "g", precision, spec.alternate)
    else:
        text = format_float_size(abs(value), "r", 0, spec.alternate)
        text = text.removesuffix("0" if spec.alternate else ".0") if text.endswith(".0") else text
    return lay_out_float(spec, value, text)


def format_complex(value: Complex, spec: FormatSpec | None) -> str:
    """The text without any padding; None asks for `repr`."""
    like_repr = spec is None or not spec.kind
    if like_repr and value._real == 0 and not float_is_negative(value._real):
        return _format_part(value._imag, spec, False) + "j"
    text = _format_part(value._real, spec, False) + _format_part(value._imag, spec, True) + "j"
    return f"({text})" if like_repr else text


def format_by_spec(value: Complex, text: str) -> str:
    spec = parse_number_spec(value, text)
    if spec is None:
        return str(value)
    if spec.kind not in "eEfFgGn":
        raise unknown_format_code(spec.kind, type_name(value))
    if spec.fill == "0":
        raise ValueError("Zero padding is not allowed in complex format specifier")
    if spec.align == "=":
        raise ValueError("'=' alignment flag is not allowed in complex format specifier")
    width, spec.width = spec.width, 0
    body = format_complex(value, spec)
    spec.width = width
    return pad_formatted(spec, body, ">")


def polar_power(base: Complex, exponent: Complex) -> Complex:
    if not base:
        if exponent._imag != 0 or exponent._real < 0:
            raise ZeroDivisionError
        return make_complex(0.0, 0.0)
    size = kernel.math_hypot(base._real, base._imag)
    angle = kernel.math_atan2(base._imag, base._real)
    length = kernel.math_apply_two("pow", size, exponent._real)
    phase = angle * exponent._real
    if exponent._imag != 0:
        damping = kernel.math_apply("exp", angle * exponent._imag)
        length = length / damping if damping else length * float("inf")
        phase += exponent._imag * kernel.math_apply("log", size)
    if abs(phase) == float("inf"):
        raise ZeroDivisionError
    return make_complex(length * kernel.math_apply("cos", phase), length * kernel.math_apply("sin", phase))
