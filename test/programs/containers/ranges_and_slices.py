"""Ranges, small and huge, and slice objects."""


def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


evens = range(0, 20, 2)
print(evens, len(evens), evens[3], evens[-1], evens[2:8:3], evens[::-1], list(reversed(evens)), evens.stop)
print(4 in evens, 5 in evens, 4.0 in evens, evens.index(6), evens.count(6), bool(range(0)), range(True))
print(range(0) == range(5, 2), range(1, 2, 5) == range(1, 2), evens != range(20), {range(3): 1}[range(0, 3, 1)])
print(sum(range(10**5)), min(range(5, 0, -2)), list(range(5, -5, -4)), list(range(3, 3)))

huge = range(10**20, 10**21, 10**19)
print(len(huge), huge[-1], huge[1:3], list(huge[:2]), next(reversed(huge)), 10**20 + 1 in huge)
print(list(range(2**53 - 1, 2**53 + 2)), [n for n in range(-(2**63) - 1, -(2**63) + 1)])

part = slice(1, None, -2)
print(part, part.start, part.stop, part.step, part.indices(5), slice(3), slice(-9, 9).indices(4))
print(slice(1, 2) == slice(1, 2, None), slice(1, 2) < slice(1, 3), slice(None).indices(10**20))

attempt(lambda: range())
attempt(lambda: range(1.5))
attempt(lambda: range(1, 2, 0))
attempt(lambda: evens[10])
attempt(lambda: evens["0"])
attempt(lambda: evens.index(5))
attempt(lambda: len(range(10**20)))
attempt(lambda: slice(1, 2, 3, 4))
attempt(lambda: part.indices(-1))
attempt(lambda: hash(part))
