"""The numeric tower: abstract classes from Number down to Integral."""

from __future__ import annotations

from abc import ABCMeta, abstractmethod
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from typing import Any

__all__ = ["Complex", "Integral", "Number", "Rational", "Real"]


def _required() -> Any:
    """Makes a method that subclasses must supply."""

    @abstractmethod
    def method(self: Any, *operands: Any) -> Any:
        raise NotImplementedError

    return method


class Number(metaclass=ABCMeta):  # noqa: B024
    """Any number."""

    __slots__ = ()
    __hash__ = None  # pyright: ignore[reportAssignmentType]


class Complex(Number):
    """A number with the arithmetic of `complex`."""

    __slots__ = ()

    real = imag = property(_required())
    __complex__ = __eq__ = __abs__ = __neg__ = __pos__ = conjugate = _required()
    __add__ = __radd__ = __mul__ = __rmul__ = __truediv__ = __rtruediv__ = __pow__ = __rpow__ = _required()

    def __bool__(self) -> bool:
        return self != 0

    def __sub__(self, other: Any) -> Any:
        return self + -other

    def __rsub__(self, other: Any) -> Any:
        return -self + other


class Real(Complex):
    """A number that is also ordered and can be rounded."""

    __slots__ = ()

    __float__ = __trunc__ = __floor__ = __ceil__ = __round__ = _required()
    __floordiv__ = __rfloordiv__ = __mod__ = __rmod__ = __lt__ = __le__ = _required()

    def __divmod__(self, other: Any) -> tuple[Any, Any]:
        return self // other, self % other

    def __rdivmod__(self, other: Any) -> tuple[Any, Any]:
        return other // self, other % self

    def __complex__(self) -> complex:
        return complex(float(self))

    @property
    def real(self) -> Any:
        return +self

    @property
    def imag(self) -> Any:
        return 0

    def conjugate(self) -> Any:
        return +self


class Rational(Real):
    """A ratio of integers in lowest terms."""

    __slots__ = ()

    numerator = denominator = property(_required())

    def __float__(self) -> float:
        return int(self.numerator) / int(self.denominator)


class Integral(Rational):
    """A whole number, with the bitwise operators."""

    __slots__ = ()

    __int__ = __invert__ = __lshift__ = __rlshift__ = __rshift__ = __rrshift__ = _required()
    __and__ = __rand__ = __or__ = __ror__ = __xor__ = __rxor__ = _required()

    def __index__(self) -> int:
        return int(self)

    def __float__(self) -> float:
        return float(int(self))

    @property
    def numerator(self) -> Any:
        return +self

    @property
    def denominator(self) -> Any:
        return 1


Complex.register(complex)
Real.register(float)
Integral.register(int)
