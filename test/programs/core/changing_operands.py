"""Operations that meet the same kind of operand often enough to be specialised, and then meet another."""


def attempt(function, *args):
    try:
        return function(*args)
    except Exception as error:
        return f"{type(error).__name__}: {error}"


def show(function, usual, *unusual):
    for _ in range(4):
        function(*usual)
    print(function.__name__, *[attempt(function, *args) for args in (usual, *unusual, usual)], sep=" | ")


def slices(items, i, j):
    return items[i:j], items[i:], items[:j], items[i:j:2], items[i:j:-1], items[i::-2], items[:j:-1]


ends = [(-9, 9), (9, -9), (-2, -1), (3, 1), (2**40, -(2**40)), (None, 2), (True, 2**70), (1.5, 2)]
for sequence in [0, 1, 2, 3, 4], (0, 1, 2, 3, 4), "abcde":
    show(slices, (sequence, 1, 4), *[(sequence, *pair) for pair in ends], (sequence[:0], 0, 1))


def whole(items):
    return items[:] is items, items[0:9] is items


show(whole, ((1, 2),), ([1, 2],))


def replace(i, j, added):
    items = [0, 1, 2, 3]
    items[i:j] = items if added is None else added
    items[::-1] = items
    items[::2] = [7, 8]
    return items


show(replace, (1, 3, [5, 6]), (1, 3, (5, 6)), (3, 1, [5]), (0, 4, None), (0, 1, iter("a")), (0, 1, 5), (1, 2, []))


def counts(start, stop):
    kept = range(start, stop)
    return [n for n in range(start, stop)][:3], [n for n in range(stop, start, -2)][:3], kept, len(range(stop))


show(counts, (1, 5), (-3, 0), (5, 1), (2**31 - 2, 2**31 + 1), (False, True), (2**53, 2**53 + 2), (0.5, 1))


def pairs(first, second):
    return [(i, a) for i, a in enumerate(first, 1)], [(a, b) for a, b in zip(first, second)]


def shared(items):
    walker = iter(items)
    return [(a, b) for a, b in zip(walker, walker)], list(walker)


show(pairs, ([1, 2], [3, 4, 5]), ([1, 2, 3], [4]), ("ab", range(9)), ({1: 2}, {3: 4}.values()), ("a\U0001f600", b"xy"))
show(shared, ([1, 2, 3, 4],), ([1, 2, 3],))


def walk(entries, change):
    seen = []
    for key, value in entries.items():
        seen.append((key, value))
        change(entries, key)
    return seen, [key for key in reversed(entries)], [n for n in reversed(range(len(entries)))]


holes = {n: n for n in range(6)}
del holes[0], holes[3]
show(walk, ({1: 2, 3: 4}, dict.get), (holes, dict.get), ({1: 2, 3: 4}, dict.pop))


class Base:
    def __call__(self, first, second=2):
        return first, second

    def __neg__(self):
        return "negated"


class Derived(Base):
    def __call__(self, first):
        return super(Derived, self).__call__(first, second=5)


class Equal(Base):
    def __eq__(self, other):
        return True


def call(function):
    return function(1)


def call_bound(function):
    return function(1)


def through_super(owner, target):
    return super(owner, target).__neg__()


def compare(left, right):
    return left == right, left != right, isinstance(left, (Derived, int)), left in [Base(), right], -left


base = Base()
show(call, (base,), (Derived(),), (str,), (3,))
show(call_bound, (base.__call__,), (Derived().__call__,), ("{}!".format,), (base.__neg__,))
Base.__call__.__defaults__ = (9,)
print(call(base), call_bound(base.__call__))
show(through_super, (Derived, Derived()), (Derived, base), (Base, base), (3, base), (Derived, Derived), (Derived, None))
show(compare, (base, None), (base, base), (Derived(), base), (base, Equal()), (Equal(), None), (1, 1.0))


def bits(a, b):
    return a ^ b, a | b, a & b, ~a, a + (a < b)


show(bits, (2**32 - 1, 2**31), (-1, 2**31), (2**40, 5), (2**53 - 1, 2**53), (True, False))


def starred(items):
    first, *middle, before, last = items
    return first, middle, before, last


show(starred, ([1, 2, 3, 4, 5, 6],), ((1, 2, 3),), ("abcd",), ([1, 2],), (None,))

original = {str(n): n for n in range(12)}
first, second = original.copy(), original.copy()
first["new"] = 0
del second["3"], original["5"]
print([[key in each for key in ("new", "3", "5")] for each in (original, first, second)])


def bump(record):
    record["count"] += 1
    return record["count"], record["name"]


usual = {"name": "count", "count": 0}
wide = {**original, "count": 5, "name": "wide"}
show(bump, (usual,), ({"count": 1, "name": "other"},), (wide,), ({1: 2, "count": 3, "name": 4},), ({"count": 1},), ({},))


def scramble(state, key):
    return ((state ^ key) * 1099511628211 - (state << 13)) & 0xFFFFFFFFFFFFFFFF, (state * state + key) % 2**64, state * key % 97


show(scramble, (2**63 + 5, 7), (3, 2**70), (-(2**65), -1), (0, 0), (True, 2), (2.0, 1))


def with_option(value, *, step=1, scale=2):
    return (value + step) * scale


def use_option(value):
    return with_option(value), with_option(value, step=0)


show(use_option, (1,))
with_option.__kwdefaults__["step"] = 10
print(use_option(1))
with_option.__kwdefaults__ = {"scale": 3}
print(attempt(use_option, 1))
