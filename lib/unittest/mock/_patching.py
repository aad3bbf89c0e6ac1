"""Replaces an attribute, or the entries of a mapping, for the length of a block, a function or a class of tests."""

from __future__ import annotations

from functools import wraps
from importlib import import_module
from inspect import iscoroutinefunction
from io import StringIO
from typing import TYPE_CHECKING

from ._calls import DEFAULT
from ._mocks import MagicMock

if TYPE_CHECKING:
    from typing import Any


def _resolve(target: Any) -> Any:
    """The object that a dotted name stands for."""
    if not isinstance(target, str):
        return target
    owner, _, name = target.rpartition(".")
    found = getattr(_resolve(owner), name, DEFAULT) if owner else DEFAULT
    return import_module(target) if found is DEFAULT else found


class _Patch:
    _is_passed = False

    def __enter__(self: Any) -> Any:
        return self.start()

    def __exit__(self: Any, *details: Any) -> None:
        self.stop()

    def __call__(self, target: Any) -> Any:
        if not isinstance(target, type):
            return _patched(target, self)
        for name in dir(target):
            if name.startswith("test") and callable(getattr(target, name)):
                setattr(target, name, _patched(getattr(target, name), self))
        return target


def _patched(function: Any, added: _Patch) -> Any:
    """Stacked patches share one wrapper, which passes their mocks innermost first."""
    from contextlib import ExitStack

    inner, patches = getattr(function, "_patching", (function, ()))
    patches = (*patches, added)

    def mocks(stack: Any) -> list[Any]:
        started = [(each, stack.enter_context(each)) for each in patches]
        return [mock for each, mock in started if each._is_passed]

    def run(*args: Any, **keywords: Any) -> Any:
        with ExitStack() as stack:
            return inner(*args, *mocks(stack), **keywords)

    async def run_coroutine(*args: Any, **keywords: Any) -> Any:
        with ExitStack() as stack:
            return await inner(*args, *mocks(stack), **keywords)

    wrapper: Any = wraps(function)(run_coroutine if iscoroutinefunction(inner) else run)
    wrapper._patching = inner, patches
    return wrapper


class _AttributePatch(_Patch):
    def __init__(
        self,
        target: Any,
        attribute: str,
        new: Any = DEFAULT,
        *,
        create: bool = False,
        new_callable: Any = None,
        **settings: Any,
    ) -> None:
        if "autospec" in settings:
            raise NotImplementedError("patch() does not support autospec")
        self._target, self._name, self._new, self._may_create = target, attribute, new, create
        self._make, self._settings, self._is_passed = new_callable, settings, new is DEFAULT
        self._saved: list[tuple[Any, Any]] = []

    def _replacement(self, original: Any) -> Any:
        if self._new is not DEFAULT:
            return self._new
        settings = self._settings | ({"spec": original} if self._settings.get("spec") is True else {})
        return MagicMock(**{"name": self._name} | settings) if self._make is None else self._make(**settings)

    def start(self) -> Any:
        owner = _resolve(self._target)
        original = getattr(owner, self._name, DEFAULT)
        is_builtin = isinstance(self._target, str) and hasattr(import_module("builtins"), self._name)
        if original is DEFAULT and not (self._may_create or is_builtin):
            raise AttributeError(f"{owner} does not have the attribute {self._name!r}")
        new = self._replacement(original)
        own = vars(owner).get(self._name, DEFAULT) if hasattr(owner, "__dict__") else original
        setattr(owner, self._name, new)
        self._saved.append((owner, own))
        return new

    def stop(self) -> None:
        if self._saved:
            owner, own = self._saved.pop()
            if own is DEFAULT:
                delattr(owner, self._name)
            else:
                setattr(owner, self._name, own)


class _MappingPatch(_Patch):
    def __init__(self, in_dict: Any, values: Any = (), clear: bool = False, **more: Any) -> None:
        self._target, self._values, self._clears = in_dict, dict(values, **more), clear
        self._saved: list[tuple[Any, dict[Any, Any]]] = []

    def start(self) -> Any:
        mapping = _resolve(self._target)
        self._saved.append((mapping, dict(mapping)))
        if self._clears:
            mapping.clear()
        mapping.update(self._values)
        return mapping

    def stop(self) -> None:
        if self._saved:
            mapping, entries = self._saved.pop()
            mapping.clear()
            mapping.update(entries)


class _Patcher:
    object, dict = _AttributePatch, _MappingPatch

    def __call__(self, target: str, new: Any = DEFAULT, **settings: Any) -> _AttributePatch:
        owner, _, name = target.rpartition(".")
        if not owner:
            raise TypeError(f"Need a valid target to patch. You supplied: {target!r}")
        return _AttributePatch(owner, name, new, **settings)


patch = _Patcher()


def mock_open(*, read_data: str = "") -> Any:
    """Return a stand-in for `open`, whose file holds this text each time that it is opened."""
    contents = StringIO(read_data)
    file = MagicMock(**{f"{name}.side_effect": getattr(contents, name) for name in ("read", "readline", "readlines")})
    file.__enter__.return_value, file.__iter__.return_value, file.write.return_value = file, contents, None

    def rewind(*args: Any, **keywords: Any) -> Any:
        contents.seek(0)
        return DEFAULT

    return MagicMock(name="open", return_value=file, side_effect=rewind)
