"""The record of one call, and the special values that tests compare with."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from typing import Any


def is_special(name: str) -> bool:
    return name.startswith("__") and name.endswith("__")


def joined(path: str, rest: str) -> str:
    """A path leads from one mock to another, by attributes and calls: `connect().send`."""
    return f"{path}.{rest}" if path and rest and not rest.startswith("(") else path + rest


class Call(tuple):
    """Holds positional and keyword arguments, after a path if it was recorded for a whole tree of mocks."""

    @property
    def args(self) -> tuple[Any, ...]:
        return self[-2]

    @property
    def kwargs(self) -> dict[str, Any]:
        return self[-1]

    @property
    def _path(self) -> str:
        return self[0] if len(self) == 3 else ""

    def _spelled(self, root: str) -> str:
        arguments = [*map(repr, self.args), *[f"{name}={value!r}" for name, value in self.kwargs.items()]]
        return f"{joined(root, self._path)}({', '.join(arguments)})"

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return CallMaker(f"{self._path}().{name}")

    def __eq__(self, other: Any) -> Any:
        if not isinstance(other, tuple):
            return NotImplemented
        if len(self) == len(other) == 3 and self[0] != other[0]:
            return False
        args = next((part for part in other if isinstance(part, tuple)), ())
        keywords = next((part for part in other if isinstance(part, dict)), {})
        return (args, keywords) == (self.args, self.kwargs)

    def __ne__(self, other: Any) -> bool:
        return not self == other

    def __repr__(self) -> str:
        return self._spelled("call")


class CallMaker:
    def __init__(self, path: str) -> None:
        self._path = path

    def __getattr__(self, name: str) -> CallMaker:
        return CallMaker(joined(self._path, name))

    def __call__(self, /, *args: Any, **keywords: Any) -> Call:
        return Call((self._path, args, keywords))


class CallList(list):
    def __repr__(self) -> str:
        from pprint import pformat

        return pformat(list(self))


class Anything:
    def __eq__(self, other: object) -> bool:
        return True

    def __repr__(self) -> str:
        return "<ANY>"


class Sentinel:
    def __init__(self, name: str) -> None:
        self.name = name

    def __repr__(self) -> str:
        return f"sentinel.{self.name}"


class Sentinels:
    """Each attribute is a distinct object."""

    def __getattr__(self, name: str) -> Sentinel:
        if is_special(name):
            raise AttributeError(name)
        return vars(self).setdefault(name, Sentinel(name))


call = CallMaker("")
ANY = Anything()
sentinel = Sentinels()
DEFAULT = sentinel.DEFAULT
