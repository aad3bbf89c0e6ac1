"""Each function goes to one of the limits in docs/limits.md. The command line names the one to run."""

import sys


def outcomes(*actions):
    for action in actions:
        try:
            action()
            print("no error")
        except (RecursionError, MemoryError, OverflowError) as error:
            print(type(error).__name__)


def depth(n):
    return 0 if n == 0 else 1 + depth(n - 1)


def deep_recursion():
    sys.setrecursionlimit(400000)
    print(depth(300000))


def unlimited_recursion():
    sys.setrecursionlimit(2**31 - 1)
    outcomes(lambda: depth(-1))


class Endless:
    def __repr__(self):
        return repr(self)

    def __getattr__(self, name):
        return self.other

    def __add__(self, other):
        return self + other

    def __hash__(self):
        return hash((self,))


class Circular:
    pass


Circular.__call__ = Circular()


def nested():
    yield from nested()


def endless_recursion():
    outcomes(lambda: depth(-1), lambda: repr(Endless()), lambda: Endless().name, lambda: Endless() + 1)
    outcomes(lambda: {Endless()}, lambda: list(nested()), lambda: Circular()())


def nest(wrap, inner):
    for _ in range(200000):
        inner = wrap(inner)
    return inner


def deep_data():
    for wrap in (lambda x: [x], lambda x: (x,), lambda x: {0: x}):
        one, other = nest(wrap, 1), nest(wrap, 2)
        outcomes(lambda: print(one), lambda: one == other, lambda: [one] < [other], lambda: one in [other])
    outcomes(lambda: isinstance(1, nest(lambda x: (x,), str)))


def huge_values():
    n = 10**12
    outcomes(lambda: [0] * n, lambda: (0,) * n, lambda: "x" * n, lambda: b"x" * n, lambda: bytearray(n))
    outcomes(lambda: 10**n, lambda: 1 << n, lambda: list(range(n)), lambda: tuple(range(n)), lambda: "x".ljust(n))
    outcomes(lambda: f"{1:{n}}", lambda: "%*d" % (n, 1), lambda: (1).to_bytes(n, "big"), lambda: "1".zfill(n))


def heavy_operations():
    """Each needs more than the cap on memory, in a single step."""
    n = 100_000_000
    outcomes(lambda: [0] * n, lambda: ("ab," * (n // 3)).split(","), lambda: ("ab " * (n // 3)).split())
    outcomes(lambda: ("ab\n" * (n // 3)).splitlines(), lambda: list(range(n)))


def chain():
    held = None
    while True:
        held = (held, 1, 2, 3)


def hoard(make):
    held = []
    while True:
        held.append(make(len(held)))


def fill_table():
    table = {}
    while True:
        table[len(table)] = [None] * 8


def hoarding():
    outcomes(chain, fill_table, lambda: hoard(lambda n: [n] * 10**6), lambda: hoard(lambda n: bytearray(10**6)))
    print(len([[] for _ in range(100000)]))


def until_interrupted(action):
    try:
        print("ready", flush=True)
        while True:
            action()
    except KeyboardInterrupt:
        print("interrupted")


def spinning():
    items, text, number = list(range(10**6)), "ab" * 10**6, 7**100000
    copy = items[:]
    until_interrupted(lambda: None)
    until_interrupted(lambda: sorted(items))
    until_interrupted(lambda: items == copy)
    until_interrupted(lambda: text.split("a"))
    until_interrupted(lambda: number * number)
    until_interrupted(lambda: sum(range(10**15)))


globals()[sys.argv[1]]()
