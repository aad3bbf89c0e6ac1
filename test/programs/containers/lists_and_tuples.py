"""Lists and tuples: methods, slices, operators and their errors."""


def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


class Three:
    def __index__(self):
        return 3


items = list(range(10))
print(items[2:5], items[::-3], items[-3:], items[8:2:-2], items[5:2], items[-(10**30) : 10**30 : 4], items[Three() :])
items[1:3] = "abc"
items[::4] = (None, None, None)
del items[-2], items[1::3]
items[len(items) :] = iter([7, 7])
items[:0] = items
print(items, items.count(7), items.index(7), items.index(7, -2), items[Three()], items[True])
items.insert(-100, "first")
items.insert(100, "last")
items.remove(None)
items.reverse()
print(items.pop(), items.pop(0), items.pop(-2), items)

alias = items = [1, 2]
items += range(2)
items *= 2
items.extend(items)
print(alias is items, alias, 2 * [0], [1] * -1, (1, 2) * 2, (1,) + (2,), [*"ab", *{3: 4}], (*items[:2], 5))
first, *middle, last = "spread"
print(first, middle, last, tuple(b"ab"), (5, 6, 5).index(5, 1), (5, 6, 5).count(5.0))

queue = list(range(100))
for step in range(1000):
    queue.append(queue.pop(0) + 1)
print(queue[:3], len(queue))

nan = float("nan")
print([1, 2] < [1, 2, 0], (1, None, 2) < (1, None, 3), [nan] == [nan], nan in [nan], (1, 2.0) == (True, 2), [] == ())
loop = [1]
loop.append((loop,))
print(loop, loop[1], loop == loop)

attempt(lambda: items[99])
attempt(lambda: ()[0])
attempt(lambda: items["0"])
attempt(lambda: items[10**30])
attempt(lambda: items[::0])
attempt(lambda: items["a":])
attempt(lambda: items.__setitem__(99, 0))
attempt(lambda: items.__setitem__(slice(None, None, 2), [1]))
attempt(lambda: items.__setitem__(slice(1), 5))
attempt(lambda: items.index("x"))
attempt(lambda: items.remove("x"))
attempt(lambda: (1,).index(2))
attempt(lambda: [].pop())
attempt(lambda: items.pop(99))
attempt(lambda: [1] + (2,))
attempt(lambda: [1] * 2.0)
attempt(lambda: [1] < ["a"])
attempt(lambda: [*5])
attempt(lambda: list.__len__(1))
attempt(lambda: hash((1, [])))
attempt(lambda: [0] * 10**15)
attempt(lambda: list(range(10**15)))


class Stack(list):
    def __getitem__(self, index):
        return "peek", super().__getitem__(index)


class Point(tuple):
    def __new__(cls, x, y):
        return super().__new__(cls, (x, y))


stack = Stack("ab")
stack += "c"
print(stack, stack[0], type(stack).__name__, type(stack + []).__name__, stack == ["a", "b", "c"], len(stack))
print(Point(1, 2), Point(1, 2) < (1, 3), {(1, 2): "found"}[Point(1, 2)], sorted([Point(2, 0), Point(1, 5)]))


class Clearing:
    def __eq__(self, other):
        victim.clear()
        return False


victim = [Clearing(), 1, 2]
print(2 in victim, victim)

left, right = [], []
for _ in range(300):
    left, right = [left], [right]
print(left == right, left < right)

# Near the end of a list items are shifted one by one, and further in all at once.
for size in (0, 1, 16, 17, 18, 40):
    shifted = list(range(size))
    for index in (0, 1, -1, -17, 17, 99, -99):
        shifted.insert(index, str(index))
    print([shifted.pop(index) for index in (0, 1, -2, len(shifted) // 3)], shifted[:3], shifted[-3:], len(shifted))

# One call site meets bound methods of several types, and arguments that their shortcuts refuse.
taken = []
for take, key in [([1, 2].pop, 0), ({"a": 1}.pop, "a"), ([3].pop, 0), ([4].pop, False), ([].pop, 0), ({}.pop, 1)] * 2:
    try:
        taken.append(take(key))
    except LookupError as error:
        taken.append(repr(error))
print(taken)
