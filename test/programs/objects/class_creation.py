"""Metaclasses, resolution orders and the hooks that run when a class is made."""


def attempt(action):
    try:
        print(action())
    except Exception as error:
        print(f"{type(error).__name__}: {error}")


class Meta(type):
    @classmethod
    def __prepare__(mcs, name, bases, **options):
        print("prepare", name, options)
        return {"injected": 1}

    def __new__(mcs, name, bases, namespace, **options):
        print("new", list(namespace))
        return super().__new__(mcs, name, bases, namespace, **options)

    def __call__(cls, *args):
        print("call", args)
        return super().__call__(*args)

    def __len__(cls):
        return 3

    @property
    def title(cls):
        return cls.__name__.upper()


class Named:
    def __set_name__(self, owner, name):
        print("named", owner.__name__, name)


class Base(metaclass=Meta):
    def __init_subclass__(cls, flavour=None):
        print("subclass", cls.__name__, flavour)


class Child(Base, flavour="mint"):
    field = Named()

    def __init__(self, value):
        super().__init__()
        self.value = value


print(Child(4).value, len(Child), Child.title, Child.injected, type(Child), Base.__subclasses__())
attempt(lambda: Child(1).title)

A = type("A", (), {"x": 1})
B = type("B", (A,), {})
C = type("C", (A,), {"x": 2})
D = type("D", (B, C), {})
print([cls.__name__ for cls in D.__mro__], D().x, D.__bases__, D.__base__, D.__module__)
print(list(vars(A)), A.__dict__["x"], "x" in vars(B), vars(A)["__dict__"])
attempt(lambda: type("E", (A, B), {}))
attempt(lambda: type("E", (A, A), {}))
attempt(lambda: type("E", (int, str), {}))
attempt(lambda: type("E", (bool,), {}))
attempt(lambda: type("E", (Base, type("Other", (type,), {})("F", (), {})), {}))
attempt(lambda: type("E", (), {}, colour=1))
attempt(lambda: type("E", ()))
attempt(lambda: A(1))
attempt(lambda: setattr(int, "x", 1))
attempt(lambda: object.__new__(int))


class Point:
    __slots__ = ("y", "x", "__secret")

    def __eq__(self, other):
        return True


point = Point()
point.x = 1
print(list(vars(Point)), Point.x, Point.__hash__)
attempt(lambda: point.y)
attempt(lambda: setattr(point, "z", 1))
attempt(lambda: vars(point))
attempt(lambda: hash(point))
attempt(lambda: type("E", (), {"__slots__": ("x",), "x": 1}))


class Stand:
    def __mro_entries__(self, bases):
        return (C,)


class Resolved(Stand()):
    pass


print(Resolved.__bases__, type(Resolved.__orig_bases__[0]).__name__)
thing = B()
thing.__class__ = C
print(thing.x, isinstance(thing, (int, (C,))), issubclass(D, A | None))
Resolved.__bases__ = (B,)
Resolved.__name__ = "Renamed"
print(Resolved.x, Resolved.__name__, Resolved)
A.__abstractmethods__ = frozenset({"run", "eat"})
attempt(A)
