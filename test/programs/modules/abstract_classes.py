"""abc, collections.abc and numbers."""

import numbers
from abc import ABC, abstractmethod
from collections import OrderedDict, abc, deque


def fails(action, *args, **keywords):
    try:
        print("returned", action(*args, **keywords))
    except Exception as error:
        print(f"{type(error).__name__}: {error}")


class Shape(ABC):
    @abstractmethod
    def area(self): ...

    @property
    @abstractmethod
    def name(self): ...


class Partial(Shape):
    name = "partial"


class Square(Partial):
    def area(self):
        return 4


class Outsider:
    pass


fails(Shape)
fails(Partial)
print(Square().area(), sorted(Shape.__abstractmethods__), isinstance(Outsider(), Shape))
Square.register(Outsider)
print(isinstance(Outsider(), Shape), issubclass(int, Shape), type(Shape))
fails(Square.register, Shape)
fails(issubclass, 1, Shape)

samples = [1, "", b"", [], (), {}, set(), frozenset(), range(1), deque(), {}.keys(), OrderedDict().items(), len]
for sample in [*samples, iter([]), (x for x in ())]:
    print(type(sample).__name__, *[name for name in sorted(abc.__all__) if isinstance(sample, getattr(abc, name))])
tower = (numbers.Number, numbers.Complex, numbers.Real, numbers.Rational, numbers.Integral)
print([[isinstance(value, level) for level in tower].count(True) for value in (True, 1, 1.0, 1j, "1")])
print(abc.Mapping, abc.Iterable[int], abc.Callable[[int], str])
fails(abc.MutableSequence)


class Table(abc.MutableMapping):
    def __init__(self):
        self.rows = {}

    def __getitem__(self, key):
        return self.rows[key]

    def __setitem__(self, key, value):
        self.rows[key] = value

    def __delitem__(self, key):
        del self.rows[key]

    def __iter__(self):
        return iter(self.rows)

    def __len__(self):
        return len(self.rows)

    def __repr__(self):
        return f"Table({self.rows})"


table = Table()
table.update([("a", 1)], b=2, c=3)
print(table.setdefault("d", 4), table.pop("a"), table.pop("a", None), table.popitem(), table.items(), 3 in table.values())
print(table == {"c": 3, "d": 4}, table.keys() - {"c"}, ("c", 3) in table.items(), {**table})
match table:
    case {"c": found}:
        print("matched", found)


class Squares(abc.Sequence):
    def __len__(self):
        return 5

    def __getitem__(self, index):
        return range(5)[index] ** 2


print(list(Squares()), list(reversed(Squares())), 9 in Squares(), Squares().index(16), Squares().count(1))
fails(Squares().index, 4, 3)


class Bag(abc.MutableSet):
    def __init__(self, items=()):
        self.items = list(dict.fromkeys(items))

    def __contains__(self, item):
        return item in self.items

    def __iter__(self):
        return iter(self.items)

    def __len__(self):
        return len(self.items)

    def add(self, item):
        self.items = list(dict.fromkeys([*self.items, item]))

    def discard(self, item):
        self.items = [each for each in self.items if each != item]


bag = Bag("abc")
print([list(result) for result in (bag & "cbx", bag | "xa", bag - "a", bag ^ "cd", "az" - bag)], bag <= set("abcd"))
bag ^= "cd"
bag &= "abd"
print(bag.pop(), list(bag), bag == {"b", "d"})
