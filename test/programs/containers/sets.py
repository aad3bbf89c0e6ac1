"""Sets and frozensets: methods, operators and their errors."""


def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


odd, low = {1, 3, 5, 7}, frozenset(range(4))
print(odd | low, low | odd, odd & low, odd - low, low ^ odd, set(), frozenset(), odd.union([9], (11,)))
print(odd.intersection(range(4), [3]), odd.difference([1], {3: 0}), odd.symmetric_difference([1, 2]))
print(odd < odd, odd <= odd, {1} < odd, odd >= {9}, low == {0, 1, 2, 3}, odd.issubset(range(9)), odd.isdisjoint([2]))
alias = odd
odd |= {9}
odd -= {1}
odd &= set(range(8))
odd ^= {0, 3}
odd.discard(100)
print(alias, odd.pop(), alias, {1, 1.0, True}, {*"a", *["a"]})

nested = {low}
print({0, 1, 2, 3} in nested, nested, {low: 1}[frozenset([3, 2, 1, 0])], low.copy() is low)
nested.remove({0, 1, 2, 3})


class Residue:
    def __init__(self, number):
        self.number = number

    def __hash__(self):
        return self.number % 2

    def __eq__(self, other):
        return self.number % 10 == other.number % 10

    def __repr__(self):
        return f"r{self.number}"


first, second = {Residue(n) for n in range(0, 30, 2)}, set(map(Residue, [14, 5, 18]))
print(first, first & second, first - second, len(first | second), len(first ^ second), second <= first)
print(frozenset(first) == frozenset(map(Residue, range(10, 20, 2))), Residue(104) in first)


class Tags(set):
    pass


print(Tags([1]), Tags(), type(Tags([1]) | {2}).__name__, Tags([1]) == {1})


def shrink_while_iterating():
    for member in alias:
        alias.remove(member)


attempt(shrink_while_iterating)
attempt(lambda: set().pop())
attempt(lambda: odd.remove("absent"))
attempt(lambda: odd.add([]))
attempt(lambda: set([[]]))
attempt(lambda: odd | [1])
attempt(lambda: hash(odd))
attempt(lambda: set.add(low, 1))
attempt(lambda: low.add(1))
