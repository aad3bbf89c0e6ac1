"""Makes tuple classes with named fields."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel

if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any


def _field_names(typename: str, field_names: str | Iterable[Any], rename: bool) -> tuple[str, ...]:
    from keyword import iskeyword

    given = field_names.replace(",", " ").split() if isinstance(field_names, str) else map(str, field_names)
    names: list[str] = []
    for name in given:
        usable = name.isidentifier() and not iskeyword(name) and not name.startswith("_") and name not in names
        names.append(f"_{len(names)}" if rename and not usable else name)
    for name in [typename, *names]:
        if not name.isidentifier():
            raise ValueError(f"Type names and field names must be valid identifiers: {name!r}")
        if iskeyword(name):
            raise ValueError(f"Type names and field names cannot be a keyword: {name!r}")
    for index, name in enumerate(names):
        if name.startswith("_") and not rename:
            raise ValueError(f"Field names cannot start with an underscore: {name!r}")
        if names.index(name) < index:
            raise ValueError(f"Encountered duplicate field name: {name!r}")
    return tuple(names)


def _wrap(cls: type, items: tuple[Any, ...]) -> Any:
    return kernel.wrap(cls, items)


def _constructor(typename: str, names: tuple[str, ...], defaults: dict[str, Any]) -> Any:
    from _signatures import Signature

    signature = Signature(f"{typename}.__new__", ("_cls", *names), len(names) + 1, defaults)
    # The commonest sizes are spelled out, which saves a call for each tuple made.
    if len(names) == 2:
        return signature.reshape(lambda cls, a, b: kernel.wrap(cls, (a, b)))
    if len(names) == 3:
        return signature.reshape(lambda cls, a, b, c: kernel.wrap(cls, (a, b, c)))
    return signature.implement(_wrap)


def _refuse_store(instance: Any, value: Any) -> None:
    raise AttributeError("can't set attribute")


def _refuse_delete(instance: Any) -> None:
    raise AttributeError("can't delete attribute")


def _field(index: int) -> property:
    def read(self: Any) -> Any:
        return kernel.unwrap(self)[index]

    return property(read, _refuse_store, _refuse_delete, f"Alias for field number {index}")


def _methods(names: tuple[str, ...]) -> dict[str, Any]:
    def _make(cls: type, iterable: Iterable[Any]) -> Any:
        items = tuple(iterable)
        if len(items) != len(names):
            raise TypeError(f"Expected {len(names)} arguments, got {len(items)}")
        return kernel.wrap(cls, items)

    def _replace(self: Any, /, **changes: Any) -> Any:
        items = [changes.pop(name, item) for name, item in zip(names, self, strict=False)]
        if changes:
            raise ValueError(f"Got unexpected field names: {list(changes)!r}")
        return self._make(items)

    def _asdict(self: Any) -> dict[str, Any]:
        return dict(zip(names, self, strict=False))

    def __repr__(self: Any) -> str:
        fields = [f"{name}={item!r}" for name, item in zip(names, kernel.unwrap(self), strict=False)]
        return f"{type(self).__name__}({', '.join(fields)})"

    def __getnewargs__(self: Any) -> tuple[Any, ...]:
        return tuple(self)

    methods = {method.__name__: method for method in (_replace, _asdict, __repr__, __getnewargs__)}
    return {"_make": classmethod(_make), **methods}


def namedtuple(
    typename: str,
    field_names: str | Iterable[str],
    *,
    rename: bool = False,
    defaults: Iterable[Any] | None = None,
    module: str | None = None,
) -> Any:
    """Returns a new subclass of tuple whose items can also be reached by name."""
    typename = str(typename)
    names = _field_names(typename, field_names, rename)
    values = () if defaults is None else tuple(defaults)
    if len(values) > len(names):
        raise TypeError("Got more default values than field names")
    field_defaults = dict(zip(names[len(names) - len(values) :], values, strict=True))
    namespace = {
        "__doc__": typename + repr(names).replace("'", ""),
        "__module__": kernel.caller_module() if module is None else module,
        "__slots__": (),
        "__match_args__": names,
        "__new__": _constructor(typename, names, field_defaults),
        "_fields": names,
        "_field_defaults": field_defaults,
        **_methods(names),
        **{name: _field(index) for index, name in enumerate(names)},
    }
    return type(typename, (tuple,), namespace)
