"""The standard protocols and stream types. Few programs name them, so they are made on first use."""

from __future__ import annotations

from abc import abstractmethod
from typing import TYPE_CHECKING

from ._forms import TypeVar
from ._generic import Generic, Protocol, runtime_checkable

if TYPE_CHECKING:
    from typing import Any

# The public module. Each class body's `__module__` is taken from here.
__name__ = "typing"

AnyStr = TypeVar("AnyStr", bytes, str)
_Result = TypeVar("T_co", covariant=True)


@runtime_checkable
class SupportsAbs(Protocol[_Result]):
    __slots__ = ()

    @abstractmethod
    def __abs__(self) -> Any: ...


@runtime_checkable
class SupportsBytes(Protocol):
    __slots__ = ()

    @abstractmethod
    def __bytes__(self) -> bytes: ...


@runtime_checkable
class SupportsComplex(Protocol):
    __slots__ = ()

    @abstractmethod
    def __complex__(self) -> complex: ...


@runtime_checkable
class SupportsFloat(Protocol):
    __slots__ = ()

    @abstractmethod
    def __float__(self) -> float: ...


@runtime_checkable
class SupportsIndex(Protocol):
    __slots__ = ()

    @abstractmethod
    def __index__(self) -> int: ...


@runtime_checkable
class SupportsInt(Protocol):
    __slots__ = ()

    @abstractmethod
    def __int__(self) -> int: ...


@runtime_checkable
class SupportsRound(Protocol[_Result]):
    __slots__ = ()

    @abstractmethod
    def __round__(self, ndigits: int = 0) -> Any: ...


class IO(Generic[AnyStr]):
    """The type of what `open` returns."""

    __slots__ = ()


class BinaryIO(IO[bytes]):
    __slots__ = ()


class TextIO(IO[str]):
    __slots__ = ()
