"""Subclasses of the number types, and objects that pass for numbers."""
import math


def attempt(function, *args, **keywords):
    try:
        print(repr(function(*args, **keywords)))
    except Exception as error:
        print(f"{type(error).__name__}: {error}")


class Count(int):
    def __repr__(self):
        return f"Count({int(self)})"


class Metres(float):
    def __add__(self, other):
        return Metres(super().__add__(other))

    def __rdivmod__(self, other):
        return "reflected first"


class Position:
    def __index__(self):
        return 12


class Ratio:
    def __float__(self):
        return 2.5

    def __int__(self):
        return 2

    def __round__(self, digits=None):
        return "rounded", digits


class Wrong:
    def __int__(self):
        return "1"

    def __float__(self):
        return 1

    def __complex__(self):
        return 1.0


three = Count("11", 2)
print(three, three + 1, 2**three, three / 2, 1.5 * three, -three, three << 70, three == 3.0, hash(three))
print(f"{three} {three:03}", three.real, three.numerator, round(three), "ab" * three, Count.from_bytes(b"\x07"))
length = Metres("1.5")
print(type(length + 1).__name__, type(1 + length).__name__, length < 2, divmod(3.0, length), int(length))
print((1).__add__(1.0), (1.0).__radd__(1), (2).__rpow__(3), (1).__eq__("1"), True.__and__(True), int.__repr__(True))

for convert in int, float, complex, bin, math.sqrt, math.floor, round:
    for value in Position(), Ratio(), Wrong():
        attempt(convert, value)
print(bool(), bool([0]), bool(0.0), bool(0j), isinstance(True, int), True.real, {1: "a", 1.0: "b", 1 + 0j: "c"})
