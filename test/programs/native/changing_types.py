"""Hot code meets values other than the ones it was compiled to expect."""

from fractions import Fraction


def accumulate(start, step, count):
    total = start
    for i in range(count):
        total = total * 2 + step - i
    return total


def orbit(x, y, turns):
    for _ in range(turns):
        x, y = x * 0.5 - y * 0.25, y * 0.5 + x * 0.25
        if x * x + y * y > 1e300:
            break
    return x, y


def operators(a, b):
    results = []
    for operation in (
        lambda: a + b, lambda: a - b, lambda: a * b, lambda: a / b, lambda: a // b, lambda: a % b, lambda: a**2,
        lambda: a & b, lambda: a | b, lambda: a ^ b, lambda: a << b % 70, lambda: a >> b % 70, lambda: -a, lambda: ~a,
        lambda: a < b, lambda: a == b, lambda: abs(a), lambda: min(a, b), lambda: max(a, b, 0), lambda: int(a),
        lambda: a % 8, lambda: a // 8, lambda: a % 7, lambda: a // 7,
    ):  # fmt: skip
        try:
            results.append(operation())
        except (ArithmeticError, TypeError, ValueError) as error:
            results.append(type(error).__name__)
    return results


def averages(values):
    total = 0.0
    seen = []
    for count, value in enumerate(values, 1):
        try:
            total += value / 2
            mean = total / (count - 2)
        except (TypeError, ZeroDivisionError) as error:
            seen.append((type(error).__name__, total))
        else:
            seen.append(mean)
    return seen


def halves(x):
    while x > 0.3:
        sent = yield x
        x = x / 2.0 if sent is None else sent
        scaled = x * 3.0
        yield scaled + x


def strides(start, stop):
    up = [i for i in range(start, stop)]
    down = []
    for i in range(stop, start, -2):
        down.append(i)
        i += 100
    return up, down


def indirectly(function, *args):
    """Hides the arguments' types from whatever looks at the calls of a function."""
    return function(*args)


print(accumulate(1, 3, 10), accumulate(1, 3, 70), accumulate(-1, -3, 70))
for start in (1.5, True, Fraction(1, 3), 2j):
    print(indirectly(accumulate, start, 3, 4))

print(orbit(1.0, 2.0, 3), orbit(1.0, 2.0, 400), orbit(1e100, -1e200, 5))
print(indirectly(orbit, 1, 2, 2), indirectly(orbit, float("nan"), -0.0, 1))

EDGES = [0, -1, 7, -9, 2**31, 2**53 + 1, 2**62 - 1, -(2**62)]
for a in EDGES:
    for b in (0, -1, 3, 2**62 - 1):
        print(operators(a, b))
for a, b in [(2.5, 2), (2**53 + 1, float(2**53)), (True, True), (-0.0, 0.0), (1e200, 1e-200), ("a", 2), (2**62, 1)]:
    print(indirectly(operators, a, b))

print(averages([1.0, 2.0, 3.0, None, 5, 1e-100]))

generator = halves(8.0)
print(next(generator), next(generator), next(generator), generator.send(3), list(generator))

print(strides(0, 5), strides(2**62 - 2, 2**62 + 1), strides(-(2**62) - 1, -(2**62) + 2), indirectly(strides, False, True))
print(sum((i / 7) ** 2 for i in range(2000)), [x**0.5 for x in (4.0, -4.0, 0.0)])
# The square of this lies so near a tie that `pow` may round it otherwise than a product does.
near_tie = float("55.80400315797003")
print([x**2 for x in [near_tie]] == [near_tie**2])


def guarded(n):
    """Nothing in the `try` can fail while `n` is a small int."""
    try:
        return n & 1
    except TypeError:
        return "no int"


print([guarded(n) for n in range(3)], indirectly(guarded, 1.5))
