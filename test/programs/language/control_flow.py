"""Conditions, loops, and every way of leaving `try` and `with`."""

import sys


class Truth:
    def __init__(self, name, value):
        self.name, self.value = name, value

    def __bool__(self):
        print("testing", self.name)
        return self.value

    def __lt__(self, other):
        return self


yes, no = Truth("yes", True), Truth("no", False)
print((no and yes or yes).name, (yes or no).name, not no)
print((no < yes < no).name, (yes < no < yes).name, 1 < 2 in [2] is not None)
if not (no or yes and no) and 1 < 2 <= 2:
    print("taken" if yes else "not taken")

for item in ["a", "z", 1, 1.0, []]:
    try:
        print(item in {"a", "e", 1}, item not in {1, 2})
    except TypeError as error:
        print(error)

for n in range(5):
    while n < 3:
        n += 2
        if n == 3:
            break
    else:
        print("ran out at", n)
        continue
    print("broke at", n)
else:
    print("done")


def leave(how):
    for turn in range(2):
        try:
            try:
                if how == "break":
                    break
                if how == "continue":
                    continue
                if how == "return":
                    return turn
                if how == "raise":
                    raise KeyError(how)
            except KeyError:
                print("handling", repr(sys.exc_info()[1]))
                raise
            else:
                print("no exception")
            finally:
                turn = "changed"
                print("inner", how)
        finally:
            print("outer", sys.exc_info()[0])
    return "end"


for how in ["fall", "break", "continue", "return", "raise"]:
    try:
        print(leave(how))
    except KeyError as error:
        print("caught", error)
    print(sys.exc_info()[0])


def override():
    for _ in range(2):
        try:
            raise ValueError
        finally:
            continue
    try:
        return 1
    finally:
        try:
            return 2
        finally:
            print("last word")


print(override(), sys.exc_info()[0])


class Manager:
    def __init__(self, name, swallow=False):
        self.name, self.swallow = name, swallow

    def __enter__(self):
        print("enter", self.name)
        return self.name

    def __exit__(self, kind, error, traceback):
        print("exit", self.name, kind, sys.exc_info()[0])
        return self.swallow


def managed():
    for turn in range(3):
        with Manager("a", True) as a, Manager("b") as b:
            if turn == 0:
                continue
            if turn == 1:
                raise OSError
            return a + b


print(managed())
with Manager("bad target", True) as (x, y):
    print("not reached")

try:
    try:
        assert 1 > 2, "order"
    except AssertionError as error:
        raise RuntimeError("wrapped") from error
except RuntimeError as error:
    print(repr(error.__cause__), repr(error.__context__))
print("error" in globals())

try:
    try:
        raise ExceptionGroup("all", [KeyError(1), ValueError(2), OSError(3)])
    except* KeyError as group:
        print(repr(group))
    except* ValueError:
        raise TypeError("new")
except ExceptionGroup as group:
    print(repr(group))
