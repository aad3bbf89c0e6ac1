"""Backtracking with a recursive generator: good for :step, :frames and :profile."""

SIZE = 8


def is_safe(placed, column):
    row = len(placed)
    return all(other != column and abs(other - column) != row - index for index, other in enumerate(placed))


def solutions(placed=()):
    if len(placed) == SIZE:
        yield placed
        return
    for column in range(SIZE):
        if is_safe(placed, column):
            yield from solutions((*placed, column))


found = list(solutions())
for column in found[0]:
    print(" ".join("Q" if each == column else "." for each in range(SIZE)))
print(len(found), "solutions")
