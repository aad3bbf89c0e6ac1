"""Every function of itertools."""

import copy
import itertools as it


def attempt(action):
    try:
        print(repr(action()))
    except Exception as error:
        print(type(error).__name__, error)


def joined(tuples):
    return " ".join("".join(parts) or "-" for parts in tuples)


counter = it.count(1.5, 2)
print(next(counter), counter, it.count(), it.repeat("a", 2), list(it.repeat(0, 3)), list(it.islice(it.cycle("ab"), 5)))
print(list(it.accumulate([1, 2, 3])), list(it.accumulate([2, 3], pow, initial=2)), list(it.accumulate([])))
print(list(it.chain("ab", [1])), list(it.chain.from_iterable(["a", "bc"])), list(it.compress("abc", [1, 0, 1])))
print(list(it.takewhile(bool, [1, 0, 2])), list(it.dropwhile(bool, [1, 0, 2])), list(it.filterfalse(None, [1, 0])))
print(list(it.starmap(divmod, [(7, 2)])), list(it.pairwise("abc")), list(it.zip_longest("ab", "x", fillvalue=0)))

source = iter(range(20))
print(list(it.islice(source, 2)), list(it.islice(source, 1, 6, 3)), list(it.islice(source, 3, 3)), next(source))
print([(key, "".join(run)) for key, run in it.groupby("aAbccC", str.lower)], [key for key, _ in it.groupby([1, 1, 2])])
print([list(run) for _, run in list(it.groupby("aabb"))])
ahead, behind = it.tee(n * n for n in range(4))
print(next(ahead), list(behind), list(ahead), it.tee([], 0))

for size in range(6):
    print(joined(it.permutations("abcd", size)))
    print(joined(it.combinations("abcd", size)), "|", joined(it.combinations_with_replacement("ab", size)))
print(joined(it.product("ab", "xyz")), joined(it.product("01", repeat=3)), list(it.product()), list(it.product("a", "")))
print(joined(it.permutations("abc")), list(it.combinations_with_replacement("", 1)))
print(type(it.chain()).__name__, isinstance(it.product(), it.product), it.chain)

attempt(lambda: it.islice("a", -1))
attempt(lambda: it.islice("a", -1, 1))
attempt(lambda: it.islice("a", 0, 1, 0))
attempt(lambda: it.combinations("a", -1))
attempt(lambda: it.count("a"))
attempt(lambda: it.cycle(5))
print(copy.copy(it.count(5)), copy.deepcopy([it.count(0.5, 2)]))
