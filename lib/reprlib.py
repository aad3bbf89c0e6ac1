"""Reprs of limited size."""

from __future__ import annotations

from itertools import islice
from typing import TYPE_CHECKING

from _recursive_repr import guard_repr

if TYPE_CHECKING:
    from typing import Any

__all__ = ["Repr", "recursive_repr", "repr"]


def recursive_repr(fillvalue: str = "...") -> Any:
    """Return a decorator for `__repr__`, which gives `fillvalue` for an object that is already being described."""
    return guard_repr(fillvalue)


def _sorted_if_possible(items: Any) -> list[Any]:
    try:
        return sorted(items)
    except Exception:
        return list(items)


class Repr:
    """Describes a value of the class NAME by its method `repr_NAME`, if it has one."""

    fillvalue = "..."
    maxlevel = maxtuple = maxlist = maxset = maxfrozenset = maxdeque = 6
    maxarray, maxdict, maxstring, maxlong, maxother = 5, 4, 30, 40, 30

    def repr(self, x: Any) -> str:
        return self.repr1(x, self.maxlevel)

    def repr1(self, x: Any, level: int) -> str:
        return getattr(self, f"repr_{type(x).__name__}", self.repr_instance)(x, level)

    def _shorten(self, text: str, most: int) -> str:
        if len(text) <= most:
            return text
        kept = max(most - 3, 0)
        return text[: kept // 2] + self.fillvalue + text[len(text) - (kept + 1) // 2 :]

    def _listing(self, items: Any, level: int, most: int, describe: Any = None) -> str:
        shown = [(describe or self.repr1)(item, level - 1) for item in islice(items, most if level > 0 else 0)]
        return ", ".join(shown + [self.fillvalue] * (len(shown) < len(items)))

    def repr_tuple(self, x: Any, level: int) -> str:
        return f"({self._listing(x, level, self.maxtuple)}{',' * (len(x) == 1 and level > 0)})"

    def repr_list(self, x: Any, level: int) -> str:
        return f"[{self._listing(x, level, self.maxlist)}]"

    def repr_deque(self, x: Any, level: int) -> str:
        return f"deque([{self._listing(x, level, self.maxdeque)}])"

    def repr_array(self, x: Any, level: int) -> str:
        return f"array({x.typecode!r}, [{self._listing(x, level, self.maxarray)}])" if x else f"{x!r}"

    def repr_set(self, x: Any, level: int) -> str:
        return f"{{{self._listing(_sorted_if_possible(x), level, self.maxset)}}}" if x else f"{x!r}"

    def repr_frozenset(self, x: Any, level: int) -> str:
        return f"frozenset({{{self._listing(_sorted_if_possible(x), level, self.maxfrozenset)}}})" if x else f"{x!r}"

    def repr_dict(self, x: Any, level: int) -> str:
        def entry(key: Any, inner: int) -> str:
            return f"{self.repr1(key, inner)}: {self.repr1(x[key], inner)}"

        return f"{{{self._listing(_sorted_if_possible(x), level, self.maxdict, entry)}}}"

    def repr_str(self, x: str, level: int) -> str:
        return self._shorten(f"{x!r}", self.maxstring)

    def repr_int(self, x: int, level: int) -> str:
        return self._shorten(f"{x!r}", self.maxlong)

    def repr_instance(self, x: Any, level: int) -> str:
        return self._shorten(f"{x!r}", self.maxother)


aRepr = Repr()
repr = aRepr.repr
