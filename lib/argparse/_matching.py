"""One pass over a command line, which hands each argument its words."""

from __future__ import annotations

from typing import TYPE_CHECKING

from ._actions import COMMAND, SUPPRESS, Action, ArgumentError, ArgumentTypeError

if TYPE_CHECKING:
    from typing import Any

ANY_NUMBER = 1 << 30
COUNTS = {None: (1, 1), "?": (0, 1), "*": (0, ANY_NUMBER), "+": (1, ANY_NUMBER), "...": (0, ANY_NUMBER)}
COUNTS[COMMAND] = (1, ANY_NUMBER)
SHORTAGES = {None: "one argument", "+": "at least one argument", 1: "1 argument"}


def _limits(action: Action) -> tuple[int, int]:
    return COUNTS.get(action.nargs, (action.nargs, action.nargs))


def _converted(action: Action, word: str) -> Any:
    try:
        return word if action.type is None else action.type(word)
    except ArgumentTypeError as error:
        raise ArgumentError(action, str(error))
    except (TypeError, ValueError):
        raise ArgumentError(action, f"invalid {getattr(action.type, '__name__', action.type)} value: {word!r}")


def _checked(action: Action, value: Any) -> Any:
    if action.choices is not None and value not in action.choices:
        raise ArgumentError(action, f"invalid choice: {value!r} (choose from {', '.join(map(repr, action.choices))})")
    return value


def _value_for(action: Action, words: list[str]) -> Any:
    if action.nargs == COMMAND:
        return [_checked(action, words[0]), *words[1:]]
    if not words and action.nargs == "?":
        value = action.const if action.option_strings else action.default
        return _converted(action, value) if isinstance(value, str) and value != SUPPRESS else value
    if not words and action.nargs == "*" and not action.option_strings and action.default is not None:
        return action.default
    values = [_checked(action, _converted(action, word)) for word in words]
    return values[0] if action.nargs in (None, "?") else values


class Matching:
    def __init__(self, parser: Any, words: list[str], namespace: Any) -> None:
        self._parser, self._namespace = parser, namespace
        # After "--", nothing is an option.
        self._options_end = words.index("--") if "--" in words else len(words)
        self._words = words[: self._options_end] + words[self._options_end + 1 :]
        self._position = 0
        self._options = {option: action for action in parser._actions for option in action.option_strings}
        self._waiting: list[Action] = [action for action in parser._actions if not action.option_strings]
        self._seen: list[Action] = []
        self._given: list[Action] = []

    def run(self) -> None:
        while self._position < len(self._words):
            if self._is_option(self._position):
                self._position += 1
                self._take_option(self._words[self._position - 1])
            else:
                self._take_positionals()
        self._take_positionals()
        self._finish()

    def _is_option(self, position: int) -> bool:
        word = self._words[position]
        if position >= self._options_end or len(word) < 2 or word[0] != "-":
            return False
        is_number = word[1:].replace(".", "", 1).isdecimal()
        return word.partition("=")[0] in self._options or not (is_number or " " in word)

    def _plain_words_ahead(self) -> int:
        end = self._position
        while end < len(self._words) and not self._is_option(end):
            end += 1
        return end - self._position

    def _take_words(self, action: Action, count: int, option: str | None) -> None:
        start = self._position
        self._position = len(self._words) if action.nargs in (COMMAND, "...") else start + count
        self._apply(action, self._words[start : self._position], option)

    def _take_positionals(self) -> None:
        """As many of the waiting arguments as can be satisfied share the words, the earlier taking all they can."""
        available = self._plain_words_ahead()
        served = list(self._waiting)
        while sum(_limits(action)[0] for action in served) > available:
            served.pop()
        spare = available - sum(_limits(action)[0] for action in served)
        for action in served:
            least, most = _limits(action)
            extra = min(most - least, spare)
            spare -= extra
            self._waiting.remove(action)
            self._take_words(action, least + extra, None)
        surplus = self._plain_words_ahead()
        self._parser._unknown += self._words[self._position : self._position + surplus]
        self._position += surplus

    def _resolve(self, word: str) -> tuple[str | None, str | None]:
        """The option that a word names, and any value attached to it."""
        name, equals, value = word.partition("=")
        if name in self._options:
            return name, value if equals else None
        if not word.startswith("--"):
            return word[:2] if word[:2] in self._options else None, word[2:]
        meant = [option for option in self._options if self._parser.allow_abbrev and option.startswith(name)]
        if len(meant) > 1:
            raise ArgumentError(None, f"ambiguous option: {word} could match {', '.join(meant)}")
        return meant[0] if meant else None, value if equals else None

    def _take_option(self, word: str) -> None:
        option, attached = self._resolve(word)
        if option is None:
            self._parser._unknown.append(word)
            return
        action = self._options[option]
        least, most = _limits(action)
        if attached is not None and most == 0:
            if option.startswith("--") or f"-{attached[:1]}" not in self._options:
                raise ArgumentError(action, f"ignored explicit argument {attached!r}")
            self._apply(action, [], option)
            self._take_option(f"-{attached}")
        elif (self._plain_words_ahead() if attached is None else 1) < least:
            raise ArgumentError(action, f"expected {SHORTAGES.get(action.nargs, f'{least} arguments')}")
        elif attached is None:
            self._take_words(action, min(most, self._plain_words_ahead()), option)
        else:
            self._apply(action, [attached], option)

    def _apply(self, action: Action, words: list[str], option: str | None) -> None:
        value = _value_for(action, words)
        self._seen.append(action)
        if words or option:
            rivals = [each for group in self._parser._exclusive if action in group._members for each in group._members]
            for rival in rivals:
                if rival is not action and rival in self._given:
                    raise ArgumentError(action, f"not allowed with argument {rival._label()}")
            self._given.append(action)
        if not (isinstance(value, str) and value == SUPPRESS):
            action(self._parser, self._namespace, value, option)

    def _finish(self) -> None:
        unseen = [action for action in self._parser._actions if action not in self._seen]
        missing = [action._label() for action in unseen if action.required]
        if missing:
            raise ArgumentError(None, f"the following arguments are required: {', '.join(missing)}")
        for action in unseen:
            if isinstance(action.default, str) and getattr(self._namespace, action.dest, None) is action.default:
                setattr(self._namespace, action.dest, _converted(action, action.default))
        for group in self._parser._exclusive:
            if group.required and not any(action in self._given for action in group._members):
                names = " ".join([action._label() for action in group._members])
                raise ArgumentError(None, f"one of the arguments {names} is required")
