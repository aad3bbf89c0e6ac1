"""Generators and coroutines: where they may suspend, and what they keep meanwhile."""

import sys


def in_expressions():
    print("arguments", (yield 1), [(yield 2), 0], sep=(yield 3))
    total = (yield 4) + (yield 5)
    return "-".join((yield total))


generator = in_expressions()
try:
    for sent in [None, "a", "b", " / ", 1, 2, "xy"]:
        print(generator.send(sent))
except StopIteration as stop:
    print("returned", stop.value)


def handling():
    try:
        raise KeyError("own")
    except KeyError:
        yield sys.exc_info()[1]
        try:
            yield sys.exc_info()[1]
        except ValueError:
            pass
        yield sys.exc_info()[1]
    yield sys.exc_info()[1]


generator = handling()
print(repr(next(generator)), sys.exc_info()[1])
try:
    raise OSError("caller's")
except OSError:
    print(repr(next(generator)), repr(generator.throw(ValueError())), repr(next(generator)), repr(sys.exc_info()[1]))
print(sys.exc_info()[1])


def inner():
    try:
        print("got", (yield "first"))
        yield "second"
    except ValueError:
        yield "recovered"
    finally:
        print("inner ends")
    return "result"


def outer():
    print((yield from inner()), (yield from [1]))


generator = outer()
print(next(generator), generator.send("x"), generator.throw(ValueError()), list(generator))
generator = outer()
next(generator)
generator.close()

try:
    list(next(iter(())) for _ in "a")
except RuntimeError as error:
    print(error, repr(error.__cause__))


class Pause:
    def __init__(self, value):
        self.value = value

    def __await__(self):
        yield self.value
        return self.value

    async def __aenter__(self):
        return await self

    async def __aexit__(self, kind, error, traceback):
        print("leaving with", kind, await Pause("exit"))
        return True


async def numbers(count):
    for number in range(count):
        yield await Pause(number)


async def main():
    async for number in numbers(2):
        print("item", number)
    else:
        print([n async for n in numbers(2)], {await Pause(k): k for k in "a"})
    print([n async for n in (m * 2 async for m in numbers(3) if m)])
    async with Pause("first") as name:
        raise KeyError(name)
    async with Pause("second") as name:
        return name


coroutine = main()
paused = []
try:
    while True:
        paused.append(coroutine.send(None))
except StopIteration as stop:
    print(stop.value, paused)


def answering():
    yield 1
    return 42


def delegating(inner):
    yield (yield from inner)


# A result is reported only to whoever was there when the generator finished.
for finish in (list, lambda g: (next(g), next(g, None)), next):
    for ask in (next, lambda g: g.send(None), lambda g: g.__next__(), lambda g: next(delegating(g))):
        generator = answering()
        finish(generator)
        try:
            print(ask(generator), end=" ")
        except StopIteration as stop:
            print(stop.args, end=" ")
    print()
