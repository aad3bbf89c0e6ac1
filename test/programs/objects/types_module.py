"""The module `types`, aliases, unions, and what `copy` asks of `object`."""

import copy
import types


def attempt(action):
    try:
        print(action())
    except Exception as error:
        print(f"{type(error).__name__}: {error}")


space = types.SimpleNamespace(b=1, a=[2])
space.me = space
print(space, types.SimpleNamespace(x=1) == types.SimpleNamespace(x=1))

settings = {"a": 1}
view = types.MappingProxyType(settings)
settings["b"] = 2
print(view, repr(view), len(view), list(view.items()), view | {"c": 3}, view == settings)
attempt(lambda: view.__setitem__("c", 3))

module = types.ModuleType("made", "Its doc.")
module.value = 1
vars(module)["other"] = 2
print(module, module.other, dir(module))
attempt(lambda: module.absent)
module.__getattr__ = str.upper
print(module.absent)

print(types.MethodType(lambda self, n: self * n, "ab")(2), isinstance(attempt, types.FunctionType))
made = types.new_class("Made", (list[int],), exec_body=lambda namespace: namespace.update(size=3))
print(made.__bases__, made.__orig_bases__, made.size)

alias = dict[str, list[int | None]]
print(alias, alias.__origin__, alias.__args__, alias(a=1), tuple[int, ...], tuple[()], type[int], type(alias))
print(int | str | int, (int | str) == (str | int), isinstance(None, int | None), type(int | None))
attempt(lambda: isinstance([], list[int]))
attempt(lambda: int | 1)
attempt(lambda: list[int][str])


class Slotted:
    __slots__ = ("x", "y")


class Stack(list):
    def __init__(self, name):
        self.name = name


slotted = Slotted()
slotted.x = [1]
stack = Stack("mine")
stack.append(slotted)
print(slotted.__reduce_ex__(4)[1:])
twin = copy.deepcopy(stack)
print(type(twin).__name__, twin.name, twin[0].x, twin[0].x is slotted.x, hasattr(twin[0], "y"))
print(repr(copy.copy(OSError(2, "gone", "file"))))
attempt(lambda: copy.copy(number for number in ()))
