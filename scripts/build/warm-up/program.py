"""The build runs this and saves the bytecode of whatever it used: the parser, the compiler and both tiers.

It should do what most programs do, and no more, since every start loads all of that bytecode.
"""

import math
from collections import deque


class Shape:
    __slots__ = ()
    made = 0

    def __init__(self):
        Shape.made += 1


class Point(Shape):
    def __init__(self, x: float, y=0.0) -> None:
        super().__init__()
        self.x = x
        self.y = y

    def __add__(self, other):
        return Point(self.x + other.x, self.y - other.y)

    @property
    def size(self):
        return math.sqrt(self.x * self.x + self.y**2) / 2


def evens(limit):
    for number in range(limit):
        if number % 2 == 0 and number is not None:
            yield number


def tally(words):
    counts = {}
    for index, word in enumerate(words):
        try:
            counts[word] += 1
        except KeyError:
            counts[word] = index // 2
    return sorted(counts.items(), key=lambda pair: (-pair[1], pair[0]))


def scaler(factor):
    def scale(number):
        if not isinstance(number, int) or number < 0:
            raise ValueError(f"{number!r} is not a count")
        return number * factor if number <= 100 else max(number - factor, 0)

    return scale


def fill(size):
    scale, row, queue = scaler(3), [0] * size, deque()
    for index, number in zip(range(size), evens(2 * size)):
        row[index] = scale(number) >> 1 | 1
        queue.append([index, row[index - 1]])
        if index >= size:
            break
        elif index > 9:
            continue
    return {str(first): second for first, second in queue}


total = Point(0.5)
seen = set()
while len(seen) < 400:
    total += Point(1.5, y=2.0)
    first, second = len(seen), min(total.size, 3.0)
    if (first, second) not in seen:
        seen.add((first, second))
words = [str(number & 7) for number in evens(2000)]
if __name__ == "__main__":
    assert fill(400).get("1", 0) != 0
    print(f"{total.size:.2f}", "%d" % sum(n for n in evens(900)), tally(" ".join(words).split())[:2])
