"""The iteration protocols and the built-ins that use them."""


def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


class Countdown:
    """An iterator without `__iter__`."""

    def __init__(self, count):
        self.count = count

    def __next__(self):
        if self.count == 0:
            raise StopIteration
        self.count -= 1
        return self.count


class Launch:
    def __iter__(self):
        return Countdown(3)


class Squares:
    def __len__(self):
        return 4

    def __getitem__(self, index):
        if index >= 4:
            raise IndexError
        return index * index


def letters():
    yield from "xyz"
    return "end"


for make in [lambda: [3, 1, 2], lambda: "ab\U0001f600", lambda: {4: 0, 5: 0}, Launch, Squares, letters]:
    print(list(enumerate(make(), 1)), list(zip(make(), range(2))), list(map(str, make())), list(filter(None, make())))
    print(sorted(make(), reverse=True), min(make()), max(make(), key=str), any(make()), all(make()), "x" in make())
print(list(reversed(Squares())), list(reversed("abc")), list(reversed((1, 2))), list(map(pow, [2, 3], Launch())))
print([type(it).__name__ for it in (iter([]), iter(()), iter(range(1)), iter({1}), iter(Squares()), reversed([]))])
print([type(it).__name__ for it in (zip(), zip(letters()), enumerate(letters()), map(abs, ""), filter(None, ""))])
print(list(iter([1, 2, 0, 3].pop, 2)), next(iter([]), "default"), list(zip(*[iter(range(7))] * 3)))
print(sum([0.5, 1, True]), sum([[1], [2]], []), sum([2**53, 2**62, 2**62]), max([], default=0), min(2, 1.0, 1), max("a", "b"))

shared = iter(range(6))
for item in shared:
    print(item, next(shared), shared.__length_hint__())
growing = [1]
walker = iter(growing)
growing.append(2)
print(list(walker), growing.append(3), list(walker))


class Numbered(enumerate):
    def __next__(self):
        return "#%d %s" % super().__next__()


print(list(Numbered("ab")), list(map(next, [iter("a"), iter(""), iter("b")])))


def unpack_pair(source):
    first, second = source
    return first, second


def unpack_ends(source):
    first, *_, last = source
    return first, last


class BadLength:
    def __len__(self):
        return -1


finished = letters()
print(next(finished), next(finished), next(finished))
attempt(lambda: next(finished))
for wrap in (enumerate, zip, lambda source: map(str, source)):
    wrapper = wrap(letters())
    attempt(lambda: [next(wrapper) for _ in range(4)])
attempt(lambda: next(iter([])))
attempt(lambda: next([]))
attempt(lambda: iter(5))
attempt(lambda: 1 in 5)
attempt(lambda: len(5))
attempt(lambda: len(BadLength()))
attempt(lambda: reversed({1}))
attempt(lambda: list(zip("ab", "a", strict=True)))
attempt(lambda: list(zip("a", "a", "ab", strict=True)))
attempt(lambda: map(abs))
attempt(lambda: min([]))
attempt(lambda: max(1, "a"))
attempt(lambda: max(1, 2, default=0))
attempt(lambda: sum(["a"], ""))
for source in (5, "a", "abc", {1, 2}):
    attempt(lambda: unpack_pair(source))
    attempt(lambda: unpack_ends(source))


# A subclass is measured and walked as its built-in type is, until it says otherwise.
class Stack(list):
    pass


stack = Stack("abc")
print(len(stack), [*stack], list(enumerate(stack)), list(zip(stack, stack)), bool(stack), bool(Stack()))
Stack.__len__ = lambda self: 0
Stack.__iter__ = lambda self: iter("xy")
print(len(stack), [*stack], list(enumerate(stack)), list(zip(stack, stack)), bool(stack), list(reversed(stack)))
