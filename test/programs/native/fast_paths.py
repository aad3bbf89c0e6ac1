"""Shortcuts that compiled code takes in loops, each beside the cases that must not take it."""
from array import array
from collections import namedtuple

MASK = 0xFFFFFFFF


def attempt(action, *args):
    try:
        return action(*args)
    except Exception as error:
        return f"{type(error).__name__}: {error}"


class Shown:
    def __getitem__(self, key):
        return key

    def __setitem__(self, key, value):
        print("stored", key, value)


def slices():
    places = (None, 0, 1, 3, 4, 5, -1, -4, -5, -6, True, 2**70)
    for items in ([], [1, 2, 3, 4], (1, 2, 3, 4), "abcd", b"abcd", list(range(40))):
        text = repr([(items[a:b], items[a:b:-1], items[a:b:2]) for a in places for b in places])
        print(len(text), sum(index * ord(character) for index, character in enumerate(text)))
    total = []
    for a in places:
        for b in places:
            items = [1, 2, 3, 4]
            items[a:b] = items
            items[a:b:-1] = items[a:b:-1][::-1]
            items[a:b] = "xy"
            total += items
    print(len(total), total[::37])
    for a in (1, "one"):
        shown = Shown()
        shown[a:] = shown[:a:2]
        print(attempt(lambda start: [1, 2][start:], a))


def pairs():
    kept = []
    for index, (left, right) in enumerate(zip("abc", [(1, 2), (3, 4), (5, 6)])):
        for pair in enumerate(right):
            first, second = pair
            kept.append((index, left, pair, first, second))
    for key, value in {"a": 1, "b": 2}.items():
        kept.append([(key, value, a, b) for a, b in zip([1, 2, 3], (4, 5))])
    print(kept, attempt(lambda: [a for a, b in zip([1], [2], [3])]))


class Loud:
    def __init__(self, size):
        self.size = size

    def __hash__(self):
        return self.size % 2

    def __eq__(self, other):
        return self.size == other.size

    def __lt__(self, other):
        return self.size < other.size

    def __bool__(self):
        return self.size > 1

    def __repr__(self):
        return f"Loud({self.size})"


def consumers():
    for items in ([], [3, 1.5, True, 2**62], [2**61] * 5, ["b", "a"], [1, "a"], [[1]], [Loud(1), Loud(3), Loud(1)]):
        print(
            attempt(lambda: list(item for item in items) + [tuple(iter(items))]),
            attempt(lambda: len(set(item for item in items))),
            attempt(lambda: sum(item for item in items)),
            attempt(lambda: (min(item for item in items), max(item for item in items))),
            attempt(lambda: (any(item for item in items), all(item for item in items))),
        )
    for divisors in ([1, 0], [0]):
        print(attempt(lambda: sum(1 / each for each in divisors)), attempt(lambda: max(1 / each for each in divisors)))


def mix(state, factor, mask):
    return (state * factor + 12345) & MASK, (7 - state * 2654435761 ^ factor) & mask, (state << factor % 70) & MASK


def masks():
    global MASK
    for MASK in (0xFFFFFFFF, -1, 2**64 - 1):
        for state in (0xFFFFFFFF, -(2**61), 2**65 + 1):
            print([mix(state, factor, mask) for factor, mask in ((0x9E3779B1, 2**62 - 1), (-7, 255), (69, -256))])


class Base:
    limit = 3

    def __init__(self):
        self.size = 1

    def describe(self):
        return "base"


class Derived(Base):
    def __init__(self):
        self.extra = 0
        super(Derived, self).__init__()

    def describe(self):
        return "derived of " + super(Derived, self).describe()


class Stack(list):
    pass


def survey(objects, stack, point):
    for each in objects * 3:
        each.size += 1
        x, y = point
        seen = each.size, each.limit, each.describe(), each == objects[0], not each, len(stack), [item for item in stack]
    print(seen, x, y)


def changes():
    point = namedtuple("Point", "x y")(1, 2)
    objects, stack = [Base(), Derived()], Stack([1, 2])
    for owner, name, value in (
        (objects[1], "limit", 4),
        (Base, "__bool__", lambda self: False),
        (Base, "__eq__", lambda self, other: "equal"),
        (Stack, "__len__", lambda self: 9),
        (Stack, "__iter__", lambda self: iter("s")),
        (type(point), "__iter__", lambda self: iter("xy")),
        (Derived, "__setattr__", lambda self, name, value: None),
        (Base, "size", property(lambda self: 50, lambda self, value: None)),
        (Derived, "describe", lambda self: "patched"),
    ):
        survey(objects, stack, point)
        setattr(owner, name, value)
    survey(objects, stack, point)
    print(attempt(Derived.__init__, Stack()))


def big_ints():
    for divisor in (7**900, 2**2560 - 1, 2**2560):
        for quotient in (1, 9, 2**32 - 1, 2**64, 3**200):
            print([(quotient * divisor + rest) // divisor - quotient for rest in (-1, 0, 1, divisor - 1, divisor)], end="")
        print((divisor + 1) - divisor, divisor - (divisor - 2**64) == 2**64, -divisor * 5 // divisor)
    words = (5, -5, 2**62, 2**64 - 1, 2**64, -(2**63))
    print([(a & b, a | b, a ^ b, a >> 1, a >> 63) for a in words for b in words[2:5]])


def complex_numbers():
    operands = [2j + 1, complex(-0.0, 0.0), complex(1e200, -1e-200), complex("inf"), 3, -0.5, 2**70]
    for left in operands[:4]:
        print([(left + right, right - left, left * right) for right in operands], abs(left), left.real * 2)


class Walkable:
    def __init__(self, result):
        self.result = result

    def __iter__(self):
        return self.result


def own_iterators():
    for result in (iter("ab"), (n for n in (1, 2)), [1], Walkable(None)):
        print(attempt(lambda: [item for item in Walkable(result)]))


class Doubling(array):
    def __getitem__(self, index):
        return 2 * super().__getitem__(index)


def arrays():
    for items in (array("d", [1, 2]), array("b", [1, 2]), Doubling("d", [1, 2]), [1, 2]):

        def update(index, item, items=items):
            items[index] = item
            return items[index], items[-1]

        print([attempt(update, index, item) for index, item in ((0, 5), (-1, 1.5), (1, 300), (2, 0), (True, 7))])


for check in (slices, pairs, consumers, masks, changes, big_ints, complex_numbers, own_iterators, arrays):
    check()
