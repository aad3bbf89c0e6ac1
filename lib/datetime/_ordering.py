"""What the values of `datetime` share: they are immutable, and compare and hash by a key."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from typing import Any


def read_only(position: int) -> Any:
    """An attribute that is one of a value's fields."""
    return property(lambda value: value._fields[position])


class Ordered:
    __slots__ = ("_fields",)
    _fields: tuple[Any, ...]

    def _key(self) -> Any:
        return self._fields

    def _keys(self, other: Any, is_ordering: bool) -> tuple[Any, Any] | None:
        """What to compare for the two values; None if they are of different kinds."""
        raise NotImplementedError

    def __eq__(self, other: Any) -> Any:
        keys = self._keys(other, False)
        return NotImplemented if keys is None else keys[0] == keys[1]

    def __lt__(self, other: Any) -> Any:
        keys = self._keys(other, True)
        return NotImplemented if keys is None else keys[0] < keys[1]

    def __le__(self, other: Any) -> Any:
        keys = self._keys(other, True)
        return NotImplemented if keys is None else keys[0] <= keys[1]

    def __gt__(self, other: Any) -> Any:
        keys = self._keys(other, True)
        return NotImplemented if keys is None else keys[0] > keys[1]

    def __ge__(self, other: Any) -> Any:
        keys = self._keys(other, True)
        return NotImplemented if keys is None else keys[0] >= keys[1]

    def __hash__(self) -> int:
        return hash(self._key())

    def __reduce__(self) -> Any:
        return type(self), self._fields
