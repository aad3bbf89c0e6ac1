"""Exact rational numbers."""

from __future__ import annotations

import operator
import sys
from math import gcd, isfinite
from numbers import Complex, Rational, Real
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any, Self

__all__ = ["Fraction"]


def _is_digits(text: str) -> bool:
    return all(group.isdecimal() for group in text.split("_"))


def _split_sign(text: str) -> tuple[int, str]:
    return (-1 if text[0] == "-" else 1, text[1:]) if text[:1] in ("+", "-") else (1, text)


def _parse(source: str) -> tuple[int, int]:
    """Reads "3/4", "-1.5" or "2e-3" as a numerator and denominator."""
    sign, text = _split_sign(source.strip().lower())
    top, slash, bottom = text.partition("/")
    if slash and _is_digits(top) and _is_digits(bottom):
        return sign * int(top), int(bottom)
    mantissa, letter, exponent = text.partition("e")
    whole, _, decimals = mantissa.partition(".")
    parts = [part for part in (whole, decimals) if part]
    if not parts or not all(map(_is_digits, parts)) or (letter and not _is_digits(_split_sign(exponent)[1])):
        raise ValueError(f"Invalid literal for Fraction: {source!r}")
    shift = int(exponent or 0) - len(decimals.replace("_", ""))
    numerator = sign * int(whole + decimals)
    return (numerator * 10**shift, 1) if shift >= 0 else (numerator, 10**-shift)


def _is_decimal(value: object) -> bool:
    """Tells a Decimal without importing its module."""
    return any(cls.__module__ == "decimal" and cls.__name__ == "Decimal" for cls in type(value).__mro__)


def _is_rational(value: object) -> bool:
    return type(value) is int or type(value) is Fraction or isinstance(value, Rational)


def _ratio_of(numerator: Any, denominator: Any) -> tuple[int, int]:
    if denominator is not None:
        if not _is_rational(numerator) or not _is_rational(denominator):
            raise TypeError("both arguments should be Rational instances")
        return numerator.numerator * denominator.denominator, numerator.denominator * denominator.numerator
    if isinstance(numerator, float) or _is_decimal(numerator):
        return numerator.as_integer_ratio()
    if isinstance(numerator, str):
        return _parse(numerator)
    if _is_rational(numerator):
        return numerator.numerator, numerator.denominator
    raise TypeError("argument should be a string or a Rational instance")


def _lowest(numerator: int, denominator: int) -> Fraction:
    """Makes a fraction from parts that are already in lowest terms, with a positive denominator."""
    made = object.__new__(Fraction)
    made._numerator = numerator
    made._denominator = denominator
    return made


# The exact operations work on a/b and c/d. They cancel before multiplying, which keeps the numbers small.


def _add(a: int, b: int, c: int, d: int) -> Fraction:
    shared = gcd(b, d)
    if shared == 1:
        return _lowest(a * d + c * b, b * d)
    top = a * (d // shared) + c * (b // shared)
    common = gcd(top, shared)
    return _lowest(top // common, (b // shared) * (d // common))


def _subtract(a: int, b: int, c: int, d: int) -> Fraction:
    return _add(a, b, -c, d)


def _multiply(a: int, b: int, c: int, d: int) -> Fraction:
    first = gcd(a, d)
    second = gcd(c, b)
    return _lowest((a // first) * (c // second), (b // second) * (d // first))


def _divide(a: int, b: int, c: int, d: int) -> Fraction:
    if c == 0:
        raise ZeroDivisionError(f"Fraction({(a > 0) - (a < 0)}, 0)")
    return _multiply(a, b, d, c) if c > 0 else _multiply(a, b, -d, -c)


def _floor_divide(a: int, b: int, c: int, d: int) -> int:
    return (a * d) // (b * c)


def _modulo(a: int, b: int, c: int, d: int) -> Fraction:
    return Fraction((a * d) % (b * c), b * d)


def _divide_with_remainder(a: int, b: int, c: int, d: int) -> tuple[int, Fraction]:
    quotient, remainder = divmod(a * d, b * c)
    return quotient, Fraction(remainder, b * d)


def _operator_pair(exact: Callable[[int, int, int, int], Any], inexact: Callable[[Any, Any], Any]) -> tuple[Any, Any]:
    """Makes a method and its reflection, which are exact for rational operands and otherwise go through float."""

    def forward(self: Fraction, other: Any) -> Any:
        if type(other) is Fraction:
            return exact(self._numerator, self._denominator, other._numerator, other._denominator)
        if isinstance(other, (int, Fraction)):
            return exact(self._numerator, self._denominator, other.numerator, other.denominator)
        return inexact(float(self), other) if isinstance(other, (float, complex)) else NotImplemented

    def reflected(self: Fraction, other: Any) -> Any:
        if _is_rational(other):
            return exact(other.numerator, other.denominator, self._numerator, self._denominator)
        if isinstance(other, Real):
            return inexact(float(other), float(self))
        return inexact(complex(other), complex(self)) if isinstance(other, Complex) else NotImplemented

    return forward, reflected


def _ordering(test: Callable[[Any, Any], bool]) -> Any:
    def compare(self: Fraction, other: Any) -> bool:
        if type(other) is Fraction:
            return test(self._numerator * other._denominator, other._numerator * self._denominator)
        if isinstance(other, float):
            return compare(self, Fraction(other)) if isfinite(other) else test(0.0, other)
        if _is_rational(other):
            return test(self._numerator * other.denominator, other.numerator * self._denominator)
        return NotImplemented

    return compare


class Fraction(Rational):
    """A ratio of two ints, kept in lowest terms with a positive denominator."""

    __slots__ = ("_denominator", "_numerator")

    _numerator: int
    _denominator: int

    def __new__(cls, numerator: Any = 0, denominator: Any = None) -> Self:
        if type(numerator) is int and denominator is None:
            denominator = 1
        elif type(numerator) is not int or type(denominator) is not int:
            numerator, denominator = _ratio_of(numerator, denominator)
        if denominator == 0:
            raise ZeroDivisionError(f"Fraction({numerator}, 0)")
        common = gcd(numerator, denominator) if denominator > 0 else -gcd(numerator, denominator)
        self = object.__new__(cls)
        self._numerator = numerator // common
        self._denominator = denominator // common
        return self

    @classmethod
    def from_float(cls, f: Any) -> Self:
        if not isinstance(f, (int, float)):
            raise TypeError(f"{cls.__name__}.from_float() only takes floats, not {f!r} ({type(f).__name__})")
        return cls(*f.as_integer_ratio())

    @classmethod
    def from_decimal(cls, dec: Any) -> Self:
        if not (isinstance(dec, int) or _is_decimal(dec)):
            raise TypeError(f"{cls.__name__}.from_decimal() only takes Decimals, not {dec!r} ({type(dec).__name__})")
        return cls(*dec.as_integer_ratio())

    @property
    def numerator(self) -> int:
        return self._numerator

    @property
    def denominator(self) -> int:
        return self._denominator

    def as_integer_ratio(self) -> tuple[int, int]:
        return self._numerator, self._denominator

    def limit_denominator(self, max_denominator: int = 1000000) -> Fraction:
        """Returns the closest fraction whose denominator is no larger, by way of the continued fraction."""
        if max_denominator < 1:
            raise ValueError("max_denominator should be at least 1")
        if self._denominator <= max_denominator:
            return Fraction(self)
        older, newer = (0, 1), (1, 0)
        dividend, divisor = self._numerator, self._denominator
        while older[1] + dividend // divisor * newer[1] <= max_denominator:
            term, remainder = divmod(dividend, divisor)
            older, newer = newer, (older[0] + term * newer[0], older[1] + term * newer[1])
            dividend, divisor = divisor, remainder
        # The answer is the last convergent, or the furthest step from the one before it towards the next.
        steps = (max_denominator - older[1]) // newer[1]
        between = Fraction(older[0] + steps * newer[0], older[1] + steps * newer[1])
        candidates: list[Any] = [Fraction(*newer), between]
        return min(candidates, key=lambda candidate: abs(candidate - self))

    __add__, __radd__ = _operator_pair(_add, operator.add)
    __sub__, __rsub__ = _operator_pair(_subtract, operator.sub)
    __mul__, __rmul__ = _operator_pair(_multiply, operator.mul)
    __truediv__, __rtruediv__ = _operator_pair(_divide, operator.truediv)
    __floordiv__, __rfloordiv__ = _operator_pair(_floor_divide, operator.floordiv)
    __mod__, __rmod__ = _operator_pair(_modulo, operator.mod)
    __divmod__, __rdivmod__ = _operator_pair(_divide_with_remainder, divmod)
    __lt__, __le__, __gt__, __ge__ = map(_ordering, (operator.lt, operator.le, operator.gt, operator.ge))

    def __pow__(self, exponent: Any) -> Any:
        if not _is_rational(exponent):
            return float(self) ** exponent
        if exponent.denominator != 1:
            return float(self) ** float(exponent)
        power = exponent.numerator
        if power >= 0:
            return _lowest(self._numerator**power, self._denominator**power)
        return Fraction(self._denominator**-power, self._numerator**-power)

    def __rpow__(self, base: Any) -> Any:
        if self._denominator == 1 and self._numerator >= 0:
            return base**self._numerator
        if isinstance(base, Rational):
            return Fraction(base) ** self
        return base ** (self._numerator if self._denominator == 1 else float(self))

    def __pos__(self) -> Fraction:
        return _lowest(self._numerator, self._denominator)

    def __neg__(self) -> Fraction:
        return _lowest(-self._numerator, self._denominator)

    def __abs__(self) -> Fraction:
        return _lowest(abs(self._numerator), self._denominator)

    def __bool__(self) -> bool:
        return self._numerator != 0

    def __floor__(self) -> int:
        return self._numerator // self._denominator

    def __ceil__(self) -> int:
        return -(-self._numerator // self._denominator)

    def __trunc__(self) -> int:
        return self.__ceil__() if self._numerator < 0 else self.__floor__()

    __int__ = __trunc__

    def __round__(self, ndigits: int | None = None) -> Any:
        """Rounds halves to even."""
        if ndigits is not None:
            scale = Fraction(10) ** ndigits
            return round(self * scale) / scale
        nearest, remainder = divmod(2 * self._numerator + self._denominator, 2 * self._denominator)
        return nearest - 1 if remainder == 0 and nearest % 2 else nearest

    def __eq__(self, other: Any) -> bool:
        if _is_rational(other):
            return self._numerator == other.numerator and self._denominator == other.denominator
        if isinstance(other, (float, complex)):
            return other.imag == 0 and isfinite(other.real) and self.as_integer_ratio() == other.real.as_integer_ratio()
        return NotImplemented

    def __hash__(self) -> int:  # pyright: ignore[reportIncompatibleVariableOverride]
        """Agrees with equal ints and floats, which all hash as their value modulo one prime."""
        if self._denominator == 1:
            return hash(self._numerator)
        modulus = sys.hash_info.modulus
        if self._denominator % modulus == 0:
            return sys.hash_info.inf if self._numerator > 0 else -sys.hash_info.inf
        return hash(self._numerator * pow(self._denominator, -1, modulus))

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self._numerator}, {self._denominator})"

    def __str__(self) -> str:
        return str(self._numerator) if self._denominator == 1 else f"{self._numerator}/{self._denominator}"

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._numerator, self._denominator)

    def __copy__(self) -> Self:
        return self if type(self) is Fraction else type(self)(self._numerator, self._denominator)

    def __deepcopy__(self, memo: Any) -> Self:
        return self.__copy__()
