"""Type parameters. The expected output was recorded from CPython 3.12, since 3.11 cannot run this."""

T = "module's own"


def first[T: int, *Ts, **P](items: list[T]) -> T:
    print(T.__name__, T.__bound__)
    return items[0]


print(first([1]), [each.__name__ for each in first.__type_params__], T)
print(first.__annotations__["return"] is first.__type_params__[0], first.__qualname__)


class Box[T]:
    Size = int

    def resize[U: Size](self, size: Size, other: U) -> T:
        return T, U


print(Box.__type_params__, Box.__bases__[0].__name__, Box[int]().resize(1, 2))
print(Box.resize.__annotations__["size"], Box.resize.__type_params__[0].__bound__)

type Pair[K] = tuple[K, Later]
Later = str
print(Pair.__name__, Pair.__value__)
