# Python 2's built-ins, methods and special method names.
ages = {"ann": 3, "bob": 1}
names = ages.keys()
names.sort(lambda a, b: cmp(b, a))
print names, ages.values() + [0], list(ages.iteritems()), ages.has_key("eve")
print map(None, "ab", [1]), filter(str.isdigit, "a1b2"), zip("a", "b"), reduce(max, [1, 3, 2])
print -7 / 2, 7.0 / 2, 0.1 + 0.2, 010, 10L, `"a"`, 1 <> 2
print "no space after a line break\n",
print (n for n in [4]).next(), iter("x").next()


class Size(object):
    def __init__(self, n):
        self.n = n
        self.next = "an ordinary attribute"

    def __cmp__(self, other):
        return cmp(self.n, other.n)

    def __nonzero__(self):
        return self.n > 0

    def __div__(self, by):
        return self.n / by


print Size(1) < Size(2), Size(1) == Size(1), bool(Size(0)), Size(9) / 2, Size(1).next


class Root:
    side = "root"


class Left(Root):
    pass


class Right(Root):
    side = "right"


class Both(Left, Right):
    pass


print Both.side, isinstance(Both(), Right)

try:
    raise KeyError, (1, 2)
except LookupError, error:
    pass
print error.args
