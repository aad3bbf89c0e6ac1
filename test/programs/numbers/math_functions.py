"""The math module. The last digits are the C library's, which the VM must match."""
import math
from math import inf, nan


def attempt(function, *args, **keywords):
    try:
        print(repr(function(*args, **keywords)))
    except Exception as error:
        print(f"{type(error).__name__}: {error}")


for name in "sqrt exp expm1 log log2 log10 log1p sin cos tan atan sinh cosh tanh asinh gamma lgamma".split():
    print(name, [getattr(math, name)(x) for x in (0.25, 1, 2.5, 10)])
print([f"{math.erf(x):.13g} {math.erfc(x):.13g}" for x in (-1, 0.25, 2.5, 10)])
print(math.asin(0.5), math.acos(0.5), math.acosh(3), math.atanh(0.5), math.atan2(-1, -2), math.cbrt(-8), math.exp2(10))
print(math.sin(math.pi), math.cos(math.pi / 2), math.tan(math.pi / 2), math.sin(math.radians(30)), math.degrees(1))
print(math.log(1000, 10), math.log10(1000), math.log2(2**1000), math.log(10**400), math.pow(2, 0.1), math.gamma(-1.5))
print(math.hypot(3, 4), math.hypot(1, 2, 2), math.hypot(), math.hypot(nan, inf), math.dist((0, 0), (1e300, 1e300)))

print([(math.floor(x), math.ceil(x), math.trunc(x)) for x in (-2.5, -0.5, 7, 1e20)])
print(math.fmod(-7, 3), math.remainder(7, 2), math.remainder(5, 2), math.modf(-2.0), math.frexp(8), math.ldexp(3, -1075))
print(math.copysign(2, -0.0), math.fabs(-3), math.nextafter(1, 2), math.nextafter(0, -1), math.ulp(1), math.ulp(0))
print(math.isclose(1, 1 + 1e-10), math.isclose(0, 1e-10), math.isinf(-inf), math.isnan(nan), math.isfinite(1))
print(math.fsum([0.1] * 10), math.fsum([1e100, 1, -1e100]), math.fsum([1e16, 1, 1e-16]), math.prod([1.5, 2], start=2))

print(math.gcd(), math.gcd(-12, 18), math.gcd(6**90, 10**70), math.gcd(8, 12, 6), math.lcm(4, 6, 10), math.lcm(0, 3))
print(math.factorial(25), math.comb(100, 50), math.comb(2, 3), math.perm(10, 3), math.perm(4))
print([math.isqrt(n) for n in (0, 15, 16, 2**52, 10**40 - 1, 10**40)])

for function, *arguments in [
    (math.sqrt, -1), (math.sqrt, "4"), (math.sqrt, 10**400), (math.log, 0), (math.log, 2, 1), (math.exp, 1000),
    (math.sin, inf), (math.acos, 2), (math.atanh, 1), (math.pow, -1, 0.5), (math.pow, 0, -1), (math.pow, 10, 400),
    (math.fmod, 1, 0), (math.gamma, 0), (math.gamma, 200), (math.floor, inf), (math.factorial, -1),
    (math.factorial, 2.0), (math.comb, 3, -1), (math.isqrt, -1), (math.fsum, [inf, -inf]), (math.exp, -inf),
]:
    attempt(function, *arguments)
