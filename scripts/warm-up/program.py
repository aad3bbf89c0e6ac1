"""The build runs this and saves the bytecode of whatever it used: the parser, the compiler and both tiers."""

import math


class Point:
    def __init__(self, x, y=0.0):
        self.x = x
        self.y = y

    def __add__(self, other):
        return Point(self.x + other.x, self.y + other.y)

    @property
    def size(self):
        return math.sqrt(self.x * self.x + self.y**2)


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


total = Point(0.5)
seen = set()
while len(seen) < 400:
    total += Point(1.5, y=2.0)
    first, second = len(seen), min(total.size, 3.0)
    if (first, second) not in seen:
        seen.add((first, second))
words = [str(number & 7) for number in evens(2000)]
print(f"{total.size:.2f}", "%d" % sum(n for n in evens(900)), tally(" ".join(words).split())[:2])
