"""Closures, class bodies, comprehensions, private names and `super`."""

x = "global"


def counter():
    count = 0

    def step(by=1):
        nonlocal count
        count += by
        return count

    return step


step = counter()
print(step(), step(5), counter()(), step.__qualname__)


def layers():
    x = "enclosing"
    y = "enclosing"

    class Middle:
        before = x, y
        x = "class"
        inside = [x for _ in range(1)]
        iterable = [each for each in [x]]

        def method(self):
            return x

    def rebind():
        global x
        x = "rebound"
        return lambda: x

    return Middle.before, Middle.inside, Middle.iterable, Middle().method(), rebind()(), x


print(layers())


def comprehensions(i):
    late = [lambda: i for i in range(3)]
    rounds = [[lambda: j for j in range(n)] for n in (1, 2)]
    print(i, [f() for f in late], [[f() for f in row] for row in rounds])
    print({a: b for a, b in zip("ab", range(2))}, {a % 2 for a in range(5)})
    print([(a, b) for a in range(3) if a for b in range(a) if a != b + 2])
    print(late[0].__qualname__, (i for i in ()).__qualname__)
    source = [1, 2]
    lazy = (item * i for item in source)
    source, i = [], 10
    print(list(lazy))


comprehensions("kept")


def declared_late():
    try:
        global caught
        raise KeyError
    except KeyError as caught:
        print("caught" in globals())


declared_late()


def empty_cell():
    def read():
        return later

    for attempt in (read, lambda: missing):
        try:
            attempt()
        except NameError as error:
            print(error)
    later = 1
    print(sorted(locals()))


empty_cell()


class Base:
    __secret = "hidden"

    def describe(self, __detail=0):
        self.__seen = __detail
        return "base " + self.__secret

    @classmethod
    def make(cls):
        return cls.__name__


class Derived(Base):
    """Documented."""

    size: int = 1
    names = sorted(name for name in locals() if not name.startswith("__"))

    def describe(self):
        keep = lambda: self
        parent = super()
        return super().describe(1), parent.describe(*[2]), __class__.__name__, keep() is self

    @classmethod
    def make(cls):
        return "made " + super().make()


derived = Derived()
print(derived.describe(), Derived.make(), vars(derived))
print(Derived.__doc__, Derived.__annotations__, Derived.names, Derived.__module__)
