"""Roots, logarithms and powers. They are worked out in whole numbers, with guard digits, and rounded once."""

from __future__ import annotations

from math import isqrt
from typing import TYPE_CHECKING

from ._arithmetic import (
    INFINITE,
    ONE,
    compare,
    digit_count,
    divide,
    fit,
    invalid,
    is_zero,
    magnitude,
    rescale,
    signed_coefficient,
    strip_zeros,
)
from ._context import ROUND_DOWN, ROUND_HALF_EVEN, Context

if TYPE_CHECKING:
    from ._arithmetic import Parts

GUARD_DIGITS = 30
# A whole power with more digits than this is found through logarithms.
MOST_EXACT_DIGITS = 20_000
ZERO = (0, 0, 0)


def _fixed(number: Parts, places: int) -> int:
    """A number times 10 to the power `places`."""
    return signed_coefficient(rescale(number, -places, ROUND_DOWN)[0], -places)


def _log_near_one(value: int, one: int) -> int:
    """Square roots bring a value of at least 1 close to 1, where the series of the area tangent is quick."""
    halvings = 0
    while (value - one) * 100 > one:
        value, halvings = isqrt(value * one), halvings + 1
    term = (value - one) * one // (value + one)
    square, total, divisor = term * term // one, 0, 1
    while term:
        total += term // divisor
        term, divisor = term * square // one, divisor + 2
    return total << halvings + 1


def _log_of_ten(places: int) -> int:
    return _log_near_one(10 ** (places + 1), 10**places)


def _fixed_log(number: Parts, places: int) -> int:
    top = magnitude(number)
    leading = _fixed((0, number[1], number[2] - top), places)
    return _log_near_one(leading, 10**places) + (top and top * _log_of_ten(places))


def _fixed_exp(value: int, places: int, sign: int) -> Parts:
    one = 10**places
    tens, rest = divmod(value, _log_of_ten(places))
    total, term, count = 0, one, 0
    while term:
        total, count = total + term, count + 1
        term = term * rest // (one * count)
    # The last digits are noise, which could tip an exact result over the edge of a directed rounding.
    return rescale((sign, total, tens - places), tens - places + 10, ROUND_HALF_EVEN)[0]


def _places_for(context: Context, number: Parts) -> int:
    return context.prec + GUARD_DIGITS + digit_count(number[1])


def square_root(context: Context, number: Parts) -> Parts:
    sign, coefficient, exponent = number
    if is_zero(number):
        return sign, 0, exponent // 2
    if sign or exponent == INFINITE:
        return invalid(context) if sign else number
    shift = context.prec + 1
    square = coefficient * 10 ** (2 * shift + exponent % 2)
    root, ideal = isqrt(square), exponent // 2
    if root * root == square:
        return fit(context, strip_zeros((0, root, ideal - shift), ideal), ROUND_HALF_EVEN)
    return fit(context, (0, root * 10 + 1, ideal - shift - 1), ROUND_HALF_EVEN)


def exponential(context: Context, number: Parts) -> Parts:
    if number[2] == INFINITE:
        return ZERO if number[0] else number
    if is_zero(number):
        return ONE
    places = _places_for(context, number)
    return fit(context, _fixed_exp(_fixed(number, places), places, 0), ROUND_HALF_EVEN)


def logarithm(context: Context, number: Parts, is_common: bool) -> Parts:
    if is_zero(number):
        return 1, 0, INFINITE
    if number[0] or number[2] == INFINITE:
        return invalid(context) if number[0] else number
    top = magnitude(number)
    if (is_common or top == 0) and compare(number, (0, 1, top)) == 0:
        return fit(context, (int(top < 0), abs(top), 0))
    places = _places_for(context, number)
    value = _fixed_log(number, places)
    if is_common:
        value = value * 10**places // _log_of_ten(places)
    return fit(context, (int(value < 0), abs(value), -places), ROUND_HALF_EVEN)


def _whole_value(number: Parts) -> int | None:
    if number[2] == INFINITE or rescale(number, 0, ROUND_DOWN)[1]:
        return None
    return _fixed(number, 0)


def power(context: Context, base: Parts, index: Parts) -> Parts:
    if is_zero(index):
        return invalid(context) if is_zero(base) else ONE
    whole = _whole_value(index)
    if base[0] and whole is None and not is_zero(base):
        return invalid(context)
    sign = base[0] & (whole or 0)
    if is_zero(base) or INFINITE in (base[2], index[2]):
        size = compare((0, base[1], base[2]), ONE)
        return ONE if size == 0 else (sign, 0, INFINITE if (size > 0) != index[0] else 0)
    if whole is not None and digit_count(base[1]) * abs(whole) <= MOST_EXACT_DIGITS:
        exact = sign, base[1] ** abs(whole), base[2] * abs(whole)
        return fit(context, exact) if whole > 0 else divide(context, ONE, exact)
    places = _places_for(context, base) + max(magnitude(index), 0)
    product = _fixed_log(base, places) * _fixed(index, places) // 10**places
    return fit(context, _fixed_exp(product, places, sign))
