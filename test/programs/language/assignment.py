"""Assignment in all its forms, `del`, and the order in which their parts are evaluated."""


def note(value):
    print("evaluating", value)
    return value


class Box:
    def __getitem__(self, key):
        print("get", key)
        return 1

    def __setitem__(self, key, value):
        print("set", key, value)

    def __delitem__(self, key):
        print("del", key)


def order():
    box = Box()
    box[note("key")] = box[note("other")] = note("value")
    box[note("once")] += note(2)
    box[1:2, ::3] = box[...]
    del box[note(1)], (box[2], [box[:]])
    print({note("k"): note("v"), **{"m": 0}}, [note(1), *"ab", note(2)], {*range(2), 5})


def swaps(a, b, c):
    a, b = b, a
    a, b, c = c, a + b, a
    print(a, b, c)
    items = [0, 1, 2]
    i = 0
    i, items[i] = 2, 9
    print(i, items)
    (a, b), c = "xy", a
    print(a, b, c)
    pair = a, pair = [1, 2]
    print(a, pair)
    items = [1, 2]
    items[1], items[0] = items
    print(items)


def stars():
    first, *rest = range(4)
    *most, last = "abc"
    [a, (b, *c), *d] = 1, (2, 3, 4)
    () = []
    print(first, rest, most, last, a, b, c, d)
    for source in ([1], iter([1, 2, 3]), None):
        try:
            a, b = source
        except (ValueError, TypeError) as error:
            print(error)


def walrus(n):
    print(n + (n := 10) + n, [n, n := 1, n], n < (n := 5) < n + 1)
    n += (n := 100)
    print(n, [last := x * 2 for x in range(3)], last)
    print(any((found := x) > 1 for x in range(5)), found)


def unbinding(flag):
    if flag:
        value = 1
    for _ in range(2):
        try:
            print(value)
            del value
        except UnboundLocalError as error:
            print(error)


def in_place():
    shared = items = [1]
    items += (2,)
    number = 7
    number //= 2
    number **= 3
    number <<= 2
    number ^= 5
    number %= 50
    print(shared, number)


order()
swaps(1, 2, 3)
stars()
walrus(1)
unbinding(True)
unbinding(False)
in_place()

count: int = 3
planned: "list[str]"
(hidden): int = 4
print(__annotations__, count, hidden, __doc__[:10])
del count
try:
    del count
except NameError as error:
    print(error)
