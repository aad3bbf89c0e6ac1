"""Code that the optimiser has expectations of, before and after they stop being true."""


def scale(value, by=2, *, offset=0):
    return value * by + offset


class Point:
    def __init__(self, x, y=5):
        self.x = x
        self.y = y

    def shifted(self, by=1):
        return self.x + by

    def twice(self):
        return self.shifted(by=2) + self.shifted()

    @staticmethod
    def origin(x=0):
        return Point(y=0, x=x)

    @classmethod
    def unit(cls, y=1):
        return cls(1, y)


def attempt(action):
    try:
        return [action() for _ in range(3)][-1]
    except (TypeError, AttributeError) as error:
        return f"{type(error).__name__}: {error}"


def show(title):
    print(title)
    print(" ", attempt(lambda: (scale(1), scale(offset=3, value=2), scale(1, 4))))
    print(" ", attempt(lambda: (Point(1).y, Point(y=2, x=3).twice())))
    print(" ", attempt(lambda: (Point.origin(x=4).x, Point.unit().y, Point.shifted(Point(7)))))


show("as written")
scale.__defaults__ = (10,)
scale.__kwdefaults__ = {"offset": 100}
Point.__init__.__defaults__ = (6,)
show("other defaults")
scale.__defaults__ = None
Point.__init__.__defaults__ = None
show("no defaults")
Point.__init__.__defaults__ = (5,)
globals()["scale"] = lambda *args, **keywords: (args, keywords)
Point.shifted = staticmethod(lambda by=20: 20)
show("other functions")

point = Point(1)
del point.x
print(attempt(lambda: point.x))
point.shifted = lambda by=7: by
print(attempt(point.twice))
globals()["Point"] = Point.__init__
show("the initialiser in place of its class")
