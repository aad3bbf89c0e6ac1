"""Hashes of numbers and tuples, and the order in which sets of them come out after any mix of operations."""

for value in [-1, 2**40, -(2**52), 2**61, -(2**70), 0.5, 1e100, (), (1, -1), (2**45, (0.25, True)), frozenset()]:
    print(value, hash(value), hash((value, 7)), hash(frozenset([value, 3])))
print({100, 8, 16, 0}, {5, 13, 21, 29, 37, 45}, {(0, 1), (1, 0), (-1, 0), (0, -1)}, {-3, 2.5, 10**20}, {8, 0})

state = 1


def draw(limit):
    global state
    state = (state * 1103515245 + 12345) % 2**31
    return state // 256 % limit


def members(kind):
    makers = [
        lambda: draw(40),
        lambda: draw(600) - 300,
        lambda: (draw(6), draw(6) - 3),
        lambda: draw(30) << draw(64),
        lambda: draw(50) / 4,
    ]
    return [makers[kind]() for _ in range(draw(draw(70) + 1))]


operations = [
    lambda a, b: a | b,
    lambda a, b: a & b,
    lambda a, b: a - b,
    lambda a, b: a ^ b,
    lambda a, b: a.copy(),
    lambda a, b: set(frozenset(b)),
    lambda a, b: a.union(list(b)),
    lambda a, b: a.union(dict.fromkeys(b)),
    lambda a, b: a.intersection(list(b)),
    lambda a, b: a.difference(list(b)),
    lambda a, b: a.symmetric_difference(list(b)),
    lambda a, b: a.update(b) or a,
    lambda a, b: a.intersection_update(b) or a,
    lambda a, b: a.difference_update(b) or a,
    lambda a, b: a.symmetric_difference_update(b) or a,
    lambda a, b: [a.discard(item) if item in a else a.add(item) for item in b] and a or a,
    lambda a, b: [a.pop() for _ in range(len(a) // 2)] and a or a,
    lambda a, b: dict.fromkeys(a).keys() & dict.fromkeys(b).keys(),
    lambda a, b: dict.fromkeys(a).keys() | dict.fromkeys(b).keys(),
    lambda a, b: dict.fromkeys(a).keys() - b,
]

for number, operation in enumerate(operations):
    digest = 0
    for trial in range(60):
        current = set(members(trial % 5))
        for _ in range(3):
            current = operation(current, set(members(trial % 5)))
            for member in members(trial % 5)[:4]:
                current.add(member)
            digest = hash((digest, tuple(current)))
    print(number, digest)
