"""`str.format` and `str.format_map`."""

from __future__ import annotations

from typing import TYPE_CHECKING

from _core.text.conversions import convert_value, format_value
from _core.text.format_spec import scan_format_number, show_format_code

if TYPE_CHECKING:
    from typing import Any


def scan_field_name(template: str, position: int) -> int:
    """The position of the `!`, `:` or `}` that ends the name of a field."""
    while position < len(template):
        character = template[position]
        if character in "}:!":
            return position
        if character == "{":
            raise ValueError("unexpected '{' in field name")
        position = template.find("]", position) if character == "[" else position + 1
        if position < 0:
            break
    raise ValueError("expected '}' before end of string")


def scan_field_spec(template: str, position: int) -> int:
    """The position of the `}` that closes a field, after any fields nested in its specification."""
    depth = 0
    while position < len(template):
        character = template[position]
        if character == "}" and depth == 0:
            return position
        depth += (character == "{") - (character == "}")
        position += 1
    raise ValueError("unmatched '{' in format spec")


def scan_field(template: str, start: int) -> tuple[str, str, str, int]:
    """The name, conversion and specification of the field after a `{`, and the position after its `}`."""
    position = scan_field_name(template, start)
    name = template[start:position]
    conversion = ""
    if template[position] == "!":
        conversion = template[position + 1 : position + 2]
        if not conversion:
            raise ValueError("end of string while looking for conversion specifier")
        position += 2
        if template[position : position + 1] not in ":}":
            raise ValueError("expected ':' after conversion specifier")
    if template.startswith("}", position):
        return name, conversion, "", position + 1
    end = scan_field_spec(template, position + 1)
    return name, conversion, template[position + 1 : end], end + 1


def scan_field_step(name: str, position: int) -> int:
    while position < len(name) and name[position] not in ".[":
        position += 1
    return position


def field_key(text: str) -> int | str:
    return scan_format_number(text, 0)[0] if text.isdecimal() else text


def follow_field_path(value: Any, name: str, position: int) -> Any:
    """Apply the `.attribute` and `[key]` steps of a field's name."""
    while position < len(name):
        opener = name[position]
        if opener not in ".[":
            raise ValueError("Only '.' or '[' may follow ']' in format field specifier")
        end = scan_field_step(name, position + 1) if opener == "." else name.index("]", position)
        step = name[position + 1 : end]
        if not step:
            raise ValueError("Empty attribute in format string")
        value = getattr(value, step) if opener == "." else value[field_key(step)]
        position = end if opener == "." else end + 1
    return value


class TemplateFiller:
    """The arguments of one call, and how its fields have been numbered so far."""

    __slots__ = ("args", "automatic_count", "keywords", "numbered_by_hand")

    def __init__(self, args: tuple[Any, ...] | None, keywords: Any) -> None:
        self.args = args
        self.keywords = keywords
        self.automatic_count = 0
        self.numbered_by_hand = False

    def fill(self, template: str, depth: int) -> str:
        if depth > 1:
            raise ValueError("Max string recursion exceeded")
        pieces: list[str] = []
        start = position = 0
        while position < len(template):
            brace = template[position]
            position += 1
            if brace != "{" and brace != "}":
                continue
            pieces.append(template[start : position - 1])
            if template.startswith(brace, position):
                pieces.append(brace)
                position += 1
            elif brace == "}" or position == len(template):
                raise ValueError(f"Single '{brace}' encountered in format string")
            else:
                name, conversion, spec, position = scan_field(template, position)
                pieces.append(self.render(name, conversion, spec, depth))
            start = position
        pieces.append(template[start:])
        return "".join(pieces)

    def render(self, name: str, conversion: str, spec: str, depth: int) -> str:
        position = scan_field_step(name, 0)
        value = follow_field_path(self.argument(field_key(name[:position])), name, position)
        if conversion:
            if conversion not in "rsa":
                raise ValueError(f"Unknown conversion specifier {show_format_code(conversion)}")
            value = convert_value(value, conversion)
        return format_value(value, self.fill(spec, depth + 1) if "{" in spec else spec)

    def argument(self, key: int | str) -> Any:
        if isinstance(key, int):
            if self.automatic_count:
                raise ValueError("cannot switch from automatic field numbering to manual field specification")
            self.numbered_by_hand = True
        elif key:
            return self.keywords[key]
        elif self.numbered_by_hand:
            raise ValueError("cannot switch from manual field specification to automatic field numbering")
        else:
            key = self.automatic_count
            self.automatic_count += 1
        if self.args is None:
            raise ValueError("Format string contains positional fields")
        if key >= len(self.args):
            raise IndexError(f"Replacement index {key} out of range for positional args tuple")
        return self.args[key]
