"""Functions, built-ins, classes and attributes change while loops that use them run."""

import builtins
import math


def double(x, extra=0):
    return 2 * x + extra


class Shape:
    sides = 0

    def __init__(self, size):
        self.size = size

    def area(self):
        return self.size


class Square(Shape):
    def area(self):
        return super().area() * self.size


class Slotted:
    __slots__ = ("size", "sides")

    def area(self):
        return -1


def survey(shapes):
    seen = []
    for shape in shapes:
        try:
            seen.append((shape.size, shape.sides, shape.area()))
        except AttributeError as error:
            seen.append(str(error))
    return seen


def calls():
    seen = []
    for i in range(2):
        seen.append((double(i), double(extra=1, x=i), len("abc"), math.sqrt(4.0), Shape(i).size))
    return seen


print(calls())
double.__defaults__ = (10,)
print(calls())
original = double
double = lambda x, extra=5: original(x) + extra
real_length, real_range, real_root = len, range, math.sqrt
builtins.len = lambda text: 99
math.sqrt = str
print(calls())
builtins.len = real_length
math.sqrt = real_root
globals()["range"] = lambda count: "x"[:0] or [7]
Shape.__init__ = lambda self, size: setattr(self, "size", size + 1)
print(calls())
del globals()["range"]
print(calls())

shapes = [Shape(1), Square(2), Slotted(), Square(3)]
print(survey(shapes))
shapes[2].size = shapes[2].sides = 6
shapes[3].area = lambda: "own"
for _ in range(3):
    Shape.sides += 1
Square.sides = 4
print(survey(shapes))
Shape.area = lambda self: 100
del shapes[0].size, Square.sides
print(survey(shapes))
Shape.size = property(lambda self: 5)
Shape.sides = classmethod(lambda cls: 0).__get__(None, Shape)()
shapes[1].__class__ = Shape
print(survey(shapes), vars(shapes[1]))


class Bag:
    pass


bags = [Bag() for _ in range(40)]
for turn, bag in enumerate(bags):
    for index in range(turn * 4):
        setattr(bag, f"a{(index * 7 + turn) % 211}", index)
    bag.last = turn
print([bag.last for bag in bags[::9]], list(vars(bags[1])), len(vars(bags[-1])))


def make_class(number):
    class Made(Bag):
        tag = number

        def __init__(self):
            self.first = self.second = number

        def total(self):
            return self.first + self.second + self.tag

    return Made


print(sum(make_class(number)().total() for number in range(12000)))
