"""What number operations raise."""
import operator


def attempt(function, *args, **keywords):
    try:
        print(repr(function(*args, **keywords)))
    except Exception as error:
        print(f"{type(error).__name__}: {error}")


for apply in operator.truediv, operator.floordiv, operator.mod, divmod:
    attempt(apply, 1, 0)
    attempt(apply, 10**30, False)
    attempt(apply, 1, 0.0)
for base, exponent in (0, -1), (0.0, -2.5), (10.0, 400), (2, 1e10), (10**400, -1), (0j, -1), (1e200j, 2):
    attempt(pow, base, exponent)
for arguments in (2, 3, 0), (2, -1, 4), (2.0, 3, 5), (2, 3, 5.0), (2, 3, "5"), (2j, 3, 5):
    attempt(pow, *arguments)
for count in -1, 10**15, 10**30, 1.0:
    attempt(operator.lshift, 1, count)
attempt(operator.add, 10**400, 1.0)
attempt(operator.truediv, 10**400, 3)
attempt(operator.invert, 1.5)
attempt(operator.lt, 1j, 2j)

for convert in int, float, complex, round, abs, hex:
    for value in float("inf"), float("nan"), None, 1j:
        attempt(convert, value)
attempt(float, 10**400)
attempt(int, 5, 10)
attempt(int, "5", 1)
attempt(int, base=10)
attempt(round, 1.5, 1.0)
attempt(round, 1.7e308, -308)
attempt(divmod, "a", 2)

attempt((256).to_bytes, 1)
attempt((128).to_bytes, 1, signed=True)
attempt((-1).to_bytes, 1)
attempt((1).to_bytes, 1, "middle")
attempt(int.from_bytes, "text")
attempt(float("nan").as_integer_ratio)
attempt(float.fromhex, "0x1p")
attempt(float.fromhex, "0x1p99999")
