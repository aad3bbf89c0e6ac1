"""Sets of characters, `$` templates and a customisable formatter."""

from __future__ import annotations

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from collections.abc import Callable, Iterator, Mapping, Sequence
    from typing import Any

__all__ = [
    "Formatter", "Template", "ascii_letters", "ascii_lowercase", "ascii_uppercase", "capwords", "digits", "hexdigits",
    "octdigits", "printable", "punctuation", "whitespace",
]  # fmt: skip

ascii_lowercase = "abcdefghijklmnopqrstuvwxyz"
ascii_uppercase = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
ascii_letters = ascii_lowercase + ascii_uppercase
digits = "0123456789"
hexdigits = "0123456789abcdefABCDEF"
octdigits = "01234567"
punctuation = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~"
whitespace = " \t\n\r\v\f"
printable = digits + ascii_letters + punctuation + whitespace

_IGNORE_CASE = 2
_DEEPEST_NESTING = 2


def capwords(s: str, sep: str | None = None) -> str:
    """Capitalises each word."""
    return (sep or " ").join([word.capitalize() for word in s.split(sep)])


class _TemplatePattern:
    """Compiles a template class's pattern when it is first needed, so that importing `string` does not import `re`."""

    def __get__(self, instance: Any, owner: Any) -> Any:
        import re

        mark = re.escape(owner.delimiter)
        braced = owner.braceidpattern or owner.idpattern
        source = f"{mark}(?:(?P<escaped>{mark})|(?P<named>{owner.idpattern})|{{(?P<braced>{braced})}}|(?P<invalid>))"
        return re.compile(source, owner.flags | re.VERBOSE)


class Template:
    """A string in which `$name` and `${name}` can be replaced."""

    delimiter = "$"
    idpattern = "(?a:[_a-z][_a-z0-9]*)"
    braceidpattern: str | None = None
    flags = _IGNORE_CASE
    pattern: Any = _TemplatePattern()

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        if isinstance(cls.__dict__.get("pattern"), str):
            import re

            cls.pattern = re.compile(cls.pattern, cls.flags | re.VERBOSE)

    def __init__(self, template: str) -> None:
        self.template = template

    def _fill(self, mapping: Mapping[str, Any] | None, keywords: dict[str, Any], lenient: bool) -> str:
        def replace(found: Any) -> str:
            name = found["named"] or found["braced"]
            if name is None:
                if found["escaped"] is None and not lenient:
                    raise self._invalid(found.start("invalid"))
                return found[0] if found["escaped"] is None else self.delimiter
            try:
                return str(keywords[name] if mapping is None or name in keywords else mapping[name])
            except KeyError:
                if lenient:
                    return found[0]
                raise

        return self.pattern.sub(replace, self.template)

    def _invalid(self, position: int) -> ValueError:
        lines = self.template[:position].splitlines(keepends=True) or [" "]
        return ValueError(f"Invalid placeholder in string: line {len(lines)}, col {len(lines[-1])}")

    def substitute(self, mapping: Mapping[str, Any] | None = None, /, **keywords: Any) -> str:
        """Replaces every placeholder, or raises KeyError or ValueError."""
        return self._fill(mapping, keywords, lenient=False)

    def safe_substitute(self, mapping: Mapping[str, Any] | None = None, /, **keywords: Any) -> str:
        """Replaces the placeholders that it can, and leaves the rest."""
        return self._fill(mapping, keywords, lenient=True)

    def is_valid(self) -> bool:
        return all(found["invalid"] is None for found in self.pattern.finditer(self.template))

    def get_identifiers(self) -> list[str]:
        names = [found["named"] or found["braced"] for found in self.pattern.finditer(self.template)]
        return [name for name in dict.fromkeys(names) if name is not None]


def _find_any(text: str, wanted: str, position: int) -> int:
    """Returns the index of the next of these characters, or the text's length."""
    while position < len(text) and text[position] not in wanted:
        position += 1
    return position


def _read_field(text: str, start: int) -> tuple[str, str, str | None, int]:
    """Reads from just after a field's opening brace: its name, spec and conversion, and where it ends."""
    position = _find_any(text, "[!:{}", start)
    while text.startswith("[", position):
        position = _find_any(text, "[!:{}", _find_any(text, "]", position))
    if position == len(text):
        raise ValueError("expected '}' before end of string")
    if text[position] == "{":
        raise ValueError("unexpected '{' in field name")
    name = text[start:position]
    conversion = None
    if text[position] == "!":
        conversion = text[position + 1 : position + 2]
        if not conversion:
            raise ValueError("end of string while looking for conversion specifier")
        position += 2
        if text[position : position + 1] not in ("", ":", "}"):
            raise ValueError("expected ':' after conversion specifier")
    spec_start = position + 1
    depth = 0
    while position < len(text) and (text[position] != "}" or depth):
        depth += (text[position] == "{") - (text[position] == "}")
        position += 1
    if position >= len(text):
        raise ValueError("unmatched '{' in format spec")
    return name, text[spec_start:position], conversion, position + 1


def _as_key(text: str) -> int | str:
    return int(text) if text.isdecimal() else text


class Formatter:
    """Does the work of `str.format` in steps that a subclass can override."""

    def format(self, format_string: str, /, *args: Any, **kwargs: Any) -> str:
        return self.vformat(format_string, args, kwargs)

    def vformat(self, format_string: str, args: Sequence[Any], kwargs: Mapping[str, Any]) -> str:
        used: set[int | str] = set()
        numbering: list[bool] = []  # For each positional field so far, whether it was numbered automatically.

        def fetch(name: str) -> Any:
            if name == "" or name.isdigit():
                if numbering and numbering[0] != (name == ""):
                    raise ValueError("cannot switch from manual field specification to automatic field numbering")
                numbering.append(name == "")
            value, key = self.get_field(name or str(len(numbering) - 1), args, kwargs)
            used.add(key)
            return value

        result = self._expand(format_string, fetch, 0)
        self.check_unused_args(used, args, kwargs)
        return result

    def _expand(self, text: str, fetch: Callable[[str], Any], depth: int) -> str:
        if depth > _DEEPEST_NESTING:
            raise ValueError("Max string recursion exceeded")
        pieces: list[str] = []
        for literal, name, spec, conversion in self.parse(text):
            pieces.append(literal)
            if name is not None:
                value = self.convert_field(fetch(name), conversion)
                pieces.append(self.format_field(value, self._expand(spec or "", fetch, depth + 1)))
        return "".join(pieces)

    def parse(self, format_string: str) -> Iterator[tuple[str, str | None, str | None, str | None]]:
        """Yields each stretch of literal text with the name, spec and conversion of the field after it."""
        position = 0
        while position < len(format_string):
            brace = _find_any(format_string, "{}", position)
            pair = format_string[brace : brace + 2]
            if pair in ("", "{{", "}}"):
                yield format_string[position : brace + 1], None, None, None
                position = brace + 2
            elif pair == "{" or pair[0] == "}":
                raise ValueError(f"Single '{pair[0]}' encountered in format string")
            else:
                name, spec, conversion, end = _read_field(format_string, brace + 1)
                yield format_string[position:brace], name, spec, conversion
                position = end

    def get_field(self, field_name: str, args: Sequence[Any], kwargs: Mapping[str, Any]) -> tuple[Any, int | str]:
        position = _find_any(field_name, ".[", 0)
        key = _as_key(field_name[:position])
        value = self.get_value(key, args, kwargs)
        while position < len(field_name):
            if field_name[position] == ".":
                end = _find_any(field_name, ".[", position + 1)
                value = getattr(value, field_name[position + 1 : end])
            elif field_name[position] == "[":
                end = _find_any(field_name, "]", position) + 1
                value = value[_as_key(field_name[position + 1 : end - 1])]
            else:
                raise ValueError("Only '.' or '[' may follow ']' in format field specifier")
            position = end
        return value, key

    def get_value(self, key: int | str, args: Sequence[Any], kwargs: Mapping[str, Any]) -> Any:
        return args[key] if isinstance(key, int) else kwargs[key]

    def check_unused_args(self, used_args: set[int | str], args: Sequence[Any], kwargs: Mapping[str, Any]) -> None:
        """Does nothing; a subclass may object to arguments that no field used."""

    def convert_field(self, value: Any, conversion: str | None) -> Any:
        if conversion is None:
            return value
        if conversion not in ("s", "r", "a"):
            raise ValueError(f"Unknown conversion specifier {conversion}")
        return str(value) if conversion == "s" else repr(value) if conversion == "r" else ascii(value)

    def format_field(self, value: Any, format_spec: str) -> str:
        return format(value, format_spec)
