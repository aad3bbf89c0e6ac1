"""Calls primitives on seeded arguments, and prints a line for each call. It is compiled as library code.

primitives.test.ts appends a call of `trials` for each primitive, with the pools that its arguments come from.
"""

import _kernel as kernel

state = [1]


def below(limit):
    state[0] = state[0] * 48271 % 2147483647
    return state[0] // 16 % limit


def one_of(*choices):
    return choices[below(len(choices))]


def several(make):
    return [make() for _ in range(one_of(0, 1, 2, 3, 3, 9))]


def small():
    return below(12) - 4


def index():
    return one_of(small(), small(), small(), small(), 16, 255, 256, 2**52, -(2**52))


def integer():
    edge = one_of(1, -1) * (2 ** one_of(31, 32, 53, 61, 62, 63, 64, 128, 1024) + below(3) - 1)
    return one_of(small(), small(), edge, edge, edge // (1 + below(1000)), True)


def real():
    special = one_of(0.0, -0.0, 1e999, -1e999, float("nan"), 5e-324, 1.7e308, 2.0 ** one_of(53, 63, -127, 129))
    return one_of(special, small() / 2, (below(2000) - 999) / 7 * 10.0 ** (below(40) - 20))


def number():
    return one_of(integer, real)()


def exponent():
    return one_of(small(), small(), 31, 53, 62, 63, 64, 0.5, -2.0, 2**70)


def text():
    pieces = "".join(several(lambda: one_of(*"aab Z1-,\n'\\\0\xe9\x85\u2003\uffff\U0001f600\ud800")))
    return one_of(pieces, pieces, one_of("a", "", "12", "-0", "1e3", "+", "//", "<", "d", ">6", "08.2f", "%s", "%5d", "{}"))


def data():
    return bytes(several(lambda: one_of(0, 97, 97, 127, 128, 169, 195, 237, 240, 255)))


def key():
    return one_of(small, small, number, text, lambda: None, lambda: (small(), text()), data)()


def items():
    return several(one_of(small, number, text, key, lambda: [small()]))


def bound():
    return one_of(None, None, small(), integer())


POOLS = {
    "bool": lambda: below(2) == 0,
    "index": index,
    "int": integer,
    "float": real,
    "real": lambda: one_of(real, index)(),
    "number": number,
    "exponent": exponent,
    "str": text,
    "bytes": data,
    "bytearray": lambda: bytearray(data()),
    "list": items,
    "tuple": lambda: tuple(items()),
    "dict": lambda: {name: small() for name in several(key)},
    "set": lambda: one_of(set, frozenset)(several(key)),
    "range": lambda: range(small(), small(), small() or 1),
    "slice": lambda: slice(bound(), bound(), bound()),
    "iterator": lambda: iter(items()),
    "value": lambda: one_of(key, key, key, POOLS[one_of("list", "tuple", "dict", "set", "range", "slice")])(),
}


def shown(value):
    if value is kernel.DONE or value is kernel.MISSING:
        return "nothing"
    if hasattr(value, "__next__"):
        return ascii(list(value))
    return ascii(value)


def trials(name, count, call, *pools):
    for _ in range(count):
        arguments = [POOLS[pool]() for pool in pools]
        before = ascii([argument for argument in arguments if not hasattr(argument, "__next__")])
        try:
            result = call(*arguments)
            outcome = "declined" if result is kernel.DECLINED else shown(result)
        except Exception as error:
            outcome = ascii(error)
        print(name, before, "gave", outcome, "leaving", *map(shown, arguments), flush=True)
