"""Prints data structures over several lines when they do not fit on one."""

from __future__ import annotations

import sys
from collections import Counter, OrderedDict, defaultdict, deque
from types import MappingProxyType, SimpleNamespace
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Callable, Iterable
    from typing import Any

__all__ = ["PrettyPrinter", "isreadable", "isrecursive", "pformat", "pp", "pprint", "saferepr"]


class _SortKey:
    """Orders any two values: naturally if they can be compared, and otherwise by type."""

    __slots__ = ("value",)

    def __init__(self, value: Any) -> None:
        self.value = value

    def __lt__(self, other: _SortKey) -> bool:
        try:
            return self.value < other.value
        except TypeError:
            return (str(type(self.value)), id(self.value)) < (str(type(other.value)), id(other.value))


def _recursion_mark(value: Any) -> str:
    return f"<Recursion on {type(value).__name__} with id={id(value)}>"


def _prints_as(value: Any, cls: type) -> bool:
    """Says whether a value is an instance of a class and keeps that class's repr."""
    return isinstance(value, cls) and type(value).__repr__ is cls.__repr__


def _has_generated_repr(value: Any) -> bool:
    return hasattr(type(value), "__dataclass_fields__") and hasattr(type(value).__repr__, "__wrapped__")


def _words_with_spaces(line: str) -> list[str]:
    starts = [0] + [index for index in range(1, len(line)) if line[index - 1].isspace() and not line[index].isspace()]
    return [line[start:end] for start, end in zip(starts, [*starts[1:], len(line)], strict=True)]


def _pack(parts: list[Any], width: int, last_width: int) -> list[str]:
    """Joins neighbouring strs or bytes for as long as their repr fits, and returns the reprs."""
    packed = parts[:1]
    for index, part in enumerate(parts[1:], 2):
        if len(repr(packed[-1] + part)) > (last_width if index == len(parts) else width):
            packed.append(part)
        else:
            packed[-1] += part
    return [repr(piece) for piece in packed]


class _Layout:
    """Lays out one value. `column` is where a value starts, and `tail` how many characters will follow its end."""

    def __init__(self, printer: PrettyPrinter) -> None:
        self.printer = printer
        self.step = printer._indent
        self.width = printer._width
        self.enclosing: dict[int, int] = {}

    def flat(self, value: Any) -> str:
        return self.printer.format(value, self.enclosing.copy(), self.printer._depth, len(self.enclosing))[0]

    def value(self, value: Any, column: int, tail: int) -> str:
        if id(value) in self.enclosing:
            return _recursion_mark(value)
        text = self.flat(value)
        expand = self.expander(value) if len(text) > self.width - column - tail else None
        if expand is None:
            return text
        self.enclosing[id(value)] = 1
        text = expand(value, column, tail)
        del self.enclosing[id(value)]
        return text

    def expander(self, value: Any) -> Callable[[Any, int, int], str] | None:
        expanders = (
            (dict, self.plain_dict), (list, self.plain_list), (tuple, self.plain_tuple), (str, self.text),
            (bytes, self.binary), (bytearray, self.mutable_binary), (set, self.any_set), (frozenset, self.any_set),
            (OrderedDict, self.ordered_dict), (defaultdict, self.default_dict), (Counter, self.counter),
            (deque, self.queue), (MappingProxyType, self.proxy), (SimpleNamespace, self.namespace),
        )  # fmt: skip
        for cls, expand in expanders:
            if _prints_as(value, cls):
                return expand
        if _has_generated_repr(value):
            return self.record
        return self.wrapper_expander(value) if hasattr(value, "data") or hasattr(value, "maps") else None

    def wrapper_expander(self, value: Any) -> Callable[[Any, int, int], str] | None:
        from collections import ChainMap, UserDict, UserList, UserString

        if _prints_as(value, ChainMap):
            return self.chain
        if any(_prints_as(value, cls) for cls in (UserDict, UserList, UserString)):
            return lambda wrapper, column, tail: self.value(wrapper.data, column, tail)
        return None

    def stacked(self, entries: list[tuple[str, Any]], column: int, tail: int) -> str:
        """Puts each labelled value on a line of its own."""
        lines = [
            label + self.value(value, column + len(label), tail if number == len(entries) else 1)
            for number, (label, value) in enumerate(entries, 1)
        ]
        return (",\n" + " " * column).join(lines)

    def filled(self, items: list[Any], column: int, tail: int) -> str:
        """Puts as many items on each line as fit."""
        lines: list[str] = []
        is_open = False
        for number, item in enumerate(items, 1):
            text = self.flat(item)
            room = self.width - column - 1 - (tail if number == len(items) else 0)
            if is_open and len(lines[-1]) + 2 + len(text) <= room:
                lines[-1] += ", " + text
            else:
                is_open = len(text) <= room
                lines.append(text if is_open else self.value(item, column, tail if number == len(items) else 1))
        return (",\n" + " " * column).join(lines)

    def items(self, opener: str, items: Iterable[Any], closer: str, column: int, tail: int) -> str:
        column += len(opener) - 1 + self.step
        if self.printer._compact:
            body = self.filled(list(items), column, tail + len(closer))
        else:
            body = self.stacked([("", item) for item in items], column, tail + len(closer))
        return opener + " " * (self.step - 1) + body + closer

    def pairs(self, pairs: Iterable[tuple[Any, Any]], column: int, tail: int) -> str:
        entries = [(self.flat(key) + ": ", value) for key, value in pairs]
        return "{" + " " * (self.step - 1) + self.stacked(entries, column + self.step, tail + 1) + "}"

    def call(self, name: str, entries: list[tuple[str, Any]], column: int, tail: int) -> str:
        return f"{name}({self.stacked(entries, column + len(name) + 1, tail)})"

    def plain_dict(self, value: Any, column: int, tail: int) -> str:
        return self.pairs(self.printer._ordered_pairs(value), column, tail)

    def plain_list(self, value: Any, column: int, tail: int) -> str:
        return self.items("[", value, "]", column, tail)

    def plain_tuple(self, value: Any, column: int, tail: int) -> str:
        return self.items("(", value, ",)" if len(value) == 1 else ")", column, tail)

    def any_set(self, value: Any, column: int, tail: int) -> str:
        opener, closer = ("{", "}") if type(value) is set else (type(value).__name__ + "({", "})")
        return self.items(opener, sorted(value, key=_SortKey), closer, column, tail) if value else repr(value)

    def ordered_dict(self, value: Any, column: int, tail: int) -> str:
        return self.call(type(value).__name__, [("", list(value.items()))], column, tail + 1) if value else repr(value)

    def default_dict(self, value: Any, column: int, tail: int) -> str:
        if not value:
            return repr(value)
        column += len(type(value).__name__) + 1
        body = self.plain_dict(value, column, tail + 1)
        return f"{type(value).__name__}({self.flat(value.default_factory)},\n{' ' * column}{body})"

    def counter(self, value: Any, column: int, tail: int) -> str:
        name = type(value).__name__
        return f"{name}({self.pairs(value.most_common(), column + len(name) + 1, tail + 1)})" if value else repr(value)

    def queue(self, value: Any, column: int, tail: int) -> str:
        if not value:
            return repr(value)
        opener = type(value).__name__ + "(["
        if value.maxlen is None:
            return self.items(opener, value, "])", column, tail)
        return f"{self.items(opener, value, '],', column, 0)}\n{' ' * (column + len(opener) - 1)}maxlen={value.maxlen})"

    def chain(self, value: Any, column: int, tail: int) -> str:
        return self.call(type(value).__name__, [("", mapping) for mapping in value.maps], column, tail + 1)

    def proxy(self, value: Any, column: int, tail: int) -> str:
        return self.call("mappingproxy", [("", value.copy())], column, tail + 1)

    def namespace(self, value: Any, column: int, tail: int) -> str:
        name = "namespace" if type(value) is SimpleNamespace else type(value).__name__
        return self.call(name, [(f"{key}=", item) for key, item in vars(value).items()], column, tail)

    def record(self, value: Any, column: int, tail: int) -> str:
        from dataclasses import fields

        entries = [(f"{field.name}=", getattr(value, field.name)) for field in fields(value) if field.repr]
        return self.call(type(value).__name__, entries, column, tail)

    def literals(self, groups: list[list[Any]], column: int, tail: int) -> str:
        """Writes adjacent literals. Each group starts a new one, and only the outermost value needs parentheses."""
        outermost = len(self.enclosing) == 1
        column += outermost
        width = self.width - column
        pieces: list[str] = []
        for group in groups:
            pieces += _pack(group, width, width - tail - outermost if group is groups[-1] else width)
        text = ("\n" + " " * column).join(pieces)
        return f"({text})" if outermost and len(pieces) > 1 else text

    def text(self, value: Any, column: int, tail: int) -> str:
        return self.literals([_words_with_spaces(line) for line in value.splitlines(True) or [""]], column, tail)

    def binary(self, value: Any, column: int, tail: int) -> str:
        quads = [value[start : start + 4] for start in range(0, len(value) or 1, 4)]
        return self.literals([quads], column, tail)

    def mutable_binary(self, value: Any, column: int, tail: int) -> str:
        return self.call("bytearray", [("", bytes(value))], column, tail + 1)


class PrettyPrinter:
    """Formats values under one set of options."""

    def __init__(
        self,
        indent: int = 1,
        width: int = 80,
        depth: int | None = None,
        stream: Any = None,
        *,
        compact: bool = False,
        sort_dicts: bool = True,
        underscore_numbers: bool = False,
    ) -> None:
        if indent < 0:
            raise ValueError("indent must be >= 0")
        if depth is not None and depth <= 0:
            raise ValueError("depth must be > 0")
        if not width:
            raise ValueError("width must be != 0")
        self._indent = int(indent)
        self._width = int(width)
        self._depth = depth
        self._stream = sys.stdout if stream is None else stream
        self._compact = compact
        self._sort_dicts = sort_dicts
        self._underscore_numbers = underscore_numbers

    def pformat(self, object: Any) -> str:
        return _Layout(self).value(object, 0, 0)

    def pprint(self, object: Any) -> None:
        self._stream.write(self.pformat(object) + "\n")

    def isreadable(self, object: Any) -> bool:
        return self.format(object, {}, 0, 0)[1]

    def isrecursive(self, object: Any) -> bool:
        return self.format(object, {}, 0, 0)[2]

    def _ordered_pairs(self, mapping: Any) -> Iterable[tuple[Any, Any]]:
        return sorted(mapping.items(), key=lambda pair: _SortKey(pair[0])) if self._sort_dicts else mapping.items()

    def format(self, object: Any, context: dict[int, int], maxlevels: int | None, level: int) -> tuple[str, bool, bool]:
        """Returns a value's text on one line, whether that could be read back, and whether the value holds itself."""
        if _prints_as(object, dict):
            brackets = ("{", "}")
        elif _prints_as(object, list):
            brackets = ("[", "]")
        elif _prints_as(object, tuple):
            brackets = ("(", ",)" if len(object) == 1 else ")")
        else:
            text = f"{object:_d}" if self._underscore_numbers and _prints_as(object, int) else repr(object)
            return text, text != "" and not text.startswith("<"), False
        if object and maxlevels and level >= maxlevels:
            return "...".join(brackets), False, id(object) in context
        if id(object) in context:
            return _recursion_mark(object), False, True
        is_dict = isinstance(object, dict)
        parts = [part for pair in self._ordered_pairs(object) for part in pair] if is_dict else object
        context[id(object)] = 1
        results = [self.format(part, context, maxlevels, level + 1) for part in parts]
        del context[id(object)]
        texts = [result[0] for result in results]
        if is_dict:
            texts = [f"{texts[index]}: {texts[index + 1]}" for index in range(0, len(texts), 2)]
        readable = all(result[1] for result in results)
        return ", ".join(texts).join(brackets), readable, any(result[2] for result in results)


def pformat(object: Any, indent: int = 1, width: int = 80, depth: int | None = None, **options: bool) -> str:
    """Returns a value's laid-out text. The options are those of PrettyPrinter."""
    return PrettyPrinter(indent, width, depth, **options).pformat(object)


def pprint(
    object: Any, stream: Any = None, indent: int = 1, width: int = 80, depth: int | None = None, **options: bool
) -> None:
    """Writes a value's laid-out text, to standard output by default."""
    PrettyPrinter(indent, width, depth, stream, **options).pprint(object)


def pp(object: Any, *args: Any, sort_dicts: bool = False, **options: Any) -> None:
    """Works as `pprint`, but leaves dicts in their own order."""
    pprint(object, *args, sort_dicts=sort_dicts, **options)


def saferepr(object: Any) -> str:
    """Returns a value's text on one line, marking where it holds itself."""
    return PrettyPrinter().format(object, {}, None, 0)[0]


def isreadable(object: Any) -> bool:
    return PrettyPrinter().isreadable(object)


def isrecursive(object: Any) -> bool:
    return PrettyPrinter().isrecursive(object)
