"""Ways for values to travel that a simpler analysis would miss. Only the types matter, not the output."""

import copy
import functools
import heapq
from abc import ABC, abstractmethod
from collections import defaultdict
from typing import Optional


class Box:
    def __init__(self, item):
        self.item = item

    def get(self):
        return self.item


def through_the_library():
    items = [1]
    functools.reduce(lambda into, each: into.append(each) or into, ["text"], items)
    last = items[-1]
    twin = copy.deepcopy(Box(2.5))
    groups = defaultdict(list)
    groups["all"].append(items)
    groups["all"][0].append(b"bytes")
    return last, twin.get(), items[-1]


def by_computed_names():
    box = Box(1)
    for name in ["item", "get"]:
        setattr(box, name, lambda: "replaced")
    other = Box(2)
    vars(other)["item"] = None
    return box.item, box.get(), other.item


class Patched:
    def size(self):
        return 1


class Shadowing(Patched):
    def size(self):
        return 2.0


def by_changing_classes():
    found = [Shadowing().size()]
    del Shadowing.size
    found.append(Shadowing().size())
    Patched.size = lambda self: "three"
    found.append(Shadowing().size())
    return [each for each in found]


class Cat:
    sound = "purr"


class Clock:
    sound = 12


def by_changing_class():
    pet = Cat()
    pet.__class__ = Clock
    return pet.sound


def made_from(base):
    class Derived(base):
        pass

    return Derived()


class Rank:
    def __init__(self, level):
        self.level = level

    def __lt__(self, other):
        other.seen = self
        return self.level < other.level

    def __radd__(self, other):
        return str(other)

    def __index__(self):
        return 0

    def __len__(self):
        return 2

    def __getitem__(self, index):
        return [1.5, None][index]


def by_special_methods():
    heap = []
    for level in (2, 1.5):
        heapq.heappush(heap, (0, Rank(level)))
    first, second = Rank(0)
    return heap[1][1].seen.level, sum([Rank(1)]), ["only"][Rank(1)], first, second, list(Rank(3))


def echo():
    received = yield 1
    received = yield received
    return [received]


def relay():
    result = yield from echo()
    yield result[0]


def by_sending():
    generator = relay()
    return next(generator), generator.send("text"), generator.send(2.5)


class Failure(Exception):
    def __init__(self, box):
        self.box = box


def by_raising():
    box = Box(1)
    try:
        try:
            state = 1
            state = "about to raise"
            raise Failure(box)
        finally:
            seen = state
    except Failure as error:
        error.box.item = "changed"
    return box.item, seen


def by_closure():
    value = 1

    def change():
        nonlocal value
        value = "text"

    change()
    return value


class Shape(ABC):
    @abstractmethod
    def area(self): ...


class Stranger:
    pass


def narrowed(value: Optional[Box]):
    if isinstance(value, (Shape, int)):
        return [value]
    return value


def spread(first, second=None, *rest, flag=0, **others):
    return first, second, rest[-1:], flag, others.get("extra")


def rebind():
    global level
    level = "text"


level = 1
rebind()
print(level)
for turn in range(2):
    print(level)
    level = 2.5
Shape.register(Stranger)
print(through_the_library(), by_computed_names()[1:], by_changing_classes(), by_changing_class())
print(made_from(Cat).sound, made_from(Patched).size(), by_special_methods(), by_sending(), by_raising(), by_closure())
print([type(narrowed(each)) for each in (Stranger(), True, "text", None)])
print(spread(*[1, "two", 3.0], **{"flag": None, "extra": b""}), 2**-1, (-8) ** 0.5, round(2.5), round(2.5, None))
