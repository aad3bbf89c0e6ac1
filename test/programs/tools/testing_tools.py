import argparse
import asyncio
import contextvars
import inspect
import logging
import math
import sys
import threading
import unittest
import warnings
from unittest.mock import ANY, MagicMock, Mock, PropertyMock, call, mock_open, patch, sentinel


def attempt(function, *args, **keywords):
    try:
        print(function(*args, **keywords))
    except Exception as error:
        print(f"{type(error).__name__}: {error}")


service = Mock(**{"fetch.return_value": 3})
print(service.fetch(1, key="a"), service.fetch.call_args, service.fetch.call_args.kwargs, service.fetch.call_count)
service.connect().send("x")
print(service.mock_calls, service.method_calls, repr(service.connect().send).split(" id=")[0])
attempt(service.fetch.assert_called_once_with, ANY, key="a")
attempt(service.fetch.assert_called_with, 2)
attempt(service.fetch.assert_not_called)
attempt(service.other.assert_called)
attempt(service.assert_has_calls, [call.connect(), call.connect().send("x")])
attempt(service.fetch.assert_has_calls, [call(5)])
service.reset_mock()
flaky = Mock(side_effect=[1, KeyError("k"), sentinel.last])
for _ in range(3):
    attempt(flaky, service.fetch.called)
print(flaky.call_args_list, isinstance(Mock(spec=dict), dict), Mock(wraps=math).floor(2.5))
attempt(getattr, Mock(spec=["a"]), "b")
attempt(len, Mock())
magic = MagicMock()
magic.__iter__.return_value, magic.__getitem__.side_effect, magic.__len__ = [1, 2], str, lambda self: 7
type(magic).size = PropertyMock(return_value=9)
with magic as entered:
    print(list(magic), list(magic), magic[4], len(magic), len(MagicMock()), magic.size, entered is magic.__enter__())


def roll():
    return 4


@patch("math.sqrt", return_value=-1)
@patch("__main__.roll", side_effect=lambda: 6)
def patched(first, second):
    with patch("builtins.input", return_value="typed"), patch("builtins.open", mock_open(read_data="a\nb")) as opener:
        with open("absent") as file:
            print(roll(), math.sqrt(4), input("?"), list(file), first.called, second.call_args, opener.call_args)


patched()
settings = {"a": 1}
with patch.dict(settings, b=2), patch.object(math, "pi", 3):
    print(settings, math.pi, roll(), math.sqrt(4))
print(settings, math.pi)

case = unittest.TestCase()
long = list(range(100))
for pair in [([1, 2], [1, 3]), ((1,), (1, 2)), ("abc", "abd"), ("a\nb\n", "a\nc\n"), ({1: 2}, {1: 3}), (long, long[1:])]:
    attempt(case.assertEqual, *pair)
attempt(case.assertEqual, b"x" * 90 + b"a", b"x" * 90 + b"b")
with case.assertLogs("app") as logs, case.assertWarnsRegex(UserWarning, "old") as warned:
    logging.LoggerAdapter(logging.getLogger("app.part"), {"user": "me"}).warning("%d left", 2)
    warnings.warn("too old")
print(logs.output, logs.records[0].user, warned.warning)
attempt(case.assertWarns, UserWarning, roll)


def described(a: int, b=1, *rest, c=2, **more) -> str: ...


print(inspect.getfullargspec(described), sorted(inspect.getcallargs(described, 5, d=6).items()))
print(type(inspect.getattr_static(argparse.Namespace(x=1), "x")), inspect.getmodule(described).__name__)
parser = argparse.ArgumentParser()
parser.add_argument(dest="files", nargs="*")
print(parser.parse_args(["a"]), [sys.getsizeof(set(range(count))) for count in (4, 5, 19, 1000)])
attempt(setattr, math.copysign, "__defaults__", (1,))
attempt(setattr, len, "__name__", "size")

with threading.RLock(), (lock := threading.Lock()):
    print(lock.locked(), lock.acquire(False), threading.current_thread().name, threading.Event().wait(0))
attempt(lock.release)
request = contextvars.ContextVar("request", default="none")


async def serve(name):
    token = request.set(name)
    seen = await asyncio.to_thread(request.get)
    request.reset(token)
    return seen, request.get()


async def main():
    request.set("main")
    print(await asyncio.gather(serve("a"), serve("b")), await asyncio.get_running_loop().run_in_executor(None, abs, -1))


asyncio.run(main())
print(request.get())
