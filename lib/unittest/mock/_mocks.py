"""Mocks. Each has a class of its own, since special methods and properties are looked up on the class."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ._calls import DEFAULT, Call, CallList, is_special, joined

if TYPE_CHECKING:
    from typing import Any

# The classes below are published by the package.
__name__ = "unittest.mock"

_RETURNED = "()"
_OPERATORS = "add sub mul matmul truediv floordiv mod pow lshift rshift and or xor".split()
# What each special method of a MagicMock returns at first. DEFAULT stands for another mock.
_MAGIC: dict[str, Any] = {
    **{f"{prefix}{name}": DEFAULT for name in _OPERATORS for prefix in ("", "r", "i")},
    **dict.fromkeys("enter getitem setitem delitem next neg pos abs invert".split(), DEFAULT),
    **dict.fromkeys("lt le gt ge".split(), NotImplemented),
    **{"len": 0, "iter": (), "contains": False, "exit": False, "bool": True, "int": 1, "index": 1, "float": 1.0},
}


def _is_exception(value: Any) -> bool:
    return issubclass(value if isinstance(value, type) else type(value), BaseException)


class _Checks:
    """The `assert_...` methods."""

    _step: str
    call_args: Any
    call_args_list: list[Call]
    mock_calls: list[Call]

    def _label(self) -> str:
        return "mock" if self._step in ("", _RETURNED) else self._step

    def _wrong_count(self, subject: str, wish: str) -> AssertionError:
        calls = f"\nCalls: {self.mock_calls!r}." if self.mock_calls else ""
        return AssertionError(f"Expected '{subject}' to {wish}. Called {len(self.call_args_list)} times.{calls}")

    def assert_called(self) -> None:
        if not self.call_args_list:
            raise AssertionError(f"Expected '{self._label()}' to have been called.")

    def assert_not_called(self) -> None:
        if self.call_args_list:
            raise self._wrong_count(self._label(), "not have been called")

    def assert_called_once(self) -> None:
        if len(self.call_args_list) != 1:
            raise self._wrong_count(self._label(), "have been called once")

    def assert_called_with(self, /, *args: Any, **keywords: Any) -> None:
        expected, label = Call((args, keywords)), self._label()
        if self.call_args != expected:
            actual = "not called." if self.call_args is None else self.call_args._spelled(label)
            raise AssertionError(f"expected call not found.\nExpected: {expected._spelled(label)}\n  Actual: {actual}")

    def assert_called_once_with(self, /, *args: Any, **keywords: Any) -> None:
        if len(self.call_args_list) != 1:
            raise self._wrong_count(self._label(), "be called once")
        self.assert_called_with(*args, **keywords)

    def assert_any_call(self, /, *args: Any, **keywords: Any) -> None:
        expected = Call((args, keywords))
        if not any(made == expected for made in self.call_args_list):
            raise AssertionError(f"{expected._spelled(self._label())} call not found")

    def assert_has_calls(self, calls: Any, any_order: bool = False) -> None:
        expected, made = CallList(calls), self.mock_calls
        if any_order:
            is_met = all(made.count(each) >= expected.count(each) for each in expected)
        else:
            is_met = any(made[start : start + len(expected)] == expected for start in range(len(made) + 1))
        if not is_met:
            raise AssertionError(f"Calls not found.\nExpected: {expected!r}" + f"\n  Actual: {made!r}" * bool(made))


class Mock(_Checks):
    """Any attribute is another mock, and so is the result of a call until `return_value` or `side_effect` is set."""

    def __new__(cls, /, *args: Any, **keywords: Any) -> Any:
        return object.__new__(type(cls.__name__, (cls,), {"__module__": cls.__module__}))

    def __init__(
        self, /, spec: Any = None, *, spec_set: Any = None, wraps: Any = None, name: str = "", **settings: Any
    ) -> None:
        spec = spec if spec_set is None else spec_set
        is_list = type(spec) in (list, tuple)
        vars(self).update(_parent=None, _step=name, _children={}, _wrapped=wraps, _is_strict=spec_set is not None)
        vars(self).update(_result=DEFAULT, _effect=None, _allowed=spec if spec is None or is_list else dir(spec))
        vars(self)["_spec_class"] = None if spec is None or is_list else spec if isinstance(spec, type) else type(spec)
        self.reset_mock()
        self.configure_mock(**settings)

    def configure_mock(self, /, **settings: Any) -> None:
        """Set attributes, whose names may have dots."""
        for path in sorted(settings, key=lambda each: each.count(".")):
            *steps, last = path.split(".")
            owner = self
            for step in steps:
                owner = getattr(owner, step)
            setattr(owner, last, settings[path])

    def reset_mock(self, *, return_value: bool = False, side_effect: bool = False) -> None:
        """Forget the calls, here and in the mocks below."""
        vars(self).update(called=False, call_count=0, call_args=None)
        vars(self).update(call_args_list=CallList(), mock_calls=CallList(), method_calls=CallList())
        vars(self).update({"_result": DEFAULT} if return_value else {}, **{"_effect": None} if side_effect else {})
        for child in self._children.values():
            child.reset_mock(return_value=return_value, side_effect=side_effect)

    def _lineage(self) -> list[tuple[Mock, str]]:
        """This mock and those above it, each with its path to this one."""
        lineage: list[tuple[Mock, str]] = [(self, "")]
        while (last := lineage[-1][0])._parent is not None:
            lineage.append((last._parent, joined(last._step, lineage[-1][1])))
        return lineage

    def _adopt(self, step: str, value: Any) -> Any:
        if isinstance(value, Mock) and not value._step and value is not self._lineage()[-1][0]:
            vars(value).update(_parent=self, _step=step)
            self._children[step] = value
        return value

    def _make_child(self, step: str, **settings: Any) -> Any:
        return self._adopt(step, type(self).__bases__[0](**settings))

    @property
    def __class__(self) -> Any:  # pyright: ignore[reportIncompatibleMethodOverride]
        return self._spec_class or type(self)

    @property
    def return_value(self) -> Any:
        if self._result is DEFAULT:
            self.return_value = self._make_child(_RETURNED)
        return self._result

    @return_value.setter
    def return_value(self, value: Any) -> None:
        vars(self)["_result"] = self._adopt(_RETURNED, value)

    @property
    def side_effect(self) -> Any:
        return self._effect

    @side_effect.setter
    def side_effect(self, effect: Any) -> None:
        vars(self)["_effect"] = effect if effect is None or callable(effect) or _is_exception(effect) else iter(effect)

    def __getattr__(self, name: str) -> Any:
        if self._allowed is not None and name not in self._allowed:
            raise AttributeError(f"Mock object has no attribute {name!r}")
        if is_special(name):
            raise AttributeError(name)
        if self._allowed is None and name.startswith(("assert", "assret")):
            advice = f"Use a spec for the mock if {name!r} is meant to be an attribute."
            raise AttributeError(f"{name!r} is not a valid assertion. {advice}")
        wrapped = None if self._wrapped is None else getattr(self._wrapped, name)
        vars(self)[name] = child = self._make_child(name, wraps=wrapped)
        return child

    def __setattr__(self, name: str, value: Any) -> None:
        if self._is_strict and name not in self._allowed and not hasattr(Mock, name):
            raise AttributeError(f"Mock object has no attribute {name!r}")
        if is_special(name) and callable(value):
            setattr(type(self), name, self._adopt(name, value))
        else:
            object.__setattr__(self, name, value if hasattr(Mock, name) else self._adopt(name, value))

    def __call__(self, /, *args: Any, **keywords: Any) -> Any:
        self.call_args_list.append(Call((args, keywords)))
        vars(self).update(called=True, call_count=self.call_count + 1, call_args=self.call_args_list[-1])
        for mock, path in self._lineage():
            mock.mock_calls.append(Call((path, args, keywords)))
            if path and _RETURNED not in path and not is_special(self._step):
                mock.method_calls.append(Call((path, args, keywords)))
        result = self._apply_effect(args, keywords)
        if result is not DEFAULT:
            return result
        return self._wrapped(*args, **keywords) if self._wrapped and self._result is DEFAULT else self.return_value

    def _apply_effect(self, args: tuple[Any, ...], keywords: dict[str, Any]) -> Any:
        effect = self._effect
        if effect is None:
            return DEFAULT
        if not _is_exception(effect):
            if callable(effect):
                return effect(*args, **keywords)
            effect = next(effect)
        if _is_exception(effect):
            raise effect
        return effect

    def __repr__(self) -> str:
        root, path = self._lineage()[-1]
        name = f" name={joined(root._step or 'mock', path)!r}" if root._step or path else ""
        spec = f" spec={self._spec_class.__name__!r}" if self._spec_class else ""
        return f"<{type(self).__name__}{name}{spec} id='{id(self)}'>"


class _MagicMethod:
    """Puts a mock of a special method in its own place, when that is first used."""

    def __init__(self, name: str, result: Any) -> None:
        self._name, self._result = name, result

    def __get__(self, mock: Any, owner: Any = None) -> Any:
        if mock is None:
            return self
        method = mock._make_child(self._name, return_value=self._result)
        if self._name == "__iter__":
            method.side_effect = lambda: iter(method.return_value)
        setattr(type(mock), self._name, method)
        return method


class MagicMock(Mock):
    """A mock that also has the special methods of containers, numbers and context managers."""


for _name, _result in _MAGIC.items():
    setattr(MagicMock, f"__{_name}__", _MagicMethod(f"__{_name}__", _result))


class PropertyMock(Mock):
    """On a class, it is called to get and to set the attribute."""

    def _make_child(self, step: str, **settings: Any) -> Any:
        return self._adopt(step, MagicMock(**settings))

    def __get__(self, instance: Any, owner: Any = None) -> Any:
        return self()

    def __set__(self, instance: Any, value: Any) -> None:
        self(value)
