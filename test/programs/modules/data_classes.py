"""dataclasses."""

import copy
from dataclasses import KW_ONLY, InitVar, asdict, astuple, dataclass, field, fields, is_dataclass, make_dataclass, replace
from typing import ClassVar, Generic, Optional, TypeVar


def fails(action, *args, **keywords):
    try:
        print("returned", action(*args, **keywords))
    except Exception as error:
        print(f"{type(error).__name__}: {error}")


@dataclass(order=True, frozen=True)
class Point:
    x: int
    y: int = 0


@dataclass
class Route:
    name: str
    stops: list[Point] = field(default_factory=list)
    scale: InitVar[int] = 1
    length: int = field(init=False, compare=False)
    made: ClassVar[int] = 0
    also_shared: "ClassVar[str]" = "shared"
    _: KW_ONLY
    secret: Optional[str] = field(default=None, repr=False, metadata={"unit": "m"})

    def __post_init__(self, scale):
        self.length = len(self.stops) * scale
        Route.made += 1


route = Route("loop", [Point(1), Point(y=2, x=3)], 10, secret="s")
print(route, Route("a") == Route("a"), Route("a").stops is Route("a").stops, Route.made, vars(Route("b")))
print(asdict(route), astuple(route), replace(route, name="copy"), [each.name for each in fields(route)], sep="\n")
print(Point.__doc__, Route.__doc__, Route.__match_args__, fields(Route)[-1].metadata, Route.__hash__, sep="\n")
print(sorted({Point(2), Point(1, 5), Point(2, 0)}), Point(1) >= Point(1), Point(1) == (1, 0), hash(Point(1)) == hash((1, 0)))
print(is_dataclass(Point), is_dataclass(route), is_dataclass(1), Point.__dataclass_params__, copy.deepcopy(route))
fails(Point)
fails(Point, 1, 2, 3)
fails(Point, 1, z=1)
fails(Route, "a", [], 1, "secret")
fails(setattr, Point(1), "x", 2)
fails(delattr, Point(1), "x")
fails(lambda: Point(1) < (1, 0))
fails(hash, route)
fails(replace, route, length=1)
fails(asdict, Point)
match route:
    case Route(name, [Point(x, 0), *_]):
        print(name, x)

T = TypeVar("T")


@dataclass
class Link(Generic[T]):
    value: T
    next: Optional["Link[T]"] = None


@dataclass
class Labelled(Link[int]):
    label: str = "none"
    value: int = 5


cycle = Link[int](1)
cycle.next = cycle
print(cycle, Labelled(), Labelled(1, None, "x") == Labelled(1, label="x"), Link(1) == Labelled(1))


@dataclass(slots=True, frozen=True, kw_only=True)
class Compact:
    size: int
    tags: tuple = ()
    fixed: int = field(default=7, init=False)


print(Compact(size=1), Compact.__slots__, hasattr(Compact(size=1), "__dict__"), copy.copy(Compact(size=2)))
fails(Compact, 1)
fails(Compact)

Wide = make_dataclass("Wide", [*"abcdefghijkl", ("m", int, 3), ("n", int, field(kw_only=True))])
print(Wide(*range(12), n=1))
fails(Wide, *range(12))
fails(Wide, *range(14), n=1)
fails(Wide, *range(9))
fails(make_dataclass, "Bad", [("a", list, [])])
fails(make_dataclass, "Bad", [("a", int, 1), "b"])
fails(make_dataclass, "Bad", ["a"], bases=(Point,))
fails(make_dataclass, "Bad", ["a"], order=True, eq=False)
fails(make_dataclass, "Bad", ["a"], namespace={"__lt__": None}, order=True)
fails(make_dataclass, "Bad", [], namespace={"a": field()})
fails(field, default=1, default_factory=int)
