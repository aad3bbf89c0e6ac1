"""What each kind of argument does with its values."""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from typing import Any

# The classes below are published by the package.
__name__ = "argparse"

SUPPRESS = "==SUPPRESS=="
# The `nargs` of a subcommand: its name, and all that follows.
COMMAND = "A..."


class Namespace:
    def __init__(self, **attributes: Any) -> None:
        vars(self).update(attributes)

    def __eq__(self, other: Any) -> Any:
        return vars(self) == vars(other) if isinstance(other, Namespace) else NotImplemented

    def __contains__(self, name: str) -> bool:
        return name in vars(self)

    def __repr__(self) -> str:
        return f"{type(self).__name__}({', '.join([f'{name}={value!r}' for name, value in vars(self).items()])})"


class ArgumentTypeError(Exception):
    """What a `type` function raises to explain why it refuses a value."""


class ArgumentError(Exception):
    def __init__(self, argument: Action | None, message: str) -> None:
        super().__init__(message if argument is None else f"argument {argument._label()}: {message}")
        self.message = message


class FileType:
    """A `type` that opens the file named, or a standard stream for "-"."""

    def __init__(self, mode: str = "r", bufsize: int = -1, encoding: Any = None, errors: Any = None) -> None:
        self._mode, self._options = mode, (bufsize, encoding, errors)

    def __call__(self, name: str) -> Any:
        if name == "-":
            stream = sys.stdin if "r" in self._mode else sys.stdout
            return stream.buffer if "b" in self._mode else stream
        try:
            return open(name, self._mode, *self._options)
        except OSError as error:
            raise ArgumentTypeError(f"can't open '{name}': {error}")


class Action:
    """One argument. A subclass is called with the parser, the namespace, the values and the option as it was typed."""

    # What a subclass takes in place of None.
    _nargs: Any = None
    _const: Any = None
    _default: Any = None

    def __init__(
        self,
        option_strings: list[str],
        dest: str,
        nargs: Any = None,
        const: Any = None,
        default: Any = None,
        type: Any = None,
        choices: Any = None,
        required: bool = False,
        help: str | None = None,
        metavar: Any = None,
    ) -> None:
        self.option_strings, self.dest, self.type, self.choices = option_strings, dest, type, choices
        self.required, self.help, self.metavar = required, help, metavar
        self.nargs = self._nargs if nargs is None else nargs
        self.const = self._const if const is None else const
        self.default = self._default if default is None else default

    def __call__(self, parser: Any, namespace: Any, values: Any, option_string: str | None = None) -> None:
        raise NotImplementedError(".__call__() not defined")

    def format_usage(self) -> str:
        return self.option_strings[0]

    def _placeholder(self) -> Any:
        """What stands for a value in the help."""
        if self.metavar is None and self.choices is not None:
            return f"{{{','.join(map(str, self.choices))}}}"
        return self.metavar or (self.dest.upper() if self.option_strings else self.dest)

    def _label(self) -> str:
        return (
            "/".join(self.option_strings)
            or self.metavar
            or (self._placeholder() if self.dest == SUPPRESS else self.dest)
        )


class Store(Action):
    def __call__(self, parser: Any, namespace: Any, values: Any, option_string: str | None = None) -> None:
        setattr(namespace, self.dest, self._combine(getattr(namespace, self.dest, None), values))

    def _combine(self, old: Any, values: Any) -> Any:
        return self.const if self.nargs == 0 else values


class StoreConst(Store):
    _nargs = 0


class StoreTrue(StoreConst):
    _const, _default = True, False


class StoreFalse(StoreConst):
    _const, _default = False, True


class Append(Store):
    def _combine(self, old: Any, values: Any) -> Any:
        return [*(old or ()), super()._combine(old, values)]


class AppendConst(Append):
    _nargs = 0


class Extend(Store):
    def _combine(self, old: Any, values: Any) -> Any:
        return [*(old or ()), *values]


class Count(StoreConst):
    def _combine(self, old: Any, values: Any) -> Any:
        return (old or 0) + 1


class BooleanOptionalAction(Action):
    """Makes `--no-NAME` beside each `--NAME`."""

    _nargs = 0

    def __init__(self, option_strings: list[str], dest: str, **settings: Any) -> None:
        pairs = [[each, f"--no-{each[2:]}"] if each.startswith("--") else [each] for each in option_strings]
        super().__init__([option for pair in pairs for option in pair], dest, **settings)

    def __call__(self, parser: Any, namespace: Any, values: Any, option_string: str | None = None) -> None:
        setattr(namespace, self.dest, not (option_string or "").startswith("--no-"))

    def format_usage(self) -> str:
        return " | ".join(self.option_strings)


class Help(Action):
    _nargs, _default = 0, SUPPRESS

    def __call__(self, parser: Any, namespace: Any, values: Any, option_string: str | None = None) -> None:
        parser.print_help()
        parser.exit()


class Version(Help):
    def __init__(self, option_strings: list[str], dest: str, version: str, help: Any = None) -> None:
        super().__init__(option_strings, dest, help=help or "show program's version number and exit")
        self.version = version

    def __call__(self, parser: Any, namespace: Any, values: Any, option_string: str | None = None) -> None:
        print(self.version.replace("%(prog)s", parser.prog))
        parser.exit()


class Subcommands(Action):
    _nargs = COMMAND

    def __init__(self, make_parser: Any, dest: str, **settings: Any) -> None:
        super().__init__([], dest, choices={}, **settings)
        self._make_parser = make_parser
        self._entries: list[Action] = []

    def add_parser(self, name: str, *, aliases: Any = (), help: str | None = None, **settings: Any) -> Any:
        parser = self._make_parser(name, settings)
        self.choices.update(dict.fromkeys([name, *aliases], parser))
        if help is not None:
            self._entries.append(Action([], f"{name} ({', '.join(aliases)})" if aliases else name, help=help))
        return parser

    def __call__(self, parser: Any, namespace: Any, values: Any, option_string: str | None = None) -> None:
        if self.dest != SUPPRESS:
            setattr(namespace, self.dest, values[0])
        found, unknown = self.choices[values[0]].parse_known_args(values[1:])
        vars(namespace).update(vars(found))
        parser._unknown += unknown


ACTIONS = {
    "store": Store,
    "store_const": StoreConst,
    "store_true": StoreTrue,
    "store_false": StoreFalse,
    "append": Append,
    "append_const": AppendConst,
    "extend": Extend,
    "count": Count,
    "help": Help,
    "version": Version,
}
