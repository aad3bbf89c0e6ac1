"""Makes functions whose parameters are chosen at run time, without compiling anything.

Up to a dozen parameters, a ready-made closure is given new parameter names, so the kernel binds the arguments and
words the errors as it does for any `def`. Longer lists are bound here.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel

if TYPE_CHECKING:
    from collections.abc import Callable
    from typing import Any

    Body = Callable[[Any, tuple[Any, ...]], Any]


class Signature:
    """Parameter names, of which the first `positional` may be given by position, and defaults by name."""

    def __init__(self, qualified_name: str, names: tuple[str, ...], positional: int, defaults: dict[str, Any]) -> None:
        self.qualified_name = qualified_name
        self.names = names
        self.positional = positional
        self.defaults = defaults

    def reshape(self, function: Callable[..., Any]) -> Any:
        """Gives this signature to a copy of a function that has as many parameters."""
        return self._describe(kernel.function_reshape(function, self.qualified_name, self.names, self.positional))

    def implement(self, body: Body) -> Any:
        """Makes a function that passes `body` its first argument and a tuple of the others."""
        packer = _packer(len(self.names) - 1, body)
        if packer is not None:
            return self.reshape(packer)

        def function(*args: Any, **keywords: Any) -> Any:
            if keywords or len(args) != self.positional or len(args) != len(self.names):
                args = self._bind(args, keywords)
            return body(args[0], args[1:])

        return self._describe(function)

    def _describe(self, function: Any) -> Any:
        defaults = self.defaults
        by_position = tuple([defaults[name] for name in self.names[: self.positional] if name in defaults])
        by_keyword = {name: defaults[name] for name in self.names[self.positional :] if name in defaults}
        function.__defaults__ = by_position or None
        function.__kwdefaults__ = by_keyword or None
        function.__name__ = self.qualified_name.rpartition(".")[2]
        function.__qualname__ = self.qualified_name
        return function

    def _bind(self, args: tuple[Any, ...], keywords: dict[str, Any]) -> tuple[Any, ...]:
        rest = self.names[len(args) :]
        values = self.defaults | keywords
        fits = len(args) <= self.positional and all(name in rest for name in keywords)
        if not fits or not all(name in values for name in rest):
            raise self._mismatch(len(args), list(keywords))
        return args + tuple([values[name] for name in rest])

    def _mismatch(self, count: int, keywords: list[str]) -> TypeError:
        from _call_errors import Parameters, describe_for_python

        parameters = Parameters(lambda: None)
        parameters.positional = self.names[: self.positional]
        parameters.keyword_only = self.names[self.positional :]
        parameters.required = sum(name not in self.defaults for name in parameters.positional)
        parameters.required_keywords = [name for name in parameters.keyword_only if name not in self.defaults]
        return TypeError(f"{self.qualified_name}() {describe_for_python(parameters, count, keywords)}")


def _packer(count: int, body: Body) -> Callable[..., Any] | None:
    packers: tuple[Callable[..., Any], ...] = (
        lambda first: body(first, ()),
        lambda first, a: body(first, (a,)),
        lambda first, a, b: body(first, (a, b)),
        lambda first, a, b, c: body(first, (a, b, c)),
        lambda first, a, b, c, d: body(first, (a, b, c, d)),
        lambda first, a, b, c, d, e: body(first, (a, b, c, d, e)),
        lambda first, a, b, c, d, e, f: body(first, (a, b, c, d, e, f)),
        lambda first, a, b, c, d, e, f, g: body(first, (a, b, c, d, e, f, g)),
        lambda first, a, b, c, d, e, f, g, h: body(first, (a, b, c, d, e, f, g, h)),
        lambda first, a, b, c, d, e, f, g, h, i: body(first, (a, b, c, d, e, f, g, h, i)),
        lambda first, a, b, c, d, e, f, g, h, i, j: body(first, (a, b, c, d, e, f, g, h, i, j)),
        lambda first, a, b, c, d, e, f, g, h, i, j, k: body(first, (a, b, c, d, e, f, g, h, i, j, k)),
    )
    return packers[count] if count < len(packers) else None
