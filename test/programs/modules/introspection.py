import contextlib
import functools
import inspect
import io
from dataclasses import dataclass
from typing import Optional


def everything(a, b: int = 1, /, c: "str" = "", *rest: float, d, e: Optional[list[int]] = None, **more) -> bool:
    """First line.

    Indented:
        more
    """


@functools.wraps(everything)
def wrapper(*args, **keywords): ...


@dataclass
class Point:
    x: int
    y: float = 0.5

    def moved(self, by, *, times=1):
        yield by * times

    async def __call__(self, other: "Point"): ...


point = Point(1)
for target in (wrapper, Point, point, point.moved, Point.moved, functools.partial(everything, 1, c="x"), lambda: 0):
    print(inspect.signature(target))
signature = inspect.signature(everything)
print([(each.name, str(each.kind), each.default is each.empty) for each in signature.parameters.values()])
print(signature.parameters["b"], repr(signature.parameters["d"].kind), signature.parameters["a"].annotation)
bound = signature.bind(1, d=4, z=5)
print(bound, bound.args, bound.kwargs)
bound.apply_defaults()
print(bound.arguments, signature.bind_partial(1, 2, 3, 4).args)
for args, keywords in [((), {}), ((1, 2), {}), ((1,), {"by": 1}), ((1,), {"other": 1})]:
    try:
        inspect.signature(point.moved).bind(*args, **keywords)
    except TypeError as error:
        print(error)

tests = inspect.isfunction, inspect.ismethod, inspect.isbuiltin, inspect.isclass, inspect.isgeneratorfunction
for value in (everything, point.moved, [].append, len, Point, point):
    print([int(test(value)) for test in tests])
steps = point.moved(2)
print(inspect.getgeneratorstate(steps), next(steps), inspect.getgeneratorstate(steps), inspect.isgenerator(steps))
print(inspect.iscoroutinefunction(point.__call__), repr(inspect.getdoc(wrapper)), inspect.get_annotations(Point))
print([name for name, _ in inspect.getmembers(point, inspect.ismethod)])


class Account:
    """Holds money."""

    rate = 0.5

    def __init__(self, owner: str, balance=0):
        """Open one."""

    @property
    def balance(self):
        """What is left."""

    @staticmethod
    def fee(amount): ...


class Savings(Account):
    @classmethod
    def opened(cls, *, today=True):
        """Open one now."""


for subject in (everything, Savings, Savings("Ann").__init__):
    with contextlib.redirect_stdout(io.StringIO()) as text:
        help(subject)
    print(*[line.rstrip() for line in text.getvalue().splitlines()], sep="\n")
