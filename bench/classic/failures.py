"""Exceptions: raised, caught, passed through `finally` and `with`, and used to end iterators."""


class Rejected(Exception):
    def __init__(self, value):
        super().__init__("rejected")
        self.value = value


class Counted:
    exits = 0

    def __enter__(self):
        return self

    def __exit__(self, kind, error, trace):
        self.exits += 1
        return kind is ZeroDivisionError


class Countdown:
    def __init__(self, start):
        self.left = start

    def __iter__(self):
        return self

    def __next__(self):
        if self.left == 0:
            raise StopIteration
        self.left -= 1
        return self.left


def check(value, depth):
    try:
        if depth:
            return check(value, depth - 1)
        if value % 3 == 0:
            raise Rejected(value)
        return value
    finally:
        value += 1


def main():
    total = 0
    table = {n: n for n in range(0, 100, 2)}
    guard = Counted()
    for n in range(400000):
        try:
            total += check(n, 3)
        except Rejected as error:
            total -= error.value
        try:
            total += table[n % 100]
        except KeyError:
            total += 1
        with guard:
            total += 10 // (n % 5)
        for step in Countdown(4):
            total += step
    print(total, guard.exits)


main()
