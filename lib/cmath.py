"""Mathematical functions on complex numbers, with Kahan's formulas and C99's values for infinite and NaN arguments.

The sign of a zero chooses the side of a branch cut. Each circular function is its hyperbolic one turned by a quarter.
"""

from __future__ import annotations

import math
from math import copysign, e, inf, nan, pi, tau
from typing import TYPE_CHECKING

import _kernel as kernel
from _complex import by_protocol
from _core.numbers.conversion import to_float

if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

__all__ = [
    "acos", "acosh", "asin", "asinh", "atan", "atanh", "cos", "cosh", "e", "exp", "inf", "infj", "isclose", "isfinite",
    "isinf", "isnan", "log", "log10", "nan", "nanj", "phase", "pi", "polar", "rect", "sin", "sinh", "sqrt", "tan",
    "tanh", "tau",
]  # fmt: skip

infj = complex(0.0, inf)
nanj = complex(0.0, nan)

_SMALLEST_NORMAL = 2.0**-1022
# Beyond these sizes a plain formula would overflow before its result does.
_LARGE = 1.7976931348623157e308 / 4
_LARGE_EXPONENT = math.log(_LARGE)


def _parts(z: Any) -> tuple[float, float]:
    z = by_protocol(z)
    return (z.real, z.imag) if isinstance(z, complex) else (to_float(z), 0.0)


def _is_finite(x: float, y: float) -> bool:
    return math.isfinite(x) and math.isfinite(y)


def _is_infinite(x: float, y: float) -> bool:
    return math.isinf(x) or math.isinf(y)


def _turned(function: Callable[[complex], complex], z: Any) -> complex:
    """`function(z * 1j) / 1j`."""
    x, y = _parts(z)
    result = function(complex(-y, x))
    return complex(result.imag, -result.real)


def _checked(x: float, y: float) -> complex:
    if _is_infinite(x, y):
        raise OverflowError("math range error")
    return complex(x, y)


def _scaled(size: float, factor: float) -> float:
    """A product in which a factor of exactly zero wins over an infinity or a NaN."""
    if factor == 0:
        return factor if size != size else copysign(1.0, size) * factor
    return size * factor


def _direction(angle: float, unbounded_allowed: bool) -> tuple[float, float]:
    if math.isinf(angle) and unbounded_allowed:
        return nan, nan
    return math.cos(angle), math.sin(angle)


def _log_size(x: float, y: float) -> float:
    larger, smaller = max(abs(x), abs(y)), min(abs(x), abs(y))
    if not _is_finite(x, y):
        return math.hypot(x, y)
    if larger > _LARGE:
        return math.log(math.hypot(x / 2, y / 2)) + math.log(2)
    if larger < _SMALLEST_NORMAL:
        return math.log(math.hypot(x * 2**53, y * 2**53)) - 53 * math.log(2)
    size = math.hypot(x, y)
    return math.log1p((larger - 1) * (larger + 1) + smaller * smaller) / 2 if 0.71 <= size <= 1.73 else math.log(size)


def _log_double_size(x: float, y: float) -> float:
    """log(2 * abs(z)), which the inverse functions tend to far from the origin."""
    return math.log(math.hypot(x / 2, y / 2)) + 2 * math.log(2)


def _is_far(x: float, y: float) -> bool:
    return not (abs(x) <= _LARGE and abs(y) <= _LARGE)


def sqrt(z: complex, /) -> complex:
    x, y = _parts(z)
    if math.isinf(y):
        return complex(inf, y)
    if x == 0 and y == 0:
        return complex(0.0, y)
    if abs(x) < _SMALLEST_NORMAL and abs(y) < _SMALLEST_NORMAL:
        larger = math.sqrt(abs(x) * 2**53 + math.hypot(x * 2**53, y * 2**53)) / 2**27
    else:
        larger = 2 * math.sqrt(abs(x) / 8 + math.hypot(x / 8, y / 8))
    smaller = abs(y) / (2 * larger)
    return complex(larger, copysign(smaller, y)) if x >= 0 else complex(smaller, copysign(larger, y if y == y else 1))


def exp(z: complex, /) -> complex:
    x, y = _parts(z)
    if x == -inf and not math.isfinite(y):
        return 0j
    cosine, sine = _direction(y, x != x)
    if y != y:
        return complex(inf if x == inf else nan, nan)
    if not math.isfinite(x):
        return complex(math.exp(x) * cosine, _scaled(math.exp(x), sine))
    if x > _LARGE_EXPONENT:
        return _checked(math.exp(x - 1) * cosine * e, math.exp(x - 1) * sine * e)
    return complex(math.exp(x) * cosine, math.exp(x) * sine)


def log(z: complex, base: Any = kernel.MISSING, /) -> complex:
    x, y = _parts(z)
    result = complex(_log_size(x, y), math.atan2(y, x))
    if base is kernel.MISSING:
        return result
    divisor = log(base)
    if not divisor:
        raise ValueError("math domain error")
    return result / divisor


def log10(z: complex, /) -> complex:
    result = log(z)
    return complex(result.real / math.log(10), result.imag / math.log(10))


def _hyperbolic(z: Any, along: Callable[[float], float], across: Callable[[float], float]) -> complex:
    """`along(x) cos(y) + across(x) sin(y) j`."""
    x, y = _parts(z)
    cosine, sine = _direction(y, x != x)
    if y != y:
        if x == 0:
            return complex(0.0, nan) if along(x) == 0 else complex(nan, 0.0)
        return complex(inf if math.isinf(x) else nan, nan)
    if not math.isfinite(x):
        return complex(along(x) * cosine, _scaled(across(x), sine) if x == x or y or along is math.sinh else 0.0)
    if abs(x) > _LARGE_EXPONENT:
        nearer = x - copysign(1.0, x)
        return _checked(cosine * along(nearer) * e, sine * across(nearer) * e)
    return complex(cosine * along(x), sine * across(x))


def sinh(z: complex, /) -> complex:
    return _hyperbolic(z, math.sinh, math.cosh)


def cosh(z: complex, /) -> complex:
    return _hyperbolic(z, math.cosh, math.sinh)


def tanh(z: complex, /) -> complex:
    x, y = _parts(z)
    if x != x:
        return complex(nan, y if y == 0 else nan)
    if math.isinf(x) and not math.isfinite(y):
        return complex(copysign(1.0, x), 0.0)
    if abs(x) > _LARGE_EXPONENT and y == y:
        return complex(copysign(1.0, x), 4 * math.sin(y) * math.cos(y) * math.exp(-2 * abs(x)))
    along, across, secant = math.tanh(x), math.tan(y), 1 / math.cosh(x) if y == y else nan
    divisor = 1 + along * across * (along * across)
    return complex(along * (1 + across * across) / divisor, across / divisor * secant * secant)


def asinh(z: complex, /) -> complex:
    x, y = _parts(z)
    if _is_far(x, y):
        return complex(copysign(_log_double_size(x, y), x if x == x else 1), y if y == 0 else math.atan2(y, abs(x)))
    one, two = sqrt(complex(1 + y, -x)), sqrt(complex(1 - y, x))
    real = math.asinh(one.real * two.imag - two.real * one.imag)
    return complex(real, math.atan2(y, one.real * two.real - one.imag * two.imag))


def acosh(z: complex, /) -> complex:
    x, y = _parts(z)
    if _is_far(x, y):
        return complex(_log_double_size(x, y), math.atan2(y, x))
    one, two = sqrt(complex(x - 1, y)), sqrt(complex(x + 1, y))
    return complex(math.asinh(one.real * two.real + one.imag * two.imag), 2 * math.atan2(one.imag, two.real))


def atanh(z: complex, /) -> complex:
    x, y = _parts(z)
    if x < 0:
        return -atanh(complex(-x, -y))
    if not _is_finite(x, y):
        real = copysign(0.0, x if x == x else 1) if _is_infinite(x, y) or x == 0 else nan
        return complex(real, copysign(pi / 2, y) if _is_infinite(x, y) and y == y else nan)
    if max(x, abs(y)) > math.sqrt(_LARGE):
        half_size = math.hypot(x / 2, y / 2)
        return complex(x / 4 / half_size / half_size, copysign(pi / 2, y))
    if x == 1 and abs(y) < math.sqrt(_SMALLEST_NORMAL):
        real = -math.log(math.sqrt(abs(y)) / math.sqrt(math.hypot(y, 2)))
        return complex(real, copysign(math.atan2(2, -abs(y)) / 2, y))
    real = math.log1p(4 * x / ((1 - x) * (1 - x) + y * y)) / 4
    return complex(real, -math.atan2(-2 * y, (1 - x) * (1 + x) - y * y) / 2)


def sin(z: complex, /) -> complex:
    return _turned(sinh, z)


def cos(z: complex, /) -> complex:
    x, y = _parts(z)
    return cosh(complex(-y, x))


def tan(z: complex, /) -> complex:
    return _turned(tanh, z)


def asin(z: complex, /) -> complex:
    return _turned(asinh, z)


def acos(z: complex, /) -> complex:
    x, y = _parts(z)
    if _is_far(x, y):
        return complex(
            pi / 2 if x == 0 else math.atan2(abs(y), x), copysign(_log_double_size(x, y), -y if y == y else 1)
        )
    one, two = sqrt(complex(1 - x, -y)), sqrt(complex(1 + x, y))
    return complex(2 * math.atan2(one.real, two.real), math.asinh(two.real * one.imag - two.imag * one.real))


def atan(z: complex, /) -> complex:
    return _turned(atanh, z)


def phase(z: complex, /) -> float:
    x, y = _parts(z)
    return math.atan2(y, x)


def polar(z: complex, /) -> tuple[float, float]:
    x, y = _parts(z)
    size = math.hypot(x, y)
    if size == inf and _is_finite(x, y):
        raise OverflowError("math range error")
    return size, math.atan2(y, x)


def rect(r: float, phi: float, /) -> complex:
    r, phi = to_float(r), to_float(phi)
    if r == 0 and not math.isfinite(phi):
        return 0j
    cosine, sine = _direction(phi, r != r)
    if math.isinf(r) and phi != phi:
        return complex(inf, nan)
    return complex(r * cosine, 0.0 if r != r and phi == 0 else _scaled(r, sine))


def isfinite(z: complex, /) -> bool:
    return _is_finite(*_parts(z))


def isinf(z: complex, /) -> bool:
    return _is_infinite(*_parts(z))


def isnan(z: complex, /) -> bool:
    x, y = _parts(z)
    return x != x or y != y


def isclose(a: complex, b: complex, *, rel_tol: float = 1e-09, abs_tol: float = 0.0) -> bool:
    a, b, rel_tol, abs_tol = complex(*_parts(a)), complex(*_parts(b)), to_float(rel_tol), to_float(abs_tol)
    if rel_tol < 0 or abs_tol < 0:
        raise ValueError("tolerances must be non-negative")
    if a == b or isinf(a) or isinf(b):
        return a == b
    return abs(a - b) <= rel_tol * max(abs(a), abs(b)) or abs(a - b) <= abs_tol
