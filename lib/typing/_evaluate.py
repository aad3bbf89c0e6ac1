"""Evaluates an annotation given as a string, without `eval`, which a native build lacks.

expression: postfix ('|' postfix)*
postfix:    atom ('.' name | '[' items ']' | '(' items ')')*
atom:       name | number | string | '...' | '-' postfix | '*' postfix | '[' items ']' | '(' items ')'
"""

from __future__ import annotations

import builtins
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Mapping
    from typing import Any

_CONSTANTS = {"None": None, "True": True, "False": False, "...": ...}


def _token_end(text: str, start: int) -> int:
    first = text[start]
    if first in "'\"":
        return text.find(first, start + 1) + 1 or len(text)
    if text.startswith("...", start):
        return start + 3
    end = start + 1
    if first.isalnum() or first == "_":
        while end < len(text) and (text[end].isalnum() or text[end] == "_" or (text[end] == "." and first.isdigit())):
            end += 1
    return end


def _tokenize(text: str) -> list[str]:
    tokens: list[str] = []
    start = 0
    while start < len(text):
        end = _token_end(text, start)
        if not text[start].isspace():
            tokens.append(text[start:end])
        start = end
    return tokens


class _Evaluator:
    def __init__(self, text: str, scopes: list[Mapping[str, Any]]) -> None:
        self.text = text
        self.scopes = scopes
        self.pending = ["", "", *reversed(_tokenize(text))]

    def fault(self) -> SyntaxError:
        return SyntaxError(f"Forward reference must be an expression -- got {self.text!r}")

    def accept(self, token: str) -> bool:
        found = self.pending[-1] == token
        if found:
            self.pending.pop()
        return found

    def expression(self) -> Any:
        value = self.postfix()
        while self.accept("|"):
            value = value | self.postfix()
        return value

    def postfix(self) -> Any:
        value = self.atom()
        while True:
            if self.accept("."):
                value = getattr(value, self.pending.pop())
            elif self.accept("["):
                value = value[self.one_or_tuple("]")]
            elif self.accept("("):
                keywords: dict[str, Any] = {}
                args = self.items(")", keywords)[0]
                value = value(*args, **keywords)
            else:
                return value

    def items(self, closer: str, keywords: dict[str, Any] | None = None) -> tuple[list[Any], bool]:
        """Returns the items up to a closing bracket, and whether a comma was among them."""
        items: list[Any] = []
        has_comma = False
        while not self.accept(closer):
            if keywords is not None and self.pending[-2] == "=":
                name = self.pending.pop()
                self.pending.pop()
                keywords[name] = self.expression()
            else:
                items.append(self.expression())
            if self.accept(","):
                has_comma = True
            elif self.pending[-1] != closer:
                raise self.fault()
        return items, has_comma

    def one_or_tuple(self, closer: str) -> Any:
        items, has_comma = self.items(closer)
        return tuple(items) if has_comma or not items else items[0]

    def atom(self) -> Any:
        token = self.pending.pop()
        if token in _CONSTANTS:
            return _CONSTANTS[token]
        if token.isidentifier():
            return self.look_up(token)
        if token[:1].isdigit():
            return float(token) if "." in token else int(token, 0)
        if len(token) > 1 and token[-1] == token[0] and "\\" not in token:
            return token[1:-1]
        if token == "[":
            return self.items("]")[0]
        if token == "(":
            return self.one_or_tuple(")")
        if token == "-":
            return -self.postfix()
        if token == "*":
            return next(iter(self.postfix()))
        raise self.fault()

    def look_up(self, name: str) -> Any:
        for scope in self.scopes:
            if name in scope:
                return scope[name]
        if not hasattr(builtins, name):
            raise NameError(f"name {name!r} is not defined", name=name)
        return getattr(builtins, name)


def evaluate(text: str, scopes: list[Mapping[str, Any]]) -> Any:
    """Returns the value of a type expression. Names are sought in each scope in turn, then among the built-ins."""
    evaluator = _Evaluator(text, scopes)
    value = evaluator.expression()
    if not evaluator.accept(""):
        raise evaluator.fault()
    return value
