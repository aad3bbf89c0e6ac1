"""The `match` statement."""


class Point:
    __match_args__ = ("x", "y")

    def __init__(self, x, y):
        self.x, self.y = x, y


class Limits:
    TOP = 100


def describe(subject):
    match subject:
        case None | True:
            return "singleton"
        case 0 | -1.5 | 1 + 2j | "text" | b"bytes":
            return "literal"
        case Limits.TOP:
            return "the top"
        case []:
            return "empty"
        case [only]:
            return f"just {only}"
        case ["add", *numbers] if all(isinstance(n, int) for n in numbers):
            return sum(numbers)
        case [("up" | "down") as way, n] | [n, "to", way]:
            return way, n
        case [first, *_, [inner, _]]:
            return first, inner
        case [*_]:
            return "some sequence"
        case {"kind": "point", "at": Point(0, y=y), **rest}:
            return y, rest
        case {}:
            return "some mapping"
        case Point(x, y) if x == y:
            return "diagonal"
        case Point(x=int(x)):
            return "x", x
        case str() | float():
            return "other scalar"
        case _:
            return "unknown"


for subject in [
    None,
    1,
    False,
    1 + 2j,
    100,
    (),
    range(1),
    ["add", 1, 2],
    ["add", "x"],
    ("up", 3),
    [4, "to", "left"],
    [1, 2, 3, (4, 5)],
    {"kind": "point", "at": Point(0, 7), "extra": 1},
    {"kind": "point"},
    Point(2, 2),
    Point(2, 3),
    Point("a", 3),
    "ab",
]:
    print(describe(subject))

a = b = "untouched"
match [1, 2]:
    case [a, 3]:
        pass
    case [b, _] if b > 5:
        pass
print(a, b)

try:
    match Point(1, 2):
        case Point(1, 2, 3):
            pass
except TypeError as error:
    print(error)
