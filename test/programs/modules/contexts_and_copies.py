"""contextlib and copy."""

import contextlib
import copy
import io
from contextlib import AsyncExitStack, ExitStack, asynccontextmanager, contextmanager, suppress


def fails(action, *args, **keywords):
    try:
        print("returned", action(*args, **keywords))
    except Exception as error:
        print(f"{type(error).__name__}: {error}")


@contextmanager
def stage(name, swallow=()):
    print("enter", name)
    try:
        yield name.upper()
    except swallow as error:
        print("swallowed", repr(error))
    finally:
        print("leave", name)


@stage("decorator")
def work(error=None):
    if error:
        raise error
    return "done"


with stage("outer", KeyError) as label, stage("inner"):
    raise KeyError(label)
fails(work)
fails(work, ValueError("passed on"))
fails(work, StopIteration("not converted"))
for yields in (0, 2):
    fails(contextmanager(lambda: (yield from range(yields)))()(lambda: None))

with suppress(ZeroDivisionError, KeyError), contextlib.nullcontext(1) as one:
    print(one / 0)
with contextlib.redirect_stdout(io.StringIO()) as captured, contextlib.closing(io.StringIO()) as stream:
    print("hidden")
print(repr(captured.getvalue()), stream.closed, isinstance(stream, contextlib.AbstractContextManager))


def explode(message):
    raise RuntimeError(message)


try:
    with ExitStack() as stack:
        print([stack.enter_context(stage(name)) for name in "ab"])
        stack.callback(explode, "last")
        stack.callback(explode, "first")
        raise ValueError("body")
except RuntimeError as error:
    print(error, error.__context__, error.__context__.__context__)
with ExitStack() as stack:
    stack.callback(print, "postponed", end="!\n")
    later = stack.pop_all()
    stack.push(lambda kind, error, traceback: kind is KeyError)
    raise KeyError
later.close()
fails(ExitStack().enter_context, 1)


@asynccontextmanager
async def connection(name):
    try:
        yield name
    except OSError:
        print("recovered")
    print("closed", name)


async def session():
    async with AsyncExitStack() as stack:
        stack.enter_context(stage("plain"))
        print(await stack.enter_async_context(connection("db")))
        raise OSError
    return "finished"


fails(session().send, None)


class Node:
    def __init__(self, *children):
        self.children = list(children)


class Slotted:
    __slots__ = ("items", "unset")


class Custom(list):
    def __deepcopy__(self, memo):
        return "custom"


shared = [1]
root = Node(shared, shared, {"key": (shared, 2)}, {3}, bytearray(b"x"))
root.children.append(root)
shallow, deep = copy.copy(root), copy.deepcopy(root)
print(shallow.children is root.children, deep.children[0] is shared, deep.children[-1] is deep, deep.children[:5])
print(deep.children[0] is deep.children[1] is deep.children[2]["key"][0])
slotted = Slotted()
slotted.items = shared
print(copy.copy(slotted).items is shared, copy.deepcopy(slotted).items, hasattr(copy.copy(slotted), "unset"))
constant = (1, ("a", None), len, Node)
print(copy.deepcopy(constant) is constant, copy.deepcopy([Custom()]), type(copy.copy(Custom([1]))), copy.copy(Custom([1])))
print(repr(copy.deepcopy(ValueError("x"))), copy.deepcopy(frozenset([1])), copy.deepcopy(slice(1, 2)))
fails(contextmanager(lambda: [1])().__enter__)
