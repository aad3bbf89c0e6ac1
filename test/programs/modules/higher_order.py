"""functools and operator."""

import functools
import operator
from collections.abc import Mapping, Sequence
from functools import cache, cached_property, cmp_to_key, lru_cache, partial, reduce, singledispatch, total_ordering


def fails(action, *args, **keywords):
    try:
        print("returned", action(*args, **keywords))
    except Exception as error:
        print(f"{type(error).__name__}: {error}")


@cache
def fibonacci(n):
    """The nth Fibonacci number."""
    return n if n < 2 else fibonacci(n - 1) + fibonacci(n - 2)


@lru_cache(maxsize=2)
def noisy(a, b=0):
    print("computing", a, b)
    return a + b


@lru_cache
def paths(rows, columns):
    return 1 if 0 in (rows, columns) else paths(rows - 1, columns) + paths(rows, columns - 1)


print(fibonacci(90), fibonacci.cache_info(), fibonacci.__name__, fibonacci.__doc__, fibonacci.__wrapped__(3))
print([noisy(1), noisy(2), noisy(1), noisy(3), noisy(2), noisy(2, b=1), noisy(2.0)], noisy.cache_info())
print(paths(16, 16), paths.cache_info(), paths(rows=1, columns=2), paths.cache_parameters())
paths.cache_clear()
print(paths.cache_info())
fails(fibonacci, [])
fails(fibonacci)
fails(lru_cache, "many")

print(reduce(operator.mul, range(1, 6)), reduce(lambda text, item: text + str(item), [1, 2], ">"))
fails(reduce, max, [])
binary = partial(int, base=2)
print(binary("101"), binary("17", base=8), partial(partial(divmod, 7), 2)(), binary, partial(max, 1)(2))
print(sorted(["3", "30", "34", "9"], key=cmp_to_key(lambda a, b: int(b + a) - int(a + b))))

for known in ("__lt__", "__le__", "__gt__", "__ge__"):
    methods = {name: lambda a, b, name=name: getattr(operator, name)(a.n, b.n) for name in (known, "__eq__")}
    Rank = total_ordering(type("Rank", (), methods))
    low, high = Rank(), Rank()
    low.n, high.n = 1, 2
    print([(a < b, a <= b, a > b, a >= b) for a, b in ((low, high), (low, low), (high, low))])
fails(total_ordering, type("Bare", (), {}))


class Circle:
    def __init__(self, radius):
        self.radius = radius

    @cached_property
    def area(self):
        print("measuring")
        return 3 * self.radius**2

    @cache
    def scaled(self, factor):
        return self.radius * factor

    doubled = functools.partialmethod(scaled, 2)

    @functools.singledispatchmethod
    def fit(self, thing):
        return "unknown"

    @fit.register
    def _(self, thing: int):
        return thing <= self.radius


circle = Circle(2)
print(circle.area, circle.area, vars(circle), circle.doubled(), Circle.doubled(circle), circle.fit(1), circle.fit(""))


@singledispatch
def describe(value):
    return "thing"


@describe.register
def _(value: int | float):
    return "number"


describe.register(Sequence, lambda value: "sequence")
describe.register(Mapping)(lambda value: "mapping")
describe.register(str, lambda value: "text")
print([describe(value) for value in (True, 1.5, [], "", {}, None)], describe.__name__)
fails(describe)

print(operator.itemgetter(1)("ab"), operator.itemgetter(2, 0, 1)("abc"), operator.attrgetter("real", "imag.real")(3))
print(operator.methodcaller("split", ",", maxsplit=1)("a,b,c"), operator.itemgetter(1, "a"), operator.attrgetter("a.b"))
print([getattr(operator, name)(7, 2) for name in "add sub truediv floordiv mod pow lshift and_ xor lt is_ imul".split()])
print(operator.index(True), operator.countOf("aba", "a"), operator.concat([1], [2]), operator.length_hint(5, 3))
fails(operator.index, 1.5)

# A limited cache forgets its least recently used result, also when calls nest or the cache is cleared meanwhile.
computed = []


@functools.lru_cache(maxsize=3)
def remembered(n):
    computed.append(n)
    if n == 9:
        remembered.cache_clear()
    return remembered(n - 1) + 1 if 5 < n < 9 else n


for n in (1, 2, 3, 1, 4, 2, 1, 3, 8, 6, 5, 9, 9, 1, 2, 3, 9):
    remembered(n)
print(computed, remembered.cache_info())
