"""typing at run time."""

import collections.abc
import typing
from typing import (
    Annotated, Any, Callable, ClassVar, Concatenate, Dict, Final, Generic, Iterable, Iterator, List, Literal,
    NamedTuple, NewType, NotRequired, Optional, ParamSpec, Protocol, Self, Tuple, Type, TypedDict, TypeVar,
    TypeVarTuple, Union, cast, get_args, get_origin, get_type_hints, overload, runtime_checkable,
)  # fmt: skip


def fails(action, *args, **keywords):
    try:
        print("returned", action(*args, **keywords))
    except Exception as error:
        print(f"{type(error).__name__}: {error}")


T = TypeVar("T")
K = TypeVar("K", bound="Box", covariant=True)
P = ParamSpec("P")
Ts = TypeVarTuple("Ts")
UserId = NewType("UserId", int)

for hint in (
    Any, List, List[int], Dict[str, List[T]][int], Tuple[int, ...], Tuple[()], Optional["Box"], Union[int, str, None],
    Union[int, Union[int, bool]], Union[int], List[int] | None, int | T, Callable[[int, T], None], Callable[..., Any],
    Callable[P, T][[int], str], Callable[Concatenate[int, P], T], Literal[1, "a", True, 1], Annotated[int, "m"],
    ClassVar[int], Final[str], Type[Self], Iterator[K], Tuple[int, *Ts][str, bytes], list[T][int], UserId, P.args,
):  # fmt: skip
    print(hint, get_args(hint), getattr(get_origin(hint), "__name__", None))
print(Optional[int] == (int | None), List[int] == List[int], List[int] == list[int], len({Union[int, str], Union[str, int]}))
print(isinstance([], List), isinstance(len, Callable), isinstance(1, Optional[int]), isinstance(1.5, typing.SupportsInt))
print(UserId(5), cast(int, "x"), K.__bound__, typing.AnyStr.__constraints__, typing.TYPE_CHECKING, typing.TextIO)
for action in (List, Any, Union, lambda: Dict[int], lambda: List[int][int], lambda: isinstance([], List[int])):
    fails(action)
fails(lambda: Optional[int, str])
fails(lambda: Generic[int])
fails(TypeVar, "T", int)


class Box(Generic[T]):
    content: T
    peers: "list[Box[int]] | None"

    def __init__(self, content: T, label: Annotated[str, "short"] = "", *, on: "Callable[[T], None]" = print) -> None:
        self.content = content


class Pairs(Iterable[Tuple[K, T]], Box[T]):
    def __iter__(self):
        return iter([self.content])


class Stack(List[int]):
    pass


print(Box[int], Box[int](3).content, Box[str]("").__orig_class__, Pairs.__parameters__, list(Pairs(1)), Stack([1]))
print([base.__name__ for base in Pairs.__mro__], Stack.__bases__, isinstance(Pairs(1), collections.abc.Iterable))
print(get_type_hints(Pairs), get_type_hints(Box.__init__), get_type_hints(Box.__init__, include_extras=True), sep="\n")
fails(lambda: Box[int, str])
fails(get_type_hints, type("Lost", (), {"__annotations__": {"a": "Nowhere"}}))


@runtime_checkable
class Closable(Protocol):
    def close(self) -> None: ...


@runtime_checkable
class Titled(Protocol[T]):
    title: T


class Unchecked(Protocol):
    def greet(self):
        return "hello"


class Door(Unchecked):
    title = "door"

    def close(self):
        pass


print(isinstance(Door(), Closable), issubclass(Door, Closable), isinstance(1, Closable), isinstance(Door(), Titled))
print(Door().greet(), isinstance(Door(), Door), Titled[str])
fails(Closable)
fails(isinstance, 1, Unchecked)
fails(issubclass, Door, Titled)


class Employee(NamedTuple):
    """Someone on the payroll."""

    name: str
    grade: int = 1

    def promoted(self) -> "Employee":
        return self._replace(grade=self.grade + 1)


class Tagged(NamedTuple, Generic[T]):
    item: T


print(Employee("Ann").promoted(), Employee.__annotations__, Employee._field_defaults, Employee.__doc__, Employee.__bases__)
print(NamedTuple("Pair", [("a", int), ("b", int)])(1, 2), Tagged[int](1), Tagged[int])
fails(Employee)


class Movie(TypedDict):
    title: str
    year: NotRequired[int]


class Rated(Movie, total=False):
    stars: int


print(Rated(title="Up", stars=4), sorted(Rated.__required_keys__), sorted(Rated.__optional_keys__), get_type_hints(Rated))
print(typing.is_typeddict(Movie), TypedDict("Row", {"a": int})(a=1))
fails(isinstance, {}, Movie)


@overload
def double(value: int) -> int: ...
@overload
def double(value: str) -> str: ...
def double(value):
    return value * 2


print(double("a"), len(typing.get_overloads(double)), typing.final(Door).__final__)
fails(typing.assert_never, 1)
