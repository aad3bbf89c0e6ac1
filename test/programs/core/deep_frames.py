"""Recursion deep enough that frames are set aside, and taken up again in the middle of an expression."""

import sys

sys.setrecursionlimit(10_000)


class Counter:
    def add(self, first, second, third=0):
        return first + second + third


def in_arguments(counter, n):
    return counter.add(n * 0.5, in_arguments(counter, n - 1), third=1) if n else 0


def in_loop(n):
    total = 0
    for step in (3000, 1, 4000):
        if step <= n < 3000:
            total += sum([in_loop(n - step) + each for each in range(1)]) + 1
    return total


def raising(n, log):
    try:
        return raising(n - 1, log) + 1 // (n - 2000) if n else 0
    except ZeroDivisionError:
        return -n
    finally:
        log.append(n)


def yielding(n):
    yield 1 + sum(yielding(n - 1)) if n else 0


log = []
print(in_arguments(Counter(), 3000), in_loop(2500), raising(3000, log), log == list(range(3001)), next(yielding(1500)))
