"""The namespace in which an enumeration's body runs. It tells members from other attributes as they are bound."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from typing import Any

_UNASSIGNED: Any = object()
_SETTINGS = (
    "_order_", "_generate_next_value_", "_numeric_repr_", "_missing_", "_ignore_", "_iter_member_",
    "_iter_member_by_value_", "_iter_member_by_def_",
)  # fmt: skip


class auto:
    """Stands for the next value in an enumeration's body."""

    __module__ = "enum"

    def __init__(self, value: Any = _UNASSIGNED) -> None:
        self.value = value

    def __repr__(self) -> str:
        return f"auto({'_auto_null' if self.value is _UNASSIGNED else repr(self.value)})"


class member:
    """Makes a member of something that would not be one."""

    __module__ = "enum"

    def __init__(self, value: Any) -> None:
        self.value = value


class nonmember:
    """Keeps something from becoming a member."""

    __module__ = "enum"

    def __init__(self, value: Any) -> None:
        self.value = value


def _is_fenced(name: str, fence: str) -> bool:
    """Tests for exactly this run of underscores at each end of a name."""
    core = name.strip("_")
    return core != "" and name == fence + core + fence


def _is_descriptor(value: Any) -> bool:
    return hasattr(value, "__get__") or hasattr(value, "__set__") or hasattr(value, "__delete__")


class EnumNamespace(dict):
    """`member_values` maps each member's name to its value, in order of definition."""

    def __init__(self, class_name: str, generate: Any) -> None:
        super().__init__()
        self.private_prefix = f"_{class_name}__"
        self.generate = generate
        self.has_generated = False
        self.ignored: list[str] = []
        self.member_values: dict[str, Any] = {}

    def __setitem__(self, name: str, value: Any) -> None:
        if name in self.member_values:
            raise TypeError(f"{name!r} already defined as {self[name]!r}")
        if _is_fenced(name, "_"):
            self._apply_setting(name, value)
        elif isinstance(value, nonmember):
            value = value.value
        elif not (self._is_reserved(name) or _is_descriptor(value)):
            if name in self:
                raise TypeError(f"{name!r} already defined as {self[name]!r}")
            value = value.value if isinstance(value, member) else value
            if type(value) is tuple:
                value = tuple([self._resolve(name, part) for part in value])
            value = self.member_values[name] = self._resolve(name, value)
        super().__setitem__(name, value)

    def update(self, members: Any = (), /, **more: Any) -> None:
        for name, value in dict(members, **more).items():
            self[name] = value

    def _is_reserved(self, name: str) -> bool:
        return _is_fenced(name, "__") or name.startswith(self.private_prefix) or name in self.ignored

    def _resolve(self, name: str, value: Any) -> Any:
        if not isinstance(value, auto):
            return value
        if value.value is _UNASSIGNED:
            value.value = self.generate(name, 1, len(self.member_values), list(self.member_values.values()))
            self.has_generated = True
        return value.value

    def _apply_setting(self, name: str, value: Any) -> None:
        if name not in _SETTINGS:
            raise ValueError(f"_sunder_ names, such as {name!r}, are reserved for future Enum use")
        if name == "_generate_next_value_":
            if self.has_generated:
                raise TypeError("_generate_next_value_ must be defined before members")
            self.generate = value.__func__ if isinstance(value, staticmethod) else value
        elif name == "_ignore_":
            self.ignored = split_names(value)
            taken = set(self.ignored) & set(self.member_values)
            if taken:
                raise ValueError(f"_ignore_ cannot specify already set names: {taken!r}")


def split_names(names: Any) -> list[Any]:
    """Lists names given either in one string or as an iterable."""
    return names.replace(",", " ").split() if isinstance(names, str) else list(names)
