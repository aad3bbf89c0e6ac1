"""`Decimal`: the methods and operators over the triples of _arithmetic.py."""

from __future__ import annotations

from collections import namedtuple
from math import gcd
from numbers import Number, Rational
from typing import TYPE_CHECKING

import _kernel as kernel
from _core.objects.protocols import to_index, type_name

from . import _arithmetic as arithmetic
from . import _functions as functions
from ._arithmetic import INFINITE, NAN, compare, fit, invalid, is_zero, rescale, signed_coefficient
from ._context import (
    ROUND_CEILING,
    ROUND_DOWN,
    ROUND_FLOOR,
    ROUND_HALF_EVEN,
    Context,
    ConversionSyntax,
    FloatOperation,
    checked_rounding,
    getcontext,
)
from ._text import digits_of, format_decimal, parse, size_text

if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    from ._arithmetic import Parts

HASH_MODULUS = 2**61 - 1
DecimalTuple: Any = namedtuple("DecimalTuple", "sign digits exponent", module="decimal")


def _decimal(parts: Parts, cls: Any = None) -> Decimal:
    number = kernel.make_object(cls or Decimal)
    number._parts = parts
    return number


def _from_float(value: float) -> Any:
    if value - value != 0 or value == 0:
        return parse(repr(value).removesuffix(".0"))
    numerator, denominator = abs(value).as_integer_ratio()
    twos = denominator.bit_length() - 1
    return int(value < 0), numerator * 5**twos, -twos


def _operand(value: Any) -> Parts | None:
    if isinstance(value, Decimal):
        return value._parts
    return (int(value < 0), abs(value), 0) if isinstance(value, int) else None


def _required_operand(value: Any) -> Parts:
    parts = _operand(value)
    if parts is None:
        raise TypeError(f"conversion from {type_name(value)} to Decimal is not supported")
    return parts


def _operators(operation: Callable[[Context, Parts, Parts], Parts]) -> tuple[Any, Any]:
    """The method for a binary operator, and its reflection."""

    def apply(left: Any, right: Any) -> Any:
        first, second = _operand(left), _operand(right)
        if first is None or second is None:
            return NotImplemented
        return _decimal(NAN if first[2] == "n" or second[2] == "n" else operation(getcontext(), first, second))

    return apply, lambda right, left: apply(left, right)


def _function(operation: Callable[[Context, Parts], Parts]) -> Any:
    def apply(self: Decimal, context: Context | None = None) -> Decimal:
        return self if self.is_nan() else _decimal(operation(context or getcontext(), self._parts))

    return apply


def _comparison(outcomes: tuple[int, ...]) -> Any:
    """The method for an operator that is true if comparing gives one of these."""

    def apply(self: Decimal, other: Any) -> Any:
        own = self._parts
        parts = _from_float(other) if isinstance(other, float) else _operand(other)
        if parts is None and isinstance(other, Rational):
            ratio: Any = other
            own, parts = (own[0], own[1] * ratio.denominator, own[2]), _operand(ratio.numerator)
        if parts is None:
            return NotImplemented
        if own[2] != "n" and parts[2] != "n":
            return compare(own, parts) in outcomes
        if outcomes != (0,):
            invalid(getcontext())
        return False

    return apply


def _with_sign(context: Context, number: Parts, sign: int) -> Parts:
    return fit(context, (0 if is_zero(number) and context.rounding != ROUND_FLOOR else sign, number[1], number[2]))


def _normalize(context: Context, number: Parts) -> Parts:
    number = fit(context, number)
    if number[1] == 0:
        return number if number[2] == INFINITE else (number[0], 0, 0)
    return arithmetic.strip_zeros(number, float("inf"))


class Decimal:
    """A number with an exact decimal value."""

    __module__ = "decimal"
    __slots__ = ("_parts",)
    _parts: Parts

    def __new__(cls, value: Any = "0", context: Context | None = None) -> Any:
        if type(value) is int:
            return _decimal((int(value < 0), abs(value), 0), cls)
        context = context or getcontext()
        if isinstance(value, str):
            return _decimal(parse(value) or invalid(context, ConversionSyntax), cls)
        if isinstance(value, float):
            context._signal(FloatOperation)
            return _decimal(_from_float(value), cls)
        if isinstance(value, (tuple, list)):
            sign, digits, exponent = value
            return _decimal((sign, int("".join(map(str, digits)) or 0), exponent), cls)
        return _decimal(_required_operand(value), cls)

    @classmethod
    def from_float(cls, value: float, /) -> Any:
        return _decimal(_from_float(value) if isinstance(value, float) else _required_operand(value), cls)

    __add__, __radd__ = _operators(arithmetic.add)
    __sub__, __rsub__ = _operators(arithmetic.subtract)
    __mul__, __rmul__ = _operators(arithmetic.multiply)
    __truediv__, __rtruediv__ = _operators(arithmetic.divide)
    __floordiv__, __rfloordiv__ = _operators(arithmetic.divide_whole)
    __mod__, __rmod__ = _operators(arithmetic.remainder)
    _power, __rpow__ = _operators(functions.power)
    __eq__, __lt__, __gt__ = _comparison((0,)), _comparison((-1,)), _comparison((1,))
    __le__, __ge__ = _comparison((-1, 0)), _comparison((0, 1))
    __pos__ = _function(lambda context, number: _with_sign(context, number, number[0]))
    __neg__ = _function(lambda context, number: _with_sign(context, number, 1 - number[0]))
    __abs__ = _function(lambda context, number: _with_sign(context, number, 0))
    sqrt = _function(functions.square_root)
    exp = _function(functions.exponential)
    ln = _function(lambda context, number: functions.logarithm(context, number, False))
    log10 = _function(lambda context, number: functions.logarithm(context, number, True))
    normalize = _function(_normalize)
    real = property(lambda number: number)
    imag = property(lambda number: Decimal())

    def __pow__(self, other: Any, modulus: Any = None) -> Any:
        if modulus is None:
            return self._power(other)
        base, index, size = int(self), int(other), abs(int(modulus))
        if (base, index, size) != (self, other, abs(modulus)) or index < 0 or size == 0:
            return _decimal(invalid(getcontext()))
        return _decimal((self._parts[0] & index, pow(abs(base), index, size), 0))

    def __divmod__(self, other: Any) -> Any:
        return NotImplemented if _operand(other) is None else (self // other, self % other)

    def __rdivmod__(self, other: Any) -> Any:
        return NotImplemented if _operand(other) is None else (other // self, other % self)

    def quantize(self, exp: Any, rounding: str | None = None, context: Context | None = None) -> Decimal:
        """Round to the exponent of another number."""
        context, model = context or getcontext(), _required_operand(exp)
        if self.is_nan() or model[2] == "n":
            return _decimal(NAN)
        return _decimal(
            arithmetic.quantize(context, self._parts, model, checked_rounding(rounding or context.rounding))
        )

    def to_integral_value(self, rounding: str | None = None, context: Context | None = None) -> Decimal:
        if not self.is_finite() or self._parts[2] >= 0:
            return self
        return _decimal(rescale(self._parts, 0, checked_rounding(rounding or (context or getcontext()).rounding))[0])

    to_integral = to_integral_exact = to_integral_value

    def scaleb(self, other: Any, context: Context | None = None) -> Decimal:
        sign, coefficient, exponent = self._parts
        if not self.is_finite():
            return self
        return _decimal(fit(context or getcontext(), (sign, coefficient, exponent + int(other))))

    def compare(self, other: Any, context: Context | None = None) -> Decimal:
        parts = _required_operand(other)
        return _decimal(NAN) if self.is_nan() or parts[2] == "n" else Decimal(compare(self._parts, parts))

    def max(self, other: Any, context: Context | None = None) -> Decimal:
        keeps_self = Decimal(other).is_nan() or (not self.is_nan() and self >= other)
        return (self if keeps_self else Decimal(other)).__pos__(context)

    def min(self, other: Any, context: Context | None = None) -> Decimal:
        keeps_self = Decimal(other).is_nan() or (not self.is_nan() and self <= other)
        return (self if keeps_self else Decimal(other)).__pos__(context)

    def copy_sign(self, other: Any, context: Context | None = None) -> Decimal:
        return _decimal((_required_operand(other)[0], self._parts[1], self._parts[2]))

    def copy_abs(self) -> Decimal:
        return self.copy_sign(1)

    def copy_negate(self) -> Decimal:
        return self.copy_sign(1 if self.is_signed() else -1)

    def same_quantum(self, other: Any, context: Context | None = None) -> bool:
        return self._parts[2] == _required_operand(other)[2]

    def adjusted(self) -> int:
        """Return the exponent of the first digit."""
        return arithmetic.magnitude(self._parts) if self.is_finite() else 0

    def is_finite(self) -> bool:
        return not isinstance(self._parts[2], str)

    def is_infinite(self) -> bool:
        return self._parts[2] == INFINITE

    def is_nan(self) -> bool:
        return self._parts[2] == "n"

    def is_signed(self) -> bool:
        return self._parts[0] == 1

    def is_zero(self) -> bool:
        return is_zero(self._parts)

    def as_tuple(self) -> Any:
        sign, coefficient, exponent = self._parts
        return DecimalTuple(sign, () if self.is_nan() else tuple(map(int, digits_of(coefficient))), exponent)

    def _check_finite(self, target: str) -> None:
        if self.is_nan():
            raise ValueError(f"cannot convert NaN to {target}")
        if self.is_infinite():
            raise OverflowError(f"cannot convert Infinity to {target}")

    def as_integer_ratio(self) -> tuple[int, int]:
        self._check_finite("integer ratio")
        exponent = min(self._parts[2], 0)
        numerator, denominator = signed_coefficient(self._parts, exponent), 10**-exponent
        common = gcd(numerator, denominator)
        return numerator // common, denominator // common

    def _to_int(self, rounding: str) -> int:
        self._check_finite("integer")
        return signed_coefficient(rescale(self._parts, 0, rounding)[0], 0)

    def __int__(self) -> int:
        return self._to_int(ROUND_DOWN)

    __trunc__ = __int__

    def __floor__(self) -> int:
        return self._to_int(ROUND_FLOOR)

    def __ceil__(self) -> int:
        return self._to_int(ROUND_CEILING)

    def __round__(self, places: int | None = None, /) -> Any:
        return self._to_int(ROUND_HALF_EVEN) if places is None else self.quantize(_decimal((0, 1, -to_index(places))))

    def __float__(self) -> float:
        return float(str(self))

    def __bool__(self) -> bool:
        return not is_zero(self._parts)

    def __hash__(self) -> int:
        if not self.is_finite():
            return hash(float(self))
        sign, coefficient, exponent = self._parts
        size = coefficient * pow(10, exponent, HASH_MODULUS) % HASH_MODULUS
        return hash(-size if sign else size)

    def __str__(self) -> str:
        text = "-" * self._parts[0] + size_text(self._parts, "g")
        return text if getcontext().capitals else text.replace("E", "e")

    def to_eng_string(self, context: Context | None = None) -> str:
        return "-" * self._parts[0] + size_text(self._parts, "engineering")

    def __repr__(self) -> str:
        return f"Decimal('{self}')"

    def __format__(self, spec: str, /) -> str:
        return format_decimal(self._parts, spec, getcontext().rounding) if spec else str(self)

    def __reduce__(self) -> Any:
        return type(self), (str(self),)


Number.register(Decimal)
