"""Turning objects and text into ints and floats, and ints into decimal text."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.protocols import has_special, lookup_special, to_index, type_name
from _core.text.buffers import buffer_text

if TYPE_CHECKING:
    from typing import Any

# What `sys.set_int_max_str_digits` sets, in a list so that it can; 0 for no limit.
int_digit_limit = [4300]


def digit_limit_error(detail: str) -> ValueError:
    return ValueError(
        f"Exceeds the limit ({int_digit_limit[0]} digits) for integer string conversion{detail}; "
        "use sys.set_int_max_str_digits() to increase the limit"
    )


def int_to_decimal(value: int) -> str:
    limit = int_digit_limit[0]
    # A digit holds less than four bits, so what is surely too long is refused before the work of converting it.
    if 0 < 4 * limit < kernel.int_bit_length(value):
        raise digit_limit_error("")
    digits = kernel.int_digits(value, 10)
    if 0 < limit < len(digits):
        raise digit_limit_error("")
    return "-" + digits if value < 0 else digits


def number_text(source: Any) -> str:
    """A str or bytes-like object without its surrounding space, and with the digits of any script made ASCII."""
    if not kernel.is_instance(source, str):
        return (buffer_text(source) or "").strip(" \t\n\r\v\f")
    text = kernel.unwrap(source)
    if not text.isascii():
        from _unicode import decimal_value

        text = "".join([str(decimal_value(character)) if character.isdecimal() else character for character in text])
        return text.strip()
    return text.strip(" \t\n\r\v\f")


def split_base_prefix(text: str, base: int) -> tuple[str, int]:
    """The digits after any `0x` or the like that suits the base, and the base to read them in."""
    if len(text) > 2 and text[0] == "0" and text[1] in "xXoObB":
        marked = 16 if text[1] in "xX" else 8 if text[1] in "oO" else 2
        if base == 0 or base == marked:
            return text[3:] if text[2] == "_" else text[2:], marked
    if base == 0 and text.startswith("0") and text.strip("0_"):
        return "", 10
    return text, base or 10


def int_from_text(source: Any, base: int) -> int:
    text = number_text(source)
    if base == 10 and (value := kernel.int_parse_short(text, 10)) is not kernel.DECLINED:
        return value
    digits, radix = split_base_prefix(text[1:] if text.startswith(("+", "-")) else text, base)
    if "_" in digits and digits[0] != "_" and digits[-1] != "_" and "__" not in digits:
        digits = digits.replace("_", "")
    if 0 < int_digit_limit[0] < len(digits) and radix & (radix - 1) and (radix > 10 or digits.isdigit()):
        raise digit_limit_error(f": value has {len(digits)} digits")
    value = kernel.int_parse(digits, radix)
    if value is kernel.DECLINED:
        shown = repr(source if kernel.is_instance(source, str) else bytes(source))
        raise ValueError(f"invalid literal for int() with base {base}: {shown[:200]}")
    return -value if text[0] == "-" else value


def int_from_object(value: Any) -> int:
    if type(value) is str or type(value) is bytes:
        return int_from_text(value, 10)
    method = lookup_special(value, "__int__")
    if method is not kernel.MISSING:
        result = method()
        if not kernel.is_instance(result, int):
            raise TypeError(f"__int__ returned non-int (type {type_name(result)})")
        return kernel.int_exact(result)
    if has_special(value, "__index__"):
        return to_index(value)
    method = lookup_special(value, "__trunc__")
    if method is not kernel.MISSING:
        result = method()
        if not has_special(result, "__index__"):
            raise TypeError(f"__trunc__ returned non-Integral (type {type_name(result)})")
        return to_index(result)
    if kernel.is_instance(value, str) or buffer_text(value) is not None:
        return int_from_text(value, 10)
    raise TypeError(f"int() argument must be a string, a bytes-like object or a real number, not '{type_name(value)}'")


def without_digit_separators(text: str) -> str:
    """Text without its underscores, or unchanged (and so no number) unless each stands between two digits."""
    pieces = text.split("_")
    for index in range(1, len(pieces)):
        if not (pieces[index - 1][-1:].isdigit() and pieces[index][:1].isdigit()):
            return text
    return "".join(pieces)


def parse_float(text: str) -> float | None:
    value = kernel.number_to_float(text)
    if value is not kernel.DECLINED:
        return value
    word = (text[1:] if text.startswith(("+", "-")) else text).lower()
    if word != "inf" and word != "infinity" and word != "nan":
        return None
    value = kernel.float_from_bits(0x7FC00000 if word == "nan" else 0x7F800000, True)
    return -value if text[0] == "-" else value


def float_by_protocol(value: Any) -> float | None:
    """What `__float__` or else `__index__` gives, or None if there is neither."""
    method = lookup_special(value, "__float__")
    if method is kernel.MISSING:
        return float(to_index(value)) if has_special(value, "__index__") else None
    result = method()
    if not kernel.is_instance(result, float):
        raise TypeError(f"{type_name(value)}.__float__ returned non-float (type {type_name(result)})")
    return kernel.float_exact(result)


def to_float(value: Any) -> float:
    """An argument that must be a real number, as an exact float."""
    if type(value) is float:
        return value
    if type(value) is int:
        return float(value)
    result = kernel.float_exact(value) if kernel.is_instance(value, float) else float_by_protocol(value)
    if result is None:
        raise TypeError(f"must be real number, not {type_name(value)}")
    return result


def float_from_object(value: Any) -> float:
    result = float_by_protocol(value)
    if result is not None:
        return result
    if not kernel.is_instance(value, str) and buffer_text(value) is None:
        raise TypeError(f"float() argument must be a string or a real number, not '{type_name(value)}'")
    result = parse_float(without_digit_separators(number_text(value)))
    if result is None:
        raise ValueError(f"could not convert string to float: {value!r}")
    return result
