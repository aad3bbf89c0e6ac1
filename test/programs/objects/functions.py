"""What functions and methods tell of themselves, and the messages for arguments that do not fit."""


def attempt(action):
    try:
        print(action())
    except Exception as error:
        print(f"{type(error).__name__}: {error}")


def sample(a, b: int, /, c, d=4, *, e, f=6) -> str:
    "A sample."
    total = a + b
    return total, c, d, e, f


def outer(x):
    def inner(*args, **options):
        return x

    return inner


class Greeter:
    def greet(self):
        return "hello"

    def __repr__(self):
        return "a greeter"


print(sample.__name__, sample.__doc__, sample.__module__, sample.__annotations__)
print(sample.__defaults__, sample.__kwdefaults__, sample.__closure__, sample.__globals__ is globals())
print(sample.__code__.co_varnames, sample.__code__.co_argcount, sample.__code__.co_firstlineno)
closure = outer(1)
closure.__closure__[0].cell_contents = 2
closure.tag = "mine"
print(closure(), closure.__qualname__, closure.__code__.co_freevars, closure.__code__.co_flags, vars(closure))
greeter = Greeter()
print(greeter.greet, greeter.greet == greeter.greet, greeter.greet.__name__, greeter.greet.__func__ is Greeter.greet)
print(len, type(len), str.upper, int.__add__, type(sample), type(greeter.greet), repr([].append)[:38])
print(callable(greeter), callable(Greeter), callable(len), Greeter.greet.__get__(1)())

for action in [
    lambda: sample(),
    lambda: sample(1),
    lambda: sample(1, 2, 3),
    lambda: sample(1, 2, 3, 4, 5),
    lambda: sample(1, 2, 3, 4, 5, e=1),
    lambda: sample(1, 2, 3, c=1),
    lambda: sample(1, 2, 3, g=1),
    lambda: sample(a=1, b=2),
    lambda: sample(*1),
    lambda: sample(1, *1),
    lambda: sample(**1),
    lambda: sample(**{1: 2}),
    lambda: sample(e=1, **{"e": 2}),
    lambda: greeter.greet(1),
    lambda: len(),
    lambda: len(x=1),
    lambda: isinstance(1),
    lambda: getattr(1),
    lambda: [].append(),
    lambda: [].clear(1),
    lambda: [].pop(1, 2),
    lambda: list.append(),
    lambda: round(),
    lambda: round(1, digits=2),
    lambda: (1).__add__(),
    lambda: setattr(sample, "__name__", 1),
]:
    attempt(action)

sample.__defaults__ = (30, 40)
sample.__qualname__ = "renamed"
print(sample(1, 2, e=5))
attempt(sample)
globals()["made"] = 7
print(made, "made" in globals(), dict(globals())["made"], globals().pop("made"))
attempt(lambda: made)
