"""`float`. Operators on exact numbers never get here: the methods serve subclasses and explicit calls."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.numbers.conversion import float_from_object
from _core.numbers.formatting import format_float_by_spec
from _core.numbers.integer import check_number_subclass, int_round
from _core.objects.protocols import to_index

if TYPE_CHECKING:
    from typing import Any


def float_power(base: Any, exponent: Any, modulus: object) -> Any:
    if modulus is not None:
        raise TypeError("pow() 3rd argument not allowed unless all arguments are integers")
    result = kernel.float_operate("**", base, exponent)
    if result is not kernel.DECLINED:
        return result
    base, exponent = float(kernel.unwrap(base)), float(kernel.unwrap(exponent))
    if base < 0 and exponent % 1:
        return complex(base) ** exponent
    raise OverflowError(34, "Numerical result out of range")


def float_round_to_digits(value: float, digits: int) -> float:
    if value - value != 0:
        return value
    if digits >= 0:
        return kernel.float_round(value, min(digits, 10_000))
    # One more decimal that is 1 if there is any fraction keeps a near tie from passing for a tie.
    whole, fraction = divmod(abs(value), 1)
    rounded = int_round(int(whole) * 10 + (fraction > 0), digits - 1) // 10
    try:
        return kernel.float_copy_sign(float(rounded), value)
    except OverflowError:
        raise OverflowError("rounded value too large to represent") from None


@kernel.builtin("float")
class Float:
    """A binary floating-point number in double precision, made from a number or from text."""

    def __new__(cls, value: Any = 0.0, /) -> Any:
        if cls is float:
            return float_from_object(value)
        check_number_subclass(cls, float)
        return kernel.wrap(cls, float_from_object(value))

    def __repr__(self) -> str:
        return kernel.number_repr(kernel.float_exact(self))

    def __format__(self, spec: str, /) -> str:
        return format_float_by_spec(self, spec)

    def __hash__(self) -> int:
        return kernel.plain_hash(kernel.float_exact(self))

    def __bool__(self) -> bool:
        return kernel.float_exact(self) != 0

    def __getnewargs__(self) -> tuple[float]:
        return (kernel.float_exact(self),)

    def __float__(self) -> float:
        return kernel.float_exact(self)

    __pos__ = conjugate = __float__
    real = property(__float__)

    @property
    def imag(self) -> float:
        return 0.0

    def __int__(self) -> int:
        return int(kernel.float_exact(self))

    __trunc__ = __int__

    def __floor__(self) -> int:
        return kernel.number_floor(kernel.float_exact(self))

    def __ceil__(self) -> int:
        return kernel.number_ceiling(kernel.float_exact(self))

    def __round__(self, ndigits: Any = None, /) -> float:
        if ndigits is None:
            return kernel.number_round(kernel.float_exact(self))
        return float_round_to_digits(kernel.float_exact(self), to_index(ndigits))

    def __neg__(self) -> float:
        return -kernel.float_exact(self)

    def __abs__(self) -> float:
        return abs(kernel.float_exact(self))

    def __eq__(self, other: object, /) -> Any:
        return kernel.float_operate("==", self, other)

    def __ne__(self, other: object, /) -> Any:
        return kernel.float_operate("!=", self, other)

    def __lt__(self, other: object, /) -> Any:
        return kernel.float_operate("<", self, other)

    def __le__(self, other: object, /) -> Any:
        return kernel.float_operate("<=", self, other)

    def __gt__(self, other: object, /) -> Any:
        return kernel.float_operate(">", self, other)

    def __ge__(self, other: object, /) -> Any:
        return kernel.float_operate(">=", self, other)

    def __add__(self, other: object, /) -> Any:
        return kernel.float_operate("+", self, other)

    def __radd__(self, other: object, /) -> Any:
        return kernel.float_operate("+", other, self)

    def __sub__(self, other: object, /) -> Any:
        return kernel.float_operate("-", self, other)

    def __rsub__(self, other: object, /) -> Any:
        return kernel.float_operate("-", other, self)

    def __mul__(self, other: object, /) -> Any:
        return kernel.float_operate("*", self, other)

    def __rmul__(self, other: object, /) -> Any:
        return kernel.float_operate("*", other, self)

    def __truediv__(self, other: object, /) -> Any:
        return kernel.float_operate("/", self, other)

    def __rtruediv__(self, other: object, /) -> Any:
        return kernel.float_operate("/", other, self)

    def __floordiv__(self, other: object, /) -> Any:
        return kernel.float_operate("//", self, other)

    def __rfloordiv__(self, other: object, /) -> Any:
        return kernel.float_operate("//", other, self)

    def __mod__(self, other: object, /) -> Any:
        return kernel.float_operate("%", self, other)

    def __rmod__(self, other: object, /) -> Any:
        return kernel.float_operate("%", other, self)

    def __divmod__(self, other: object, /) -> Any:
        return kernel.float_operate("divmod", self, other)

    def __rdivmod__(self, other: object, /) -> Any:
        return kernel.float_operate("divmod", other, self)

    def __pow__(self, other: object, modulus: object = None, /) -> Any:
        return float_power(self, other, modulus)

    def __rpow__(self, other: object, modulus: object = None, /) -> Any:
        return float_power(other, self, modulus)

    def is_integer(self) -> bool:
        return kernel.float_exact(self) % 1 == 0

    def as_integer_ratio(self) -> tuple[int, int]:
        fraction, exponent = kernel.float_split(self)
        if fraction != fraction:
            raise ValueError("cannot convert NaN to integer ratio")
        if abs(fraction) > 1:
            raise OverflowError("cannot convert Infinity to integer ratio")
        numerator = int(kernel.float_scale(fraction, 53)) << max(exponent - 53, 0)
        denominator = 1 << max(53 - exponent, 0)
        common = kernel.int_gcd(numerator, denominator)
        return numerator // common, denominator // common

    def hex(self) -> str:
        from _hexfloat import to_hex

        return to_hex(kernel.float_exact(self))

    @classmethod
    def fromhex(cls: Any, text: str, /) -> Any:
        from _hexfloat import from_hex

        return cls(from_hex(text))
