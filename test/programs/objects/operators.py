"""Reflected and in-place operators, comparisons, truth, and the errors when nothing applies."""


def attempt(action):
    try:
        print(action())
    except Exception as error:
        print(f"{type(error).__name__}: {error}")


class Left:
    def __add__(self, other):
        print("Left.add")
        return NotImplemented

    def __radd__(self, other):
        return "Left.radd"

    def __iadd__(self, other):
        print("Left.iadd")
        return NotImplemented

    def __rmul__(self, other):
        return "Left.rmul"

    def __lt__(self, other):
        return "Left.lt"


class Right(Left):
    def __radd__(self, other):
        return "Right.radd"

    def __gt__(self, other):
        return "Right.gt"


def add_in_place(left, right):
    left += right
    return left


class Sized:
    def __init__(self, size):
        self.size = size

    def __len__(self):
        return self.size

    def __eq__(self, other):
        return self.size == other


class Wrong:
    def __bool__(self):
        return 1

    def __repr__(self):
        return 1

    def __index__(self):
        return "1"


def delete_first(target):
    del target[0]


for action in [
    lambda: Left() + Right(),
    lambda: Left() + Left(),
    lambda: 1 + Left(),
    lambda: [1] + Left(),
    lambda: "a" * Left(),
    lambda: add_in_place(Left(), 1),
    lambda: add_in_place(Left(), Right()),
    lambda: Left() < Right(),
    lambda: 1 > Left(),
    lambda: Left() <= 1,
    lambda: (Left() == Left(), Left() != Left(), Sized(1) != 1, 2 == Sized(2)),
    lambda: (bool(Sized(0)), not Sized(2)),
    lambda: bool(Sized(-1)),
    lambda: bool(Wrong()),
    lambda: repr(Wrong()),
    lambda: hex(Wrong()),
    lambda: [1] + (2,),
    lambda: "a" + 1,
    lambda: b"a" + "b",
    lambda: 1.5 * "a",
    lambda: None**2,
    lambda: -Left(),
    lambda: print >> 1,
    lambda: Left()[0],
    lambda: Left[0],
    lambda: Left()(),
    lambda: delete_first((1,)),
    lambda: delete_first(None),
    lambda: format(Left(), "5"),
    lambda: ascii("é€😀"),
]:
    attempt(action)
