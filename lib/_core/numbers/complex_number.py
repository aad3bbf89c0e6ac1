"""`complex`. Its text forms and general powers are rarely needed, and wait in the module `_complex`."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.numbers.integer import check_number_subclass

if TYPE_CHECKING:
    from typing import Any

LARGEST_FLOAT = 1.7976931348623157e308


def make_complex(real: float, imag: float) -> Complex:
    number = kernel.make_object(Complex)
    number._real = real
    number._imag = imag
    return number


def make_imaginary(imag: float) -> Complex:
    return make_complex(0.0, imag)


def complex_operand(value: Any) -> Complex | None:
    if kernel.is_instance(value, Complex):
        return value
    if kernel.is_instance(value, float) or kernel.is_instance(value, int):
        return make_complex(float(kernel.unwrap(value)), 0.0)
    return None


def complex_quotient(left: Complex, right: Complex) -> Complex:
    """Smith's method: dividing through by the divisor's larger part avoids needless overflow."""
    a, b, c, d = left._real, left._imag, right._real, right._imag
    if c == 0 and d == 0:
        raise ZeroDivisionError("complex division by zero")
    if abs(c) >= abs(d):
        ratio = d / c
        scale = c + d * ratio
        return make_complex((a + b * ratio) / scale, (b - a * ratio) / scale)
    ratio = c / d if d else c
    scale = c * ratio + d
    return make_complex((a * ratio + b) / scale, (b * ratio - a) / scale)


def complex_whole_power(base: Complex, exponent: int) -> Complex:
    if exponent < 0:
        return complex_quotient(make_complex(1.0, 0.0), complex_whole_power(base, -exponent))
    real, imag, x, y = 1.0, 0.0, base._real, base._imag
    while exponent:
        if exponent & 1:
            real, imag = real * x - imag * y, real * y + imag * x
        exponent >>= 1
        x, y = x * x - y * y, x * y + y * x
    return make_complex(real, imag)


def complex_power(base: Complex | None, exponent: Complex | None, modulus: object) -> Any:
    if base is None or exponent is None:
        return NotImplemented
    if modulus is not None:
        raise ValueError("complex modulo")
    try:
        # Multiplying is exact where polar form is not, as in `1j ** 2`, until its errors pile up.
        if exponent._imag == 0 and abs(exponent._real) <= 100 and int(exponent._real) == exponent._real:
            result = complex_whole_power(base, int(exponent._real))
        else:
            from _complex import polar_power

            result = polar_power(base, exponent)
    except ZeroDivisionError:
        raise ZeroDivisionError("0.0 to a negative or complex power") from None
    if abs(result._real) > LARGEST_FLOAT or abs(result._imag) > LARGEST_FLOAT:
        raise OverflowError("complex exponentiation")
    return result


@kernel.builtin("complex")
class Complex:
    """A number with a real and an imaginary part, each a float."""

    __slots__ = ("_imag", "_real")
    _real: float
    _imag: float

    def __new__(cls, real: Any = 0.0, imag: Any = kernel.MISSING) -> Any:
        if cls is not Complex:
            check_number_subclass(cls, Complex)
        elif kernel.type_of(real) is Complex and imag is kernel.MISSING:
            return real
        if imag is kernel.MISSING and type(real) in (int, float):
            imag = 0.0
        elif not ((type(real) is float or type(real) is int) and (type(imag) is float or type(imag) is int)):
            from _complex import parts_from_arguments

            real, imag = parts_from_arguments(real, imag)
        if cls is Complex:
            return make_complex(kernel.number_to_float(real), kernel.number_to_float(imag))
        # A subclass may have a `__setattr__` of its own.
        number = kernel.make_object(cls)
        kernel.member_store(Complex._real, number, float(real))
        kernel.member_store(Complex._imag, number, float(imag))
        return number

    @property
    def real(self) -> float:
        return self._real

    @property
    def imag(self) -> float:
        return self._imag

    def __repr__(self) -> str:
        from _complex import format_complex

        return format_complex(self, None)

    def __format__(self, spec: str, /) -> str:
        from _complex import format_by_spec

        return format_by_spec(self, spec)

    def __hash__(self) -> int:
        combined = (hash(self._real) + 1000003 * hash(self._imag) + 2**63) % 2**64 - 2**63
        return -2 if combined == -1 else combined

    def __bool__(self) -> bool:
        return self._real != 0 or self._imag != 0

    def __getnewargs__(self) -> tuple[float, float]:
        return self._real, self._imag

    def __complex__(self) -> Any:
        return make_complex(self._real, self._imag)

    __pos__ = __complex__

    def __neg__(self) -> Complex:
        return make_complex(-self._real, -self._imag)

    def conjugate(self) -> Complex:
        return make_complex(self._real, -self._imag)

    def __abs__(self) -> float:
        size = kernel.math_hypot(self._real, self._imag)
        if size - size != 0 and self._real * 0 == self._imag * 0:
            raise OverflowError("absolute value too large")
        return size

    def __eq__(self, other: Any, /) -> Any:
        if kernel.is_instance(other, Complex):
            return self._real == other._real and self._imag == other._imag
        equal = kernel.float_operate("==", self._real, other)
        return self._imag == 0 if equal is True else equal

    def __ne__(self, other: object, /) -> Any:
        equal = Complex.__eq__(self, other)
        return equal if equal is NotImplemented else not equal

    def __add__(self, other: object, /) -> Any:
        right = complex_operand(other)
        return NotImplemented if right is None else make_complex(self._real + right._real, self._imag + right._imag)

    __radd__ = __add__

    def __sub__(self, other: object, /) -> Any:
        right = complex_operand(other)
        return NotImplemented if right is None else make_complex(self._real - right._real, self._imag - right._imag)

    def __rsub__(self, other: object, /) -> Any:
        left = complex_operand(other)
        return NotImplemented if left is None else make_complex(left._real - self._real, left._imag - self._imag)

    def __mul__(self, other: object, /) -> Any:
        right = complex_operand(other)
        if right is None:
            return NotImplemented
        a, b, c, d = self._real, self._imag, right._real, right._imag
        return make_complex(a * c - b * d, a * d + b * c)

    __rmul__ = __mul__

    def __truediv__(self, other: object, /) -> Any:
        right = complex_operand(other)
        return NotImplemented if right is None else complex_quotient(self, right)

    def __rtruediv__(self, other: object, /) -> Any:
        left = complex_operand(other)
        return NotImplemented if left is None else complex_quotient(left, self)

    def __pow__(self, other: object, modulus: object = None, /) -> Any:
        return complex_power(self, complex_operand(other), modulus)

    def __rpow__(self, other: object, modulus: object = None, /) -> Any:
        return complex_power(complex_operand(other), self, modulus)
