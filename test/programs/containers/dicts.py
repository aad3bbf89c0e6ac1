"""Dicts and their views, with plain keys and with keys that define their own equality."""


def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


table = dict([("b", 1)], a=2) | {1: "int", (1, 2): "pair", None: 0}
table[1.0] = "float"
table.update({"c": 3}, d=4)
table |= [("e", 5)]
print(table, table[True], table.get("z"), table.get("z", 0), table.setdefault("a", 9), table.setdefault("f"))
print(table.pop("b"), table.pop("b", "gone"), table.popitem(), list(reversed(table)), {**table, "a": 0}["a"])
print(dict.fromkeys("ab", 0), {1: 2, 3: 4} == {3: 4, 1: 2.0}, {1: [1]} != {1: [2]}, table.copy() == table)

small = {1: 10, 2: 20, 3: 30}
keys, values, pairs = small.keys(), small.values(), small.items()
small[4] = 40
print(keys, values, pairs, len(keys), 4 in keys, 40 in values, (4, 40) in pairs, (4, 0) in pairs, keys.mapping)
print(keys & {1, 9}, keys | [9], keys - {1}, keys ^ {1, 9}, {1, 9} - keys, keys == {1, 2, 3, 4}, keys > {1})
print(sum(values), max(pairs), list(reversed(pairs)), keys.isdisjoint([0]), type(iter(pairs)).__name__)

cache = {}
for number in range(5000):
    cache[number if number % 3 else str(number)] = number
    if len(cache) > 50:
        del cache[next(iter(cache))]
print(len(cache), list(cache)[:4], sum(cache.values()), 4999 in cache, "4998" in cache, 10 in cache)
while len(cache) > 2:
    cache.popitem()
print(cache)


class Name:
    def __init__(self, text):
        self.text = text

    def __hash__(self):
        return hash(self.text.lower())

    def __eq__(self, other):
        return self.text.lower() == getattr(other, "text", other).lower()

    def __repr__(self):
        return f"Name({self.text})"


names = {"ann": 1, Name("Bob"): 2, (Name("Cy"), 0): 3}
names[Name("ANN")] += 10
names["bob"] += 10
print(names, names["cy", 0], names.pop(Name("BOB")), names.setdefault(Name("Di"), 4), names == dict(names.items()))


class Defaults(dict):
    def __missing__(self, key):
        return key * 2


print(Defaults(a=1)["b"], Defaults().get("b"), type(Defaults.fromkeys("a")).__name__, type(Defaults().copy()).__name__)
loop = {}
loop["self"] = loop
print(loop)


def grow_while_iterating():
    for key in small:
        small[key + 100] = 0


attempt(grow_while_iterating)
attempt(lambda: small["absent"])
attempt(lambda: small.pop((1, 2)))
attempt(lambda: small[[]])
attempt(lambda: {}.get({}))
attempt(lambda: {}.popitem())
attempt(lambda: dict([1]))
attempt(lambda: dict(["abc"]))
attempt(lambda: dict(1, 2))
attempt(lambda: {**[]})
attempt(lambda: hash(keys))
attempt(lambda: keys[0])
