"""Coroutines and asynchronous generators, driven by hand."""

import types


def attempt(action):
    try:
        print(action())
    except Exception as error:
        print(f"{type(error).__name__}: {error}")


def run(coroutine):
    try:
        while True:
            print("paused on", coroutine.send(None))
    except StopIteration as stop:
        return stop.value


@types.coroutine
def pause(label):
    yield label


class Later:
    def __await__(self):
        yield "later"
        return 42


class Countdown:
    def __init__(self, start):
        self.left = start

    def __aiter__(self):
        return self

    async def __anext__(self):
        if not self.left:
            raise StopAsyncIteration
        self.left -= 1
        return self.left

    async def __aenter__(self):
        await pause("enter")
        return self

    async def __aexit__(self, kind, error, traceback):
        print("exit", kind)
        return True


async def ticker():
    try:
        for number in range(3):
            await pause(number)
            try:
                print("got", (yield number))
            except KeyError:
                yield "recovered"
    finally:
        await pause("closing")


async def main():
    print(await Later(), [number async for number in ticker()])
    async with Countdown(2) as countdown:
        async for number in countdown:
            print(number)
        raise ValueError
    source = aiter(ticker())
    print(await anext(source), await source.asend("hi"), await source.athrow(KeyError))
    await source.aclose()
    return await anext(source, "exhausted")


async def wait_for(value):
    return await value


async def loop_over(value):
    async for _ in value:
        pass


coroutine = main()
print(run(coroutine), type(coroutine), type(ticker()))
attempt(lambda: run(coroutine))
attempt(lambda: run(wait_for(1)))
attempt(lambda: run(loop_over([])))
attempt(lambda: list(wait_for(Later()).__await__()))
attempt(lambda: aiter(1))
