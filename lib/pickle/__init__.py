"""Turns objects into bytes and back, in CPython's format. Loading runs code, so load only what you trust."""

from __future__ import annotations

from io import BytesIO
from typing import TYPE_CHECKING

from ._format import DEFAULT_PROTOCOL as DEFAULT_PROTOCOL
from ._format import HIGHEST_PROTOCOL as HIGHEST_PROTOCOL
from ._format import PickleError as PickleError
from ._format import PicklingError as PicklingError
from ._format import UnpicklingError as UnpicklingError
from ._reading import Reader
from ._writing import Writer

if TYPE_CHECKING:
    from typing import Any


def dumps(obj: Any, protocol: int | None = None) -> bytes:
    version = DEFAULT_PROTOCOL if protocol is None else HIGHEST_PROTOCOL if protocol < 0 else protocol
    if version > HIGHEST_PROTOCOL:
        raise ValueError(f"pickle protocol must be <= {HIGHEST_PROTOCOL}")
    if version < DEFAULT_PROTOCOL:
        raise NotImplementedError(f"writing pickle protocol {version} is not supported; use 4 or 5")
    return Writer().pickle(obj, version)


def dump(obj: Any, file: Any, protocol: int | None = None) -> None:
    file.write(dumps(obj, protocol))


def load(file: Any) -> Any:
    return Reader(file).unpickle()


def loads(data: bytes, /) -> Any:
    return load(BytesIO(data))
