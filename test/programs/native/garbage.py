"""What is still in use survives many collections, wherever it is held."""


class Link:
    def __init__(self, value, following):
        self.value = value
        self.following = following


def churn(rounds):
    for turn in range(rounds):
        waste = [str(turn) * 500, [None] * 3000, bytes(20000), 7**300 + turn]
    return len(waste)


def counter():
    held = [f"held {number}" for number in range(3)]

    def read():
        return held

    return read


def suspended():
    local = {"key": ("tuple", 1e100 * 3, 10**30 + 1)}
    yield
    yield local


def on_the_stack(depth):
    mine = [f"frame {depth}"]
    below = on_the_stack(depth - 1) if depth else [churn(400)]
    return mine + below[-1:]


chain = None
for number in range(100000):
    chain = Link(number * 1e50, chain)
table = {f"key {number}": [number] for number in range(30000)}
closure, generator = counter(), suspended()
next(generator)
grown = []
for number in range(200000):
    grown.append((number,))
Link.shared = [f"in the class {len(grown)}"]

try:
    raise ValueError([f"in the exception {len(table)}"])
except ValueError as error:
    print(on_the_stack(50), churn(800), error)

length = 0
while chain.following:
    chain = chain.following
    length += 1
print(length, chain.value, closure(), next(generator), Link.shared)
print(all(table[f"key {number}"] == [number] for number in range(30000)), sum(item for (item,) in grown))
