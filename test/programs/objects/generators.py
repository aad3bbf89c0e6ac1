"""Sending to, throwing into and closing generators, directly and through `yield from`."""


def attempt(action):
    try:
        print(action())
    except Exception as error:
        print(f"{type(error).__name__}: {error}")


def echo():
    received = None
    try:
        while received != "stop":
            try:
                received = yield received
            except KeyError as error:
                received = f"caught {error!r}"
        return "result"
    finally:
        print("cleaned up")


def relay(source):
    print("returned", (yield from source))
    yield "after"


class Duck:
    def __iter__(self):
        return self

    def __next__(self):
        return "next"

    def send(self, value):
        raise StopIteration(value)

    def throw(self, error):
        return f"thrown {error!r}"

    def close(self):
        print("duck closed")


for make in (echo, lambda: relay(echo()), lambda: relay(Duck()), lambda: relay([1, 2, 3])):
    generator = make()
    attempt(lambda: generator.send(1))
    attempt(lambda: next(generator))
    attempt(lambda: generator.throw(KeyError("k")))
    attempt(lambda: generator.send("stop"))
    attempt(lambda: next(generator))
    generator = make()
    next(generator)
    print(generator.gi_suspended, generator.close(), generator.gi_frame, generator.__name__)


def stubborn():
    try:
        yield 1
    except GeneratorExit:
        yield 2


def leaky():
    yield next(iter(()))


def selfish():
    yield next(running)


generator = stubborn()
next(generator)
attempt(generator.close)
attempt(lambda: list(leaky()))
running = selfish()
attempt(lambda: next(running))
attempt(lambda: echo().throw(1))
attempt(lambda: echo().throw(ValueError, "unstarted"))
attempt(lambda: list(relay(map(str, range(2)))))
print(repr(echo())[:25], type(echo()))
