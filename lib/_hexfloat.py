"""The hexadecimal form of floats, for `float.hex` and `float.fromhex`."""

from __future__ import annotations

import _kernel as kernel
from _core.numbers.conversion import parse_float


def to_hex(value: float) -> str:
    if value - value != 0:
        return repr(value)
    bits = kernel.float_to_bits(value, False)
    sign, biased, fraction = "-" * (bits >> 63), bits >> 52 & 0x7FF, bits & (1 << 52) - 1
    if value == 0:
        return sign + "0x0.0p+0"
    return f"{sign}0x{min(biased, 1)}.{fraction:013x}p{max(biased, 1) - 1023:+d}"


def _without_sign(text: str) -> str:
    return text[1:] if text.startswith(("+", "-")) else text


def _scaled(mantissa: int, exponent: int) -> float:
    # Exponents far out of range would only make huge ints.
    exponent = max(-mantissa.bit_length() - 1100, min(exponent, 1100))
    try:
        return (mantissa << max(exponent, 0)) / (1 << max(-exponent, 0))
    except OverflowError:
        raise OverflowError("hexadecimal value too large to represent as a float") from None


def from_hex(text: str) -> float:
    if not kernel.is_instance(text, str):
        raise TypeError("bad argument type for built-in operation")
    text = text.strip(" \t\n\r\v\f").lower()
    special = parse_float(text) if "n" in text else None
    if special is not None:
        return special
    digits, marker, exponent = _without_sign(text).removeprefix("0x").partition("p")
    whole, _, fraction = digits.partition(".")
    mantissa = kernel.int_parse(whole + fraction, 16)
    if mantissa is kernel.DECLINED or (marker and kernel.int_parse(_without_sign(exponent), 10) is kernel.DECLINED):
        raise ValueError("invalid hexadecimal floating-point string")
    size = _scaled(mantissa, int(exponent or "0") - 4 * len(fraction))
    return -size if text[0] == "-" else size
