"""`def`, `lambda`, `class`, decorators, calls and f-strings."""


def note(value):
    print("evaluating", value)
    return value


def tag(name):
    print("making", name)

    def decorate(target):
        print("applying", name, "to", target.__name__)
        return target

    return decorate


@tag("outer")
@tag("inner")
def everything(a, /, b: note("b") = note(2), *rest: int, c, d=note(4), **others) -> note("result"):
    "Takes anything."
    return a, b, rest, c, d, others


print(everything.__annotations__, everything.__doc__, everything.__defaults__, everything.__kwdefaults__)
print(everything(1, c=3))
print(everything(*"xy", "z", *[0], c=1, **{"a": 2}, e=3))
print(everything(c=note("keyword"), *note([1])))
for call in (lambda: everything(*1), lambda: everything(1, **{"c": 1}, c=2), lambda: everything(1, **[])):
    try:
        call()
    except TypeError as error:
        print(error)

print((lambda a, b=2, *c, d=4: (a, b, c, d))(1), (lambda: (yield 1))().__next__())


class Recording(type):
    @classmethod
    def __prepare__(cls, name, bases, **keywords):
        return {"given": keywords}

    def __new__(cls, name, bases, namespace, **keywords):
        print(list(namespace))
        return super().__new__(cls, name, bases, namespace)


@tag("class")
class Outer(*[object], metaclass=Recording, **{"colour": "red"}):
    copy = given
    for index in range(2):
        pass
    del index

    class Inner:
        def method(self):
            pass

    def own(self):
        return __class__


print(Outer.copy, Outer.Inner.method.__qualname__, Outer().own() is Outer)

width, name = 7, "é"
print(f"{name!r:>{width}}|{name!a}|{width=}|{3.14159:.{2}f}|{{}}", f"", f"{width}", f"{width}{name}")
print(1j * 1j, -0.0, 2**64, ~5, __debug__, len([0, 1, 2, 3, 4, 5, 6, 7, 8, 9] * 3))

import collections.abc
import collections.abc as abstract
from collections import abc as also, deque

print(collections.abc is abstract is also, deque.__name__)
