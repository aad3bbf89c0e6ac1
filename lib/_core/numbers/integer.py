"""`int` and `bool`. Operators on exact numbers never get here: the methods serve subclasses and explicit calls."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.numbers.conversion import int_from_object, int_from_text, int_to_decimal
from _core.numbers.floating import float_power
from _core.numbers.formatting import format_int_by_spec
from _core.objects.protocols import has_special, to_index, type_name

if TYPE_CHECKING:
    from typing import Any


def check_number_subclass(cls: Any, base: type) -> None:
    name = kernel.class_name(base)
    if not kernel.is_instance(cls, type):
        raise TypeError(f"{name}.__new__(X): X is not a type object ({type_name(cls)})")
    given = kernel.class_name(cls)
    if not kernel.is_subclass(cls, base):
        raise TypeError(f"{name}.__new__({given}): {given} is not a subtype of {name}")
    if cls is bool:
        raise TypeError("int.__new__(bool) is not safe, use bool.__new__()")


def int_inverse(value: int, modulus: int) -> int:
    """The extended Euclidean algorithm, keeping only the coefficient of `value`."""
    larger, smaller, coefficient, following = modulus, value % modulus, 0, 1
    while smaller:
        quotient, rest = divmod(larger, smaller)
        larger, smaller, coefficient, following = smaller, rest, following, coefficient - quotient * following
    if larger != 1:
        raise ValueError("base is not invertible for the given modulus")
    return coefficient


def int_power(base: Any, exponent: Any, modulus: Any) -> Any:
    if modulus is None:
        result = kernel.int_operate("**", base, exponent)
        return float_power(base, exponent, None) if result is kernel.DECLINED else result
    if not (kernel.is_instance(base, int) and kernel.is_instance(exponent, int) and kernel.is_instance(modulus, int)):
        return NotImplemented
    base, exponent, modulus = kernel.int_exact(base), kernel.int_exact(exponent), kernel.int_exact(modulus)
    if modulus == 0:
        raise ValueError("pow() 3rd argument cannot be 0")
    if exponent < 0:
        base = int_inverse(base, abs(modulus))
    return kernel.int_power_modulo(base, abs(exponent), abs(modulus)) % modulus


def int_round(value: int, digits: int) -> int:
    if digits >= 0:
        return value
    if -digits > kernel.int_bit_length(value):
        return 0
    unit = 10**-digits
    quotient, rest = divmod(value, unit)
    return (quotient + (2 * rest + (quotient & 1) > unit)) * unit


def is_little_endian(byteorder: Any, function: str) -> bool:
    if not kernel.is_instance(byteorder, str):
        raise TypeError(f"{function}() argument 'byteorder' must be str, not {type_name(byteorder)}")
    if byteorder != "little" and byteorder != "big":
        raise ValueError("byteorder must be either 'little' or 'big'")
    return byteorder == "little"


@kernel.builtin("int")
class Int:
    """A whole number of any size, made from a number or from text in a base."""

    def __new__(cls, value: Any = kernel.MISSING, /, base: Any = kernel.MISSING) -> Any:
        if base is kernel.MISSING:
            result = 0 if value is kernel.MISSING else int_from_object(value)
        elif value is kernel.MISSING:
            raise TypeError("int() missing string argument")
        else:
            base = to_index(base)
            if base != 0 and not 2 <= base <= 36:
                raise ValueError("int() base must be >= 2 and <= 36, or 0")
            if not isinstance(value, (str, bytes, bytearray)):
                raise TypeError("int() can't convert non-string with explicit base")
            result = int_from_text(value, base)
        if cls is int:
            return result
        check_number_subclass(cls, int)
        return kernel.wrap(cls, result)

    def __repr__(self) -> str:
        return int_to_decimal(kernel.int_exact(self))

    def __format__(self, spec: str, /) -> str:
        return format_int_by_spec(self, spec)

    def __hash__(self) -> int:
        return kernel.plain_hash(kernel.int_exact(self))

    def __bool__(self) -> bool:
        return kernel.int_exact(self) != 0

    def __getnewargs__(self) -> tuple[int]:
        return (kernel.int_exact(self),)

    def __int__(self) -> int:
        return kernel.int_exact(self)

    __index__ = __trunc__ = __floor__ = __ceil__ = __pos__ = conjugate = __int__
    real = numerator = property(__int__)

    @property
    def imag(self) -> int:
        return 0

    @property
    def denominator(self) -> int:
        return 1

    def __float__(self) -> float:
        return float(kernel.int_exact(self))

    def __round__(self, ndigits: Any = kernel.MISSING, /) -> int:
        return int_round(kernel.int_exact(self), 0 if ndigits is kernel.MISSING else to_index(ndigits))

    def __neg__(self) -> int:
        return -kernel.int_exact(self)

    def __abs__(self) -> int:
        return abs(kernel.int_exact(self))

    def __invert__(self) -> int:
        return ~kernel.int_exact(self)

    def __eq__(self, other: object, /) -> Any:
        return kernel.int_operate("==", self, other)

    def __ne__(self, other: object, /) -> Any:
        return kernel.int_operate("!=", self, other)

    def __lt__(self, other: object, /) -> Any:
        return kernel.int_operate("<", self, other)

    def __le__(self, other: object, /) -> Any:
        return kernel.int_operate("<=", self, other)

    def __gt__(self, other: object, /) -> Any:
        return kernel.int_operate(">", self, other)

    def __ge__(self, other: object, /) -> Any:
        return kernel.int_operate(">=", self, other)

    def __add__(self, other: object, /) -> Any:
        return kernel.int_operate("+", self, other)

    def __radd__(self, other: object, /) -> Any:
        return kernel.int_operate("+", other, self)

    def __sub__(self, other: object, /) -> Any:
        return kernel.int_operate("-", self, other)

    def __rsub__(self, other: object, /) -> Any:
        return kernel.int_operate("-", other, self)

    def __mul__(self, other: object, /) -> Any:
        return kernel.int_operate("*", self, other)

    def __rmul__(self, other: object, /) -> Any:
        return kernel.int_operate("*", other, self)

    def __truediv__(self, other: object, /) -> Any:
        return kernel.int_operate("/", self, other)

    def __rtruediv__(self, other: object, /) -> Any:
        return kernel.int_operate("/", other, self)

    def __floordiv__(self, other: object, /) -> Any:
        return kernel.int_operate("//", self, other)

    def __rfloordiv__(self, other: object, /) -> Any:
        return kernel.int_operate("//", other, self)

    def __mod__(self, other: object, /) -> Any:
        return kernel.int_operate("%", self, other)

    def __rmod__(self, other: object, /) -> Any:
        return kernel.int_operate("%", other, self)

    def __divmod__(self, other: object, /) -> Any:
        return kernel.int_operate("divmod", self, other)

    def __rdivmod__(self, other: object, /) -> Any:
        return kernel.int_operate("divmod", other, self)

    def __lshift__(self, other: object, /) -> Any:
        return kernel.int_operate("<<", self, other)

    def __rlshift__(self, other: object, /) -> Any:
        return kernel.int_operate("<<", other, self)

    def __rshift__(self, other: object, /) -> Any:
        return kernel.int_operate(">>", self, other)

    def __rrshift__(self, other: object, /) -> Any:
        return kernel.int_operate(">>", other, self)

    def __and__(self, other: object, /) -> Any:
        return kernel.int_operate("&", self, other)

    def __rand__(self, other: object, /) -> Any:
        return kernel.int_operate("&", other, self)

    def __or__(self, other: object, /) -> Any:
        return kernel.int_operate("|", self, other)

    def __ror__(self, other: object, /) -> Any:
        return kernel.int_operate("|", other, self)

    def __xor__(self, other: object, /) -> Any:
        return kernel.int_operate("^", self, other)

    def __rxor__(self, other: object, /) -> Any:
        return kernel.int_operate("^", other, self)

    def __pow__(self, other: object, modulus: object = None, /) -> Any:
        return int_power(self, other, modulus)

    def __rpow__(self, other: object, modulus: object = None, /) -> Any:
        return int_power(other, self, modulus)

    def as_integer_ratio(self) -> tuple[int, int]:
        return kernel.int_exact(self), 1

    def bit_length(self) -> int:
        return kernel.int_bit_length(self)

    def bit_count(self) -> int:
        return kernel.int_digits(self, 2).count("1")

    def to_bytes(self, length: Any = 1, byteorder: str = "big", *, signed: bool = False) -> bytes:
        value, length = kernel.int_exact(self), to_index(length)
        little = is_little_endian(byteorder, "to_bytes")
        if length < 0:
            raise ValueError("length argument must be non-negative")
        if value < 0 and not signed:
            raise OverflowError("can't convert negative int to unsigned")
        needed = kernel.int_bit_length(~value if value < 0 else value)
        if needed and needed + (1 if signed else 0) > 8 * length:
            raise OverflowError("int too big to convert")
        return kernel.int_to_bytes(value, length, little)

    @classmethod
    def from_bytes(cls: Any, bytes: Any, byteorder: str = "big", *, signed: bool = False) -> Any:
        little = is_little_endian(byteorder, "from_bytes")
        data = bytes_for_int(bytes)
        value = kernel.int_from_bytes(data, little)
        if signed and kernel.int_bit_length(value) == 8 * len(data) > 0:
            value -= 1 << 8 * len(data)
        return value if cls is int else cls(value)


def bytes_for_int(source: Any) -> bytes:
    if type(source) is bytes:
        return source
    if issubclass(type(source), (int, str)) and not has_special(source, "__bytes__"):
        raise TypeError(f"cannot convert '{type_name(source)}' object to bytes")
    return bytes(source)


def bool_operate(operator: str, left: Any, right: Any) -> Any:
    result = kernel.int_operate(operator, left, right)
    return result == 1 if type(left) is bool and type(right) is bool else result


@kernel.builtin("bool")
@kernel.final
class Bool(Int):
    """The truth of a value: True or False, which count as 1 and 0."""

    def __new__(cls, value: object = False, /) -> Any:
        return not not value  # noqa: SIM208 - this is what `bool()` stands on

    def __repr__(self) -> str:
        return "True" if self else "False"

    def __and__(self, other: object, /) -> Any:
        return bool_operate("&", self, other)

    def __rand__(self, other: object, /) -> Any:
        return bool_operate("&", self, other)

    def __or__(self, other: object, /) -> Any:
        return bool_operate("|", self, other)

    def __ror__(self, other: object, /) -> Any:
        return bool_operate("|", self, other)

    def __xor__(self, other: object, /) -> Any:
        return bool_operate("^", self, other)

    def __rxor__(self, other: object, /) -> Any:
        return bool_operate("^", self, other)
