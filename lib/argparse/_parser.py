"""`ArgumentParser`: declares arguments, and reports mistakes in them."""

from __future__ import annotations

import sys
from typing import TYPE_CHECKING

from ._actions import ACTIONS, SUPPRESS, Action, ArgumentError, Namespace, Subcommands
from ._help import HelpFormatter, usage_pieces
from ._matching import Matching

if TYPE_CHECKING:
    from collections.abc import Iterable
    from typing import Any, NoReturn


def _naming(names: tuple[str, ...], settings: dict[str, Any]) -> dict[str, Any]:
    """The settings that follow from an argument's names."""
    names = names or (settings["dest"],)
    if len(names) == 1 and not names[0].startswith("-"):
        if "required" in settings:
            raise TypeError("'required' is an invalid argument for positionals")
        nargs = settings.get("nargs")
        is_optional = nargs == "?" or (nargs == "*" and "default" in settings)
        return {"option_strings": [], "dest": names[0], "required": not is_optional}
    for name in names:
        if not name.startswith("-"):
            raise ValueError(f"invalid option string {name!r}: must start with a character '-'")
    longest = next((name for name in names if name.startswith("--")), names[0])
    return {"option_strings": list(names), "dest": longest.lstrip("-").replace("-", "_")}


class _Group:
    """Arguments that share a section of the help, or that exclude each other."""

    def __init__(self, owner: Any, title: Any = None, description: Any = None, required: bool = False) -> None:
        self._owner, self.title, self.description, self.required = owner, title, description, required
        self._members: list[Action] = []

    def add_argument(self, *names: str, **settings: Any) -> Action:
        action = self._owner.add_argument(*names, **settings)
        if self in self._owner._sections:
            self._owner._sections[bool(action.option_strings)]._members.remove(action)
        self._members.append(action)
        return action


class ArgumentParser:
    __module__ = "argparse"

    def __init__(
        self,
        prog: str | None = None,
        usage: str | None = None,
        description: str | None = None,
        epilog: str | None = None,
        parents: Iterable[ArgumentParser] = (),
        formatter_class: Any = HelpFormatter,
        *,
        add_help: bool = True,
        allow_abbrev: bool = True,
        exit_on_error: bool = True,
    ) -> None:
        self.prog = prog or sys.argv[0].rpartition("/")[2]
        self.usage, self.description, self.epilog, self.formatter_class = usage, description, epilog, formatter_class
        self.allow_abbrev, self.exit_on_error = allow_abbrev, exit_on_error
        self._actions: list[Action] = []
        self._sections = [_Group(self, "positional arguments"), _Group(self, "options")]
        self._exclusive: list[_Group] = []
        self._defaults: dict[str, Any] = {}
        self._unknown: list[str] = []
        if add_help:
            self.add_argument("-h", "--help", action="help", help="show this help message and exit")
        for parent in parents:
            self._exclusive += parent._exclusive
            self._defaults |= parent._defaults
            for action in parent._actions:
                self._add(action)

    def _add(self, action: Any, section: _Group | None = None) -> Any:
        taken = [each for other in self._actions for each in other.option_strings if each in action.option_strings]
        if taken:
            raise ArgumentError(action, f"conflicting option string{'s' * (len(taken) > 1)}: {', '.join(taken)}")
        self._actions.append(action)
        (section or self._sections[bool(action.option_strings)])._members.append(action)
        return action

    def add_argument(self, *names: str, action: Any = "store", **settings: Any) -> Action:
        if isinstance(action, str) and action not in ACTIONS:
            raise ValueError(f'unknown action "{action}"')
        settings = _naming(names, settings) | settings
        if settings["dest"] in self._defaults:
            settings.setdefault("default", self._defaults[settings["dest"]])
        return self._add(ACTIONS.get(action, action)(**settings))

    def add_argument_group(self, title: str | None = None, description: str | None = None) -> _Group:
        self._sections.append(_Group(self, title, description))
        return self._sections[-1]

    def add_mutually_exclusive_group(self, required: bool = False) -> _Group:
        self._exclusive.append(_Group(self, required=required))
        return self._exclusive[-1]

    def add_subparsers(
        self, *, title: Any = None, description: Any = None, dest: str = SUPPRESS, **settings: Any
    ) -> Any:
        prefix = [self.prog, *usage_pieces([each for each in self._actions if not each.option_strings], [])]

        def make_parser(name: str, options: dict[str, Any]) -> ArgumentParser:
            options.setdefault("prog", " ".join([*prefix, name]))
            return type(self)(**options)

        section = self.add_argument_group(title or "subcommands", description) if title or description else None
        return self._add(Subcommands(make_parser, dest, **settings), section)

    def set_defaults(self, **defaults: Any) -> None:
        self._defaults |= defaults
        for action in self._actions:
            action.default = defaults.get(action.dest, action.default)

    def get_default(self, dest: str) -> Any:
        return next((action.default for action in self._actions if action.dest == dest), self._defaults.get(dest))

    def parse_known_args(self, args: Iterable[str] | None = None, namespace: Any = None) -> tuple[Any, list[str]]:
        """Return the values of the arguments, and the words that belong to none."""
        namespace = Namespace() if namespace is None else namespace
        for name, value in [*[(action.dest, action.default) for action in self._actions], *self._defaults.items()]:
            if name != SUPPRESS and value is not SUPPRESS and not hasattr(namespace, name):
                setattr(namespace, name, value)
        self._unknown = []
        try:
            Matching(self, sys.argv[1:] if args is None else list(args), namespace).run()
        except ArgumentError as error:
            if not self.exit_on_error:
                raise
            self.error(str(error))
        return namespace, self._unknown

    def parse_args(self, args: Iterable[str] | None = None, namespace: Any = None) -> Any:
        """Return the values of the arguments, by default the program's."""
        namespace, unknown = self.parse_known_args(args, namespace)
        if unknown:
            self.error(f"unrecognized arguments: {' '.join(unknown)}")
        return namespace

    def format_usage(self) -> str:
        return self.formatter_class(prog=self.prog)._usage(self) + "\n"

    def format_help(self) -> str:
        return self.formatter_class(prog=self.prog)._help(self)

    def print_usage(self, file: Any = None) -> None:
        print(self.format_usage(), end="", file=file)

    def print_help(self, file: Any = None) -> None:
        print(self.format_help(), end="", file=file)

    def exit(self, status: int = 0, message: str | None = None) -> NoReturn:
        sys.stderr.write(message or "")
        raise SystemExit(status)

    def error(self, message: str) -> NoReturn:
        self.exit(2, f"{self.format_usage()}{self.prog}: error: {message}\n")
