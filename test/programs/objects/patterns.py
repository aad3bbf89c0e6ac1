"""Which subjects the sequence, mapping and class patterns accept."""

from collections import deque
from collections.abc import Mapping, Sequence


def attempt(action):
    try:
        print(action())
    except Exception as error:
        print(f"{type(error).__name__}: {error}")


class Point:
    __match_args__ = ("x", "y")

    def __init__(self, x, y):
        self.x = x
        self.y = y


class Pair(Sequence):
    def __len__(self):
        return 2

    def __getitem__(self, index):
        return "ab"[index]


@Mapping.register
class Settings:
    def __len__(self):
        return 1

    def get(self, key, default):
        return "dark" if key == "theme" else default


def describe(subject):
    match subject:
        case Point(0, y=y):
            return f"on the axis at {y}"
        case Point(x, y):
            return f"point {x} {y}"
        case [first, *rest]:
            return f"sequence {first} {rest}"
        case {"theme": theme}:
            return f"theme {theme}"
        case {"a": 1, **rest}:
            return f"mapping {rest}"
        case str(text) | bytes(text):
            return f"text {text}"
        case int(real=number):
            return f"number {number}"
    return "other"


for subject in [Point(0, 1), Point(2, 3), range(3), deque([1]), Pair(), Settings(), {"a": 1, "b": 2}, "ab", 4, {1}]:
    print(describe(subject))


def three_parts(cls, subject):
    match subject:
        case cls(_, _, _):
            pass


def twice(subject):
    match subject:
        case Point(_, x=_):
            pass


attempt(lambda: three_parts(Point, Point(1, 2)))
attempt(lambda: three_parts(int, 1))
attempt(lambda: three_parts(len, 1))
attempt(lambda: twice(Point(1, 2)))
