"""The error and gamma functions, for `math`. Outside its domain each gives NaN, and on overflow an infinity."""

from __future__ import annotations

from math import copysign, cos, exp, factorial, fmod, inf, isqrt, log, nan, pi, sin

_PI_BITS = 128
_FIXED_PI = 0x3243F6A8885A308D313198A2E03707344
_FIXED_ROOT_PI = isqrt(_FIXED_PI << _PI_BITS)

# Lanczos's approximation with 13 terms, as a ratio of polynomials from the constant term up.
_LANCZOS_SHIFT = 6.024680040776729583740234375
_LANCZOS_TERMS = (
    (23531376880.41076, 0.0),
    (42919803642.6491, 39916800.0),
    (35711959237.35567, 120543840.0),
    (17921034426.03721, 150917976.0),
    (6039542586.352028, 105258076.0),
    (1439720407.3117216, 45995730.0),
    (248874557.86205417, 13339535.0),
    (31426415.585400194, 2637558.0),
    (2876370.6289353725, 357423.0),
    (186056.26539522348, 32670.0),
    (8071.672002365816, 1925.0),
    (210.82427775157936, 66.0),
    (2.5066282746310002, 1.0),
)


def _erf_ratio(x: float) -> tuple[int, int]:
    """erf(x) as a fraction, from its Taylor series in fixed point. The size of x must be at most 6."""
    top, bottom = x.as_integer_ratio()
    factor, divisor = top * top, bottom * bottom
    total = count = 0
    term = 1 << _PI_BITS
    while term:
        total += (-term if count & 1 else term) // (2 * count + 1)
        count += 1
        term = term * factor // (divisor * count)
    return 2 * total * top, _FIXED_ROOT_PI * bottom


def _erfc_of_large(x: float) -> float:
    """Laplace's continued fraction and the exponential series, in fixed point, for x from 6 to 28."""
    one = 1 << _PI_BITS
    fixed = int(x * one)
    fraction = fixed
    for count in range(30, 0, -1):
        fraction = fixed + count * one * one // (2 * fraction)
    # exp(x * x) is the 1024th power of a value whose series converges quickly.
    reduced = fixed * fixed >> _PI_BITS + 10
    growth = one
    for count in range(30, 0, -1):
        growth = one + (growth * reduced >> _PI_BITS) // count
    for _ in range(10):
        growth = growth * growth >> _PI_BITS
    return one**3 / (growth * fraction * _FIXED_ROOT_PI)


def error_function(x: float, complement: bool) -> float:
    if x != x:
        return x
    if abs(x) <= 6:
        top, bottom = _erf_ratio(x)
        return (bottom - top) / bottom if complement else copysign(top / bottom, x)
    if not complement:
        return copysign(1.0, x)
    return 2.0 if x < 0 else 0.0 if x > 28 else _erfc_of_large(x)


def _lanczos_ratio(x: float) -> float:
    top = bottom = 0.0
    if x < 5:
        for above, below in reversed(_LANCZOS_TERMS):
            top, bottom = top * x + above, bottom * x + below
    else:
        for above, below in _LANCZOS_TERMS:
            top, bottom = top / x + above, bottom / x + below
    return top / bottom


def _sine_of_half_turns(size: float) -> float:
    """sin(pi * size), reduced before the multiplication so that it stays accurate near whole numbers."""
    turns = fmod(size, 2.0)
    quarter = int(2 * turns + 0.5)
    angle = pi * (turns - quarter / 2)
    value = cos(angle) if quarter & 1 else sin(angle)
    return -value if quarter & 2 else value


def _is_pole(x: float) -> bool:
    return x <= 0 and x.is_integer()


def gamma_function(x: float) -> float:
    size = abs(x)
    if _is_pole(x) or not size < inf:
        return x if x > 0 else nan
    if x.is_integer() and x <= 23:
        return float(factorial(int(x) - 1))
    if size < 1e-20:
        return 1 / x
    if size > 200:
        return inf if x > 0 else 0.0 / -_sine_of_half_turns(size)
    offset = _LANCZOS_SHIFT - 0.5
    base = size + offset
    lost = base - size - offset if size > offset else base - offset - size
    correction = lost * _LANCZOS_SHIFT / base
    # A large power is applied in two halves, since it would overflow before the result does.
    powers = [base ** (size - 0.5)] if size < 140 else [base ** (size / 2 - 0.25)] * 2
    if x > 0:
        result = _lanczos_ratio(size) / exp(base)
        result += correction * result
    else:
        result = -pi / _sine_of_half_turns(size) / size * exp(base) / _lanczos_ratio(size)
        result -= correction * result
    for power in powers:
        result = result * power if x > 0 else result / power
    return result


def log_gamma(x: float) -> float:
    size = abs(x)
    if _is_pole(x):
        return nan
    if not size < inf:
        return size
    if x in (1, 2):
        return 0.0
    if size < 1e-20:
        return -log(size)
    result = log(_lanczos_ratio(size)) - _LANCZOS_SHIFT + (size - 0.5) * (log(size + _LANCZOS_SHIFT - 0.5) - 1)
    return result if x > 0 else log(pi) - log(abs(_sine_of_half_turns(size))) - log(size) - result
