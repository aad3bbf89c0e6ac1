"""Constant expressions, and tests of classes, give what they would have given at run time."""


def numbers():
    print(-7 // 2, 7 // -2, -7 % 3, 7 % -3, -9 >> 1, -6 & 11, -6 | 1, 6 ^ -1, ~(5 % 3))
    print(0.1 + 0.2, 1 / 3, 0 / -5, -(0.5 * 0.0), 1e308 * 10.0, 2**-1, (1.5 * 2) + (2.5 * 3))
    print(9007199254740993 / 1, 9007199254740993 + 0.0, 9007199254740993 == 9007199254740992.0, 1 < 2.5)
    first = second = 7 // 2
    print(first, second, "ab" * 2 + "c", "x" * -1, len("xy" * 1000), 1.5 * 2 if first else 2 / 4)


def failures():
    for action in (lambda: 1 / 0, lambda: 1 // 0, lambda: 1.0 / 0.0, lambda: 1 << -1, lambda: "a" + 1, lambda: ~1.5):
        try:
            action()
        except (ArithmeticError, TypeError, ValueError) as error:
            print(type(error).__name__, error)


class Shape:
    pass


class Square(Shape):
    pass


class Welcoming(type):
    def __instancecheck__(cls, instance):
        return True


class Anything(metaclass=Welcoming):
    pass


def classes():
    for item in [Shape(), Square(), 3, None]:
        if isinstance(item, Square):
            print("square", end=" ")
        print(isinstance(item, Shape), not isinstance(item, Shape), isinstance(item, Anything))


numbers()
failures()
classes()
