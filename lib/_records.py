"""Tuples with named fields, such as `os.stat_result` and `sys.version_info`."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from typing import Any


class Record(tuple):
    """A subclass names its `_fields`. The `_extras` come after them, and are attributes but not items."""

    _fields: tuple[str, ...] = ()
    _extras: tuple[str, ...] = ()

    def __new__(cls, sequence: Any) -> Any:
        values = tuple(sequence)
        names = cls._fields + cls._extras
        if not len(cls._fields) <= len(values) <= len(names):
            bound = f"least {len(cls._fields)}" if len(values) < len(names) else f"most {len(names)}"
            raise TypeError(f"{cls._label()}() takes an at {bound}-sequence ({len(values)}-sequence given)")
        record = tuple.__new__(cls, values[: len(cls._fields)])
        for index, name in enumerate(names):
            object.__setattr__(record, name, values[index] if index < len(values) else None)
        return record

    @classmethod
    def _label(cls) -> str:
        return f"{cls.__module__}.{cls.__name__}"

    def __setattr__(self, name: str, value: Any) -> None:
        raise AttributeError("readonly attribute")

    def __repr__(self) -> str:
        return f"{self._label()}({', '.join([f'{name}={value!r}' for name, value in zip(self._fields, self)])})"


def make_record(module: str, name: str, /, **fields: Any) -> Any:
    """The only instance of a new kind of record."""
    return type(name, (Record,), {"__module__": module, "_fields": tuple(fields)})(fields.values())
