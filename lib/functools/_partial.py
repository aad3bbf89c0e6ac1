"""Functions and methods with some arguments already supplied."""

from __future__ import annotations

from types import GenericAlias, MethodType
from typing import TYPE_CHECKING

from _recursive_repr import guard_repr

if TYPE_CHECKING:
    from typing import Any, Self


class partial:
    """Calls `func` with `args` in front of the given arguments and `keywords` as defaults."""

    __module__ = "functools"
    __slots__ = ("__dict__", "args", "func", "keywords")
    __class_getitem__ = classmethod(GenericAlias)

    func: Any
    args: tuple[Any, ...]
    keywords: dict[str, Any]

    def __new__(cls, func: Any, /, *args: Any, **keywords: Any) -> Self:
        if type(func) is partial and not vars(func):
            func, args, keywords = func.func, func.args + args, func.keywords | keywords
        elif not callable(func):
            raise TypeError("the first argument must be callable")
        self = object.__new__(cls)
        self.func = func
        self.args = args
        self.keywords = keywords
        return self

    def __call__(self, /, *args: Any, **keywords: Any) -> Any:
        if keywords or self.keywords:
            return self.func(*self.args, *args, **(self.keywords | keywords))
        if len(args) == 1 and len(self.args) == 1:
            return self.func(self.args[0], args[0])
        return self.func(*(self.args + args))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.func,), (self.func, self.args, self.keywords, vars(self) or None)

    def __setstate__(self, state: tuple[Any, ...]) -> None:
        self.func, self.args, self.keywords, attributes = state
        vars(self).update(attributes or ())

    @guard_repr("...")
    def __repr__(self) -> str:
        parts = [repr(argument) for argument in (self.func, *self.args)]
        parts += [f"{name}={value!r}" for name, value in self.keywords.items()]
        return f"{'functools.partial' if type(self) is partial else type(self).__name__}({', '.join(parts)})"


class partialmethod:
    """A method that puts `args` after `self` and in front of the given arguments."""

    __module__ = "functools"
    __class_getitem__ = classmethod(GenericAlias)

    def __init__(self, func: Any, /, *args: Any, **keywords: Any) -> None:
        if not callable(func) and not hasattr(func, "__get__"):
            raise TypeError(f"{func!r} is not callable or a descriptor")
        if isinstance(func, partialmethod):
            func, args, keywords = func.func, func.args + args, func.keywords | keywords
        self.func: Any = func
        self.args: tuple[Any, ...] = args
        self.keywords: dict[str, Any] = keywords

    def __get__(self, instance: Any, owner: type | None = None) -> Any:
        bound = self.func.__get__(instance, owner) if hasattr(self.func, "__get__") else self.func
        if bound is not self.func:
            return partial(bound, *self.args, **self.keywords)

        def method(receiver: Any, /, *args: Any, **keywords: Any) -> Any:
            return self.func(receiver, *self.args, *args, **(self.keywords | keywords))

        method.__isabstractmethod__ = self.__isabstractmethod__  # pyright: ignore[reportFunctionMemberAccess]
        return method if instance is None else MethodType(method, instance)

    @property
    def __isabstractmethod__(self) -> bool:
        return getattr(self.func, "__isabstractmethod__", False)

    def __repr__(self) -> str:
        args = ", ".join(map(repr, self.args))
        keywords = ", ".join(f"{name}={value!r}" for name, value in self.keywords.items())
        return f"{type(self).__module__}.{type(self).__qualname__}({self.func!r}, {args}, {keywords})"
