"""The General Decimal Arithmetic specification, on triples of a sign (1 if negative), a coefficient and an exponent.

An infinity has the exponent "F" and a NaN has "n". The operations here are never given a NaN.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from ._context import (
    ROUND_CEILING,
    ROUND_DOWN,
    ROUND_FLOOR,
    ROUND_HALF_DOWN,
    ROUND_HALF_EVEN,
    ROUND_HALF_UP,
    ROUND_UP,
    Context,
    DivisionByZero,
    DivisionImpossible,
    DivisionUndefined,
    Inexact,
    InvalidOperation,
    Overflow,
    Rounded,
    Subnormal,
    Underflow,
)

if TYPE_CHECKING:
    from typing import Any

    Parts = tuple[int, int, Any]

INFINITE = "F"
NAN = (0, 0, "n")
ONE = (0, 1, 0)
_POWERS_OF_TEN = [10**exponent for exponent in range(64)]


def _power_of_ten(exponent: int) -> int:
    return _POWERS_OF_TEN[exponent] if exponent < len(_POWERS_OF_TEN) else 10**exponent


def digit_count(number: int) -> int:
    estimate = number.bit_length() * 30102999 // 100000000
    return max(estimate + (number >= _power_of_ten(estimate)), 1)


def magnitude(number: Parts) -> int:
    """The exponent of the first digit."""
    return number[2] + digit_count(number[1]) - 1


def is_zero(number: Parts) -> bool:
    return number[1] == 0 and not isinstance(number[2], str)


def invalid(context: Context, condition: type = InvalidOperation) -> Parts:
    context._signal(condition)
    return NAN


def _rounds_away(rounding: str, sign: int, kept: int, twice_dropped: int, unit: int) -> bool:
    if rounding == ROUND_HALF_EVEN:
        return twice_dropped + kept % 2 > unit
    if rounding == ROUND_HALF_UP:
        return twice_dropped >= unit
    if rounding == ROUND_HALF_DOWN:
        return twice_dropped > unit
    if rounding == ROUND_CEILING or rounding == ROUND_FLOOR:
        return sign == (rounding == ROUND_FLOOR)
    return rounding == ROUND_UP or (rounding != ROUND_DOWN and kept % 5 == 0)


def rescale(number: Parts, exponent: int, rounding: str) -> tuple[Parts, bool]:
    """The nearest number with this exponent, and whether it differs."""
    sign, coefficient, old = number
    if exponent <= old:
        return (sign, coefficient * _power_of_ten(old - exponent), exponent), False
    # Beyond this, dropping more digits changes nothing.
    unit = _power_of_ten(min(exponent - old, coefficient.bit_length() + 2))
    kept, dropped = divmod(coefficient, unit)
    if dropped and _rounds_away(rounding, sign, kept, 2 * dropped, unit):
        kept += 1
    return (sign, kept, exponent), dropped != 0


def fit(context: Context, number: Parts, rounding: str | None = None) -> Parts:
    """Round an exact result to the context's precision and range."""
    if isinstance(number[2], str) or number[1] == 0:
        return number
    rounding = rounding or context.rounding
    top = magnitude(number)
    exponent = max(top, context.Emin) - context.prec + 1
    if exponent > number[2]:
        number, is_inexact = rescale(number, exponent, rounding)
        if digit_count(number[1]) > context.prec:
            number, top = (number[0], number[1] // 10, exponent + 1), top + 1
        if is_inexact and top < context.Emin:
            context._signal(Underflow, Subnormal)
        context._note_rounding(is_inexact)
    if top <= context.Emax:
        return number
    context._signal(Overflow, Inexact, Rounded)
    if _rounds_away(rounding, number[0], 9, 2, 1):
        return number[0], 0, INFINITE
    return number[0], 10**context.prec - 1, context.Emax - context.prec + 1


def strip_zeros(number: Parts, most_exponent: float) -> Parts:
    sign, coefficient, exponent = number
    while exponent < most_exponent and coefficient % 10 == 0:
        coefficient, exponent = coefficient // 10, exponent + 1
    return sign, coefficient, exponent


def signed_coefficient(number: Parts, exponent: int) -> int:
    size = number[1] * _power_of_ten(number[2] - exponent)
    return -size if number[0] else size


def _rank(number: Parts) -> float:
    size = float("inf") if number[2] == INFINITE else 0 if number[1] == 0 else magnitude(number) + 10**19
    return -size if number[0] else size


def compare(left: Parts, right: Parts) -> int:
    # Ranks spare the aligning of numbers whose exponents are far apart.
    are_close = left[2] != INFINITE and right[2] != INFINITE and abs(left[2] - right[2]) < len(_POWERS_OF_TEN)
    first, second = (0, 0) if are_close else (_rank(left), _rank(right))
    if are_close or (first == second and left[1]):
        exponent: Any = min(left[2], right[2])
        first, second = signed_coefficient(left, exponent), signed_coefficient(right, exponent)
    return (first > second) - (first < second)


def add(context: Context, left: Parts, right: Parts) -> Parts:
    if left[2] == INFINITE:
        return invalid(context) if right[2] == INFINITE and left[0] != right[0] else left
    if right[2] == INFINITE:
        return right
    exponent = min(left[2], right[2])
    total = signed_coefficient(left, exponent) + signed_coefficient(right, exponent)
    if total == 0:
        return left[0] if left[0] == right[0] else int(context.rounding == ROUND_FLOOR), 0, exponent
    return fit(context, (int(total < 0), abs(total), exponent))


def subtract(context: Context, left: Parts, right: Parts) -> Parts:
    return add(context, left, (1 - right[0], right[1], right[2]))


def multiply(context: Context, left: Parts, right: Parts) -> Parts:
    sign = left[0] ^ right[0]
    if left[2] == INFINITE or right[2] == INFINITE:
        return invalid(context) if is_zero(left) or is_zero(right) else (sign, 0, INFINITE)
    return fit(context, (sign, left[1] * right[1], left[2] + right[2]))


def _unusual_quotient(context: Context, left: Parts, right: Parts) -> Parts | None:
    """The quotient if the dividend is infinite or the divisor zero."""
    sign = left[0] ^ right[0]
    if left[2] == INFINITE:
        return invalid(context) if right[2] == INFINITE else (sign, 0, INFINITE)
    if not is_zero(right):
        return None
    if is_zero(left):
        return invalid(context, DivisionUndefined)
    context._signal(DivisionByZero)
    return sign, 0, INFINITE


def divide(context: Context, left: Parts, right: Parts) -> Parts:
    sign = left[0] ^ right[0]
    unusual = _unusual_quotient(context, left, right)
    if unusual is not None or right[2] == INFINITE:
        return unusual or (sign, 0, context.Emin - context.prec + 1)
    ideal = left[2] - right[2]
    shift = max(context.prec + 1 + digit_count(right[1]) - digit_count(left[1]), 0)
    quotient, rest = divmod(left[1] * _power_of_ten(shift), right[1])
    if rest == 0:
        return fit(context, strip_zeros((sign, quotient, ideal - shift), ideal))
    # A last digit of 1 stands for all that follows, and rounds as that would.
    return fit(context, (sign, quotient * 10 + 1, ideal - shift - 1))


def divide_whole(context: Context, left: Parts, right: Parts) -> Parts:
    sign = left[0] ^ right[0]
    unusual = _unusual_quotient(context, left, right)
    if unusual is not None or right[2] == INFINITE:
        return unusual or (sign, 0, 0)
    exponent = min(left[2], right[2])
    quotient = abs(signed_coefficient(left, exponent)) // abs(signed_coefficient(right, exponent))
    return invalid(context, DivisionImpossible) if digit_count(quotient) > context.prec else (sign, quotient, 0)


def remainder(context: Context, left: Parts, right: Parts) -> Parts:
    if left[2] == INFINITE or is_zero(right):
        return invalid(context, DivisionUndefined if is_zero(left) else InvalidOperation)
    if right[2] == INFINITE:
        return fit(context, left)
    if divide_whole(context, left, right) is NAN:
        return NAN
    exponent = min(left[2], right[2])
    rest = abs(signed_coefficient(left, exponent)) % abs(signed_coefficient(right, exponent))
    return fit(context, (left[0], rest, exponent))


def quantize(context: Context, number: Parts, model: Parts, rounding: str) -> Parts:
    if number[2] == INFINITE or model[2] == INFINITE:
        return number if number[2] == model[2] else invalid(context)
    if number[1] and magnitude(number) - model[2] >= context.prec:
        return invalid(context)
    result, is_inexact = rescale(number, model[2], rounding)
    if digit_count(result[1]) > context.prec:
        return invalid(context)
    if model[2] > number[2] and number[1]:
        context._note_rounding(is_inexact)
    return result
