"""Generic functions, which choose an implementation by the class of their first argument."""

from __future__ import annotations

from types import MappingProxyType, UnionType
from typing import TYPE_CHECKING

from ._wrapping import update_wrapper

if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any


def _classes_in(annotation: Any) -> tuple[type, ...]:
    """Returns the class, or the classes of a union; nothing for any other value."""
    if isinstance(annotation, type):
        return (annotation,)
    from typing import Union, get_args, get_origin

    members = get_args(annotation) if get_origin(annotation) in (Union, UnionType) else ()
    return members if all(isinstance(member, type) for member in members) else ()


def _annotated_classes(function: Any) -> tuple[type, ...]:
    from typing import get_type_hints

    if not getattr(function, "__annotations__", None):
        raise TypeError(
            f"Invalid first argument to `register()`: {function!r}. "
            "Use either `@register(some_class)` or plain `@register` on an annotated function."
        )
    name, annotation = next(iter(get_type_hints(function).items()))
    classes = _classes_in(annotation)
    if not classes:
        raise TypeError(f"Invalid annotation for {name!r}. {annotation!r} is not a class.")
    return classes


def _distance(cls: type, ancestor: type) -> float:
    """Ranks an ancestor of `cls`. A virtual one comes just after the last real one that belongs to it."""
    order = cls.__mro__
    if ancestor in order:
        return order.index(ancestor)
    return max([index for index, base in enumerate(order[:-1]) if issubclass(base, ancestor)], default=0) + 0.5


def _nearest(cls: type, registered: list[type]) -> type:
    ancestors = [candidate for candidate in registered if candidate is not object and issubclass(cls, candidate)]
    specific = [
        candidate
        for candidate in ancestors
        if not any(other is not candidate and candidate in other.__mro__ for other in ancestors)
    ]
    ranked = sorted(specific, key=lambda ancestor: _distance(cls, ancestor))
    if len(ranked) > 1 and _distance(cls, ranked[0]) == _distance(cls, ranked[1]):
        raise RuntimeError(f"Ambiguous dispatch: {ranked[0]} or {ranked[1]}")
    return ranked[0] if ranked else object


class _Dispatcher:
    """The implementations of one generic function, and the choices made among them so far."""

    def __init__(self, default: Callable[..., Any]) -> None:
        from abc import get_cache_token

        self.registry: dict[type, Any] = {object: default}
        self.choices: dict[type, Any] = {}
        self.current_token = get_cache_token
        self.token = get_cache_token()

    def dispatch(self, cls: type) -> Any:
        if self.token != self.current_token():
            self.token = self.current_token()
            self.choices.clear()
        if cls not in self.choices:
            self.choices[cls] = self.registry[_nearest(cls, list(self.registry))]
        return self.choices[cls]

    def register(self, cls: Any, func: Any = None) -> Any:
        classes = _classes_in(cls)
        if classes and func is None:
            return lambda function: self.register(cls, function)
        if not classes:
            if func is not None:
                raise TypeError(f"Invalid first argument to `register()`. {cls!r} is not a class or union type.")
            func, classes = cls, _annotated_classes(cls)
        self.registry.update(dict.fromkeys(classes, func))
        self.choices.clear()
        return func


def singledispatch(func: Callable[..., Any]) -> Any:
    """Makes a generic function, with `func` as the implementation for `object`."""
    dispatcher = _Dispatcher(func)

    def wrapper(*args: Any, **keywords: Any) -> Any:
        if not args:
            name = getattr(func, "__name__", "singledispatch function")
            raise TypeError(f"{name} requires at least 1 positional argument")
        return dispatcher.dispatch(args[0].__class__)(*args, **keywords)

    generic = update_wrapper(wrapper, func)
    generic.register = dispatcher.register
    generic.dispatch = dispatcher.dispatch
    generic.registry = MappingProxyType(dispatcher.registry)
    return generic


class singledispatchmethod:
    """A generic method, which dispatches on the first argument after `self` or `cls`."""

    __module__ = "functools"

    def __init__(self, func: Any) -> None:
        if not callable(func) and not hasattr(func, "__get__"):
            raise TypeError(f"{func!r} is not callable or a descriptor")
        self.func: Any = func
        self.dispatcher = singledispatch(self.func)

    def register(self, cls: Any, method: Any = None) -> Any:
        return self.dispatcher.register(cls, method)

    def __get__(self, instance: Any, owner: type | None = None) -> Any:
        def call(*args: Any, **keywords: Any) -> Any:
            return self.dispatcher.dispatch(args[0].__class__).__get__(instance, owner)(*args, **keywords)

        method = update_wrapper(call, self.func)
        method.register = self.register
        method.__isabstractmethod__ = self.__isabstractmethod__
        return method

    @property
    def __isabstractmethod__(self) -> bool:
        return getattr(self.func, "__isabstractmethod__", False)
