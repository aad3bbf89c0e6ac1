"""Mathematical functions on real numbers and ints."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.numbers.conversion import to_float
from _core.objects.protocols import lookup_special, to_index, type_name

if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any

pi = 3.141592653589793
e = 2.718281828459045
tau = 2 * pi
inf = float("inf")
nan = float("nan")


def _checked(result: float, argument: float, overflows: bool) -> float:
    """Turn a NaN or an infinity that the argument does not account for into an error."""
    if result - result == 0 or argument != argument:
        return result
    if result == result and argument - argument != 0:
        return result
    if result == result and overflows:
        raise OverflowError("math range error")
    raise ValueError("math domain error")


def _apply(name: str, x: Any, overflows: bool = False) -> float:
    x = to_float(x)
    return _checked(kernel.math_apply(name, x), x, overflows)


# Powers and logarithms


def sqrt(x: float, /) -> float:
    return _apply("sqrt", x)


def cbrt(x: float, /) -> float:
    return _apply("cbrt", x)


def exp(x: float, /) -> float:
    return _apply("exp", x, True)


def exp2(x: float, /) -> float:
    return pow(2.0, x)


def expm1(x: float, /) -> float:
    return _apply("expm1", x, True)


def pow(x: float, y: float, /) -> float:
    x, y = to_float(x), to_float(y)
    result = kernel.math_apply_two("pow", x, y)
    return _checked(result, x, x != 0) if y - y == 0 else result


def _logarithm(name: str, x: Any) -> float:
    if not kernel.is_instance(x, int):
        return _apply(name, x)
    x = kernel.int_exact(x)
    if x <= 0:
        raise ValueError("math domain error")
    bits = x.bit_length()
    if bits < 1024:
        return _apply(name, x)
    fraction, carry = frexp(x / (1 << bits))
    if bits + carry == 1024:
        return _apply(name, x)
    return _apply(name, fraction) + _apply(name, 2.0) * (bits + carry)


def log(x: float, base: Any = kernel.MISSING, /) -> float:
    return _logarithm("log", x) if base is kernel.MISSING else _logarithm("log", x) / _logarithm("log", base)


def log2(x: float, /) -> float:
    return _logarithm("log2", x)


def log10(x: float, /) -> float:
    return _logarithm("log10", x)


def log1p(x: float, /) -> float:
    return _apply("log1p", x)


# Angles


def sin(x: float, /) -> float:
    return _apply("sin", x)


def cos(x: float, /) -> float:
    return _apply("cos", x)


def tan(x: float, /) -> float:
    return _apply("tan", x)


def asin(x: float, /) -> float:
    return _apply("asin", x)


def acos(x: float, /) -> float:
    return _apply("acos", x)


def atan(x: float, /) -> float:
    return _apply("atan", x)


def atan2(y: float, x: float, /) -> float:
    return kernel.math_atan2(to_float(y), to_float(x))


def degrees(x: float, /) -> float:
    return to_float(x) * (180 / pi)


def radians(x: float, /) -> float:
    return to_float(x) * (pi / 180)


def hypot(*coordinates: float) -> float:
    return kernel.math_norm([to_float(x) for x in coordinates])


def dist(p: Iterable[float], q: Iterable[float], /) -> float:
    p, q = tuple(p), tuple(q)
    if len(p) != len(q):
        raise ValueError("both points must have the same number of dimensions")
    return kernel.math_norm([to_float(p[axis]) - to_float(q[axis]) for axis in range(len(p))])


# Hyperbolic and special functions


def sinh(x: float, /) -> float:
    return _apply("sinh", x, True)


def cosh(x: float, /) -> float:
    return _apply("cosh", x, True)


def tanh(x: float, /) -> float:
    return _apply("tanh", x)


def asinh(x: float, /) -> float:
    return _apply("asinh", x)


def acosh(x: float, /) -> float:
    return _apply("acosh", x)


def atanh(x: float, /) -> float:
    return _apply("atanh", x)


def erf(x: float, /) -> float:
    from _special_functions import error_function

    return error_function(to_float(x), False)


def erfc(x: float, /) -> float:
    from _special_functions import error_function

    return error_function(to_float(x), True)


def gamma(x: float, /) -> float:
    from _special_functions import gamma_function

    x = to_float(x)
    return _checked(gamma_function(x), x, True)


def lgamma(x: float, /) -> float:
    from _special_functions import log_gamma

    x = to_float(x)
    return _checked(log_gamma(x), x, True)


# Rounding and remainders


def floor(x: Any, /) -> int:
    method = lookup_special(x, "__floor__")
    return kernel.number_floor(to_float(x)) if method is kernel.MISSING else method()


def ceil(x: Any, /) -> int:
    method = lookup_special(x, "__ceil__")
    return kernel.number_ceiling(to_float(x)) if method is kernel.MISSING else method()


def trunc(x: Any, /) -> int:
    method = lookup_special(x, "__trunc__")
    if method is kernel.MISSING:
        raise TypeError(f"type {type_name(x)} doesn't define __trunc__ method")
    return method()


def fmod(x: float, y: float, /) -> float:
    x, y = to_float(x), to_float(y)
    return _checked(kernel.math_apply_two("fmod", x, y), x, False) if y == y else y


def remainder(x: float, y: float, /) -> float:
    x, y = to_float(x), abs(to_float(y))
    rest = abs(fmod(x, y))
    beyond = y - rest
    # Half way between two multiples the even one wins, and doubling the divisor shows which that is.
    if beyond < rest or (beyond == rest and abs(fmod(x, 2 * y)) > y):
        rest = -beyond
    return copysign(1.0, x) * rest


def modf(x: float, /) -> tuple[float, float]:
    x = to_float(x)
    fraction = copysign(0.0, x) if isinf(x) else fmod(x, 1.0)
    return fraction, copysign(x - fraction, x)


# The parts of a float


def fabs(x: float, /) -> float:
    return abs(to_float(x))


def copysign(x: float, y: float, /) -> float:
    return kernel.float_copy_sign(to_float(x), to_float(y))


def frexp(x: float, /) -> tuple[float, int]:
    return kernel.float_split(to_float(x))


def ldexp(x: float, i: int, /) -> float:
    x = to_float(x)
    if not kernel.is_instance(i, int):
        raise TypeError("Expected an int as second argument to ldexp.")
    return _checked(kernel.float_scale(x, max(-10_000, min(kernel.int_exact(i), 10_000))), x, True)


def isfinite(x: float, /) -> bool:
    return abs(to_float(x)) < inf


def isinf(x: float, /) -> bool:
    return abs(to_float(x)) == inf


def isnan(x: float, /) -> bool:
    x = to_float(x)
    return x != x


def isclose(a: float, b: float, *, rel_tol: float = 1e-09, abs_tol: float = 0.0) -> bool:
    a, b, rel_tol, abs_tol = to_float(a), to_float(b), to_float(rel_tol), to_float(abs_tol)
    if rel_tol < 0 or abs_tol < 0:
        raise ValueError("tolerances must be non-negative")
    if a == b or isinf(a) or isinf(b):
        return a == b
    return abs(a - b) <= rel_tol * max(abs(a), abs(b)) or abs(a - b) <= abs_tol


def nextafter(x: float, y: float, /) -> float:
    x, y = to_float(x), to_float(y)
    if x == y or y != y:
        return y
    if x == 0 or x != x:
        return x + copysign(5e-324, y)
    return kernel.float_from_bits(kernel.float_to_bits(x, False) + (1 if (y > x) == (x > 0) else -1), False)


def ulp(x: float, /) -> float:
    size = fabs(x)
    if not size < inf:
        return size
    return ldexp(1.0, max(frexp(size)[1] - 53, -1074)) if size else 5e-324


# Sums and products


def _add_to_partials(partials: list[float], x: float) -> None:
    """Shewchuk's method: the partials are floats that do not overlap, smallest first, whose exact sum is the total."""
    kept = 0
    for partial in partials:
        total = x + partial
        error = partial - (total - x) if abs(x) >= abs(partial) else x - (total - partial)
        if error:
            partials[kept] = error
            kept += 1
        x = total
    if x - x != 0:
        raise OverflowError("intermediate overflow in fsum")
    del partials[kept:]
    if x:
        partials.append(x)


def _round_partials(partials: list[float]) -> float:
    total = error = 0.0
    while partials and not error:
        partial = partials.pop()
        rounded = total + partial
        total, error = rounded, partial - (rounded - total)
    # What looked like a tie is none if smaller parts lean the same way as the error.
    if partials and (error < 0) == (partials[-1] < 0) and total + 2 * error - total == 2 * error:
        return total + 2 * error
    return total


def fsum(seq: Iterable[float], /) -> float:
    partials: list[float] = []
    special = infinities = 0.0
    for item in seq:
        x = to_float(item)
        if x - x == 0:
            _add_to_partials(partials, x)
        else:
            partials.clear()
            special += x
            infinities += x if x == x else 0.0
    if infinities != infinities:
        raise ValueError("-inf + inf in fsum")
    return special or _round_partials(partials)


def prod(iterable: Iterable[Any], /, *, start: Any = 1) -> Any:
    for item in iterable:
        start = start * item
    return start


# Functions of ints


def gcd(*integers: int) -> int:
    result = 0
    for item in integers:
        result = kernel.int_gcd(result, to_index(item))
    return result


def lcm(*integers: int) -> int:
    result = 1
    for item in integers:
        value = abs(to_index(item))
        result = result // kernel.int_gcd(result, value) * value if value else 0
    return result


def isqrt(n: int, /) -> int:
    n = to_index(n)
    if n < 0:
        raise ValueError("isqrt() argument must be nonnegative")
    if n < 1 << 52:
        return kernel.math_isqrt(n)
    # The root of the upper half is good to half the bits, and one step of Newton's method to within a unit.
    shift = n.bit_length() // 4 - 1
    root = isqrt(n >> 2 * shift) << shift
    root = (root + n // root) >> 1
    return root - (root * root > n)


def _product_between(low: int, high: int) -> int:
    """The product of `range(low, high)`, by halves so that the factors of each multiplication are alike in size."""
    if high - low > 16:
        middle = (low + high) // 2
        return _product_between(low, middle) * _product_between(middle, high)
    product = 1
    for factor in range(low, high):
        product *= factor
    return product


def _check_factor_count(count: int, subject: str) -> None:
    if count >= 2**63:
        raise OverflowError(f"{subject} not exceed {2**63 - 1}")
    # No int could hold the product.
    if count >= 2**26:
        raise MemoryError


def factorial(n: int, /) -> int:
    n = to_index(n)
    if n < 0:
        raise ValueError("factorial() not defined for negative values")
    _check_factor_count(n, "factorial() argument should")
    return _product_between(2, n + 1)


def _choice_sizes(n: int, k: int) -> tuple[int, int]:
    n, k = to_index(n), to_index(k)
    if n < 0 or k < 0:
        raise ValueError(f"{'n' if n < 0 else 'k'} must be a non-negative integer")
    return n, k


def perm(n: int, k: int | None = None, /) -> int:
    if k is None:
        return factorial(n)
    n, k = _choice_sizes(n, k)
    if k > n:
        return 0
    _check_factor_count(k, "k must")
    return _product_between(n - k + 1, n + 1)


def comb(n: int, k: int, /) -> int:
    n, k = _choice_sizes(n, k)
    if k > n:
        return 0
    k = min(k, n - k)
    _check_factor_count(k, "min(n - k, k) must")
    return _product_between(n - k + 1, n + 1) // _product_between(2, k + 1)
