"""Exact sums and square roots, so that a statistic is rounded only once, at the end."""

from __future__ import annotations

from fractions import Fraction
from math import isfinite, isqrt
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any

# With two bits more than twice a float's 53, rounding to odd and then to nearest equals rounding to nearest once.
_ROOT_BITS = 108


class StatisticsError(ValueError):
    """Data that a statistic is not defined for."""

    __module__ = "statistics"


def result_type(values: Iterable[Any]) -> type:
    """Returns the widest type among the data: int, then Fraction, then float."""
    widest: type = int
    for cls in dict.fromkeys(map(type, values)):
        if widest is int or issubclass(cls, float) or (issubclass(cls, widest) and cls is not widest):
            widest = int if cls is bool else cls
    return widest


def exact_sum(values: Iterable[Any], power: int = 1) -> Any:
    """Sums a power of the values as a Fraction. If any is infinite or NaN, the result is that float."""
    numerators: dict[int, int] = {}
    non_finite: list[float] = []
    for value in values:
        if isinstance(value, float) and not isfinite(value):
            non_finite.append(value)
            continue
        if not hasattr(value, "as_integer_ratio"):
            raise TypeError(f"can't convert type '{type(value).__name__}' to numerator/denominator")
        numerator, denominator = value.as_integer_ratio()
        numerators[denominator] = numerators.get(denominator, 0) + numerator**power
    if non_finite:
        return sum(non_finite)
    return sum([Fraction(numerator, denominator**power) for denominator, numerator in numerators.items()], Fraction())


def convert(value: Any, cls: type) -> Any:
    """Gives an exact result the data's type, or float if that is int and the result is not whole."""
    if isinstance(value, float) or (issubclass(cls, int) and value.denominator != 1):
        return float(value)
    return cls(value) if issubclass(cls, (int, float, Fraction)) else cls(value.numerator) / value.denominator


def _decimal_root(numerator: int, denominator: int) -> Any:
    from decimal import Decimal, localcontext

    if numerator == 0:
        return Decimal("0.0")
    with localcontext() as context:
        context.prec = 2 * context.prec + 2
        root = (Decimal(numerator) / denominator).sqrt()
    return +root


def rounded_root(value: Any, cls: type) -> Any:
    """Returns the square root of a Fraction: as a Decimal if that is the data's type, or else as the nearest float."""
    if isinstance(value, float):
        return value
    numerator, denominator = value.as_integer_ratio()
    if cls.__module__ == "decimal":
        return _decimal_root(numerator, denominator)
    shift = max(_ROOT_BITS - (numerator.bit_length() - denominator.bit_length()) // 2, 0)
    scaled = numerator << 2 * shift
    root = isqrt(scaled // denominator)
    return (root | (root * root * denominator != scaled)) / (1 << shift)
