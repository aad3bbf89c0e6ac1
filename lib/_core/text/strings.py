"""The `str` type. Everyday calls never reach these methods: primitives serve them."""

from __future__ import annotations

from typing import TYPE_CHECKING

import _kernel as kernel
from _core.containers.iteration import is_iterable
from _core.containers.lists import list_of
from _core.containers.slices import plain_slice
from _core.objects.protocols import to_index, type_name
from _core.text.algorithms import (
    RARE_LINE_ENDS,
    UNICODE_BLANKS,
    acts_as_index,
    text_center,
    text_count,
    text_expand_tabs,
    text_find,
    text_has_affix,
    text_index,
    text_lines,
    text_partition,
    text_quote,
    text_repeat,
    text_replace,
    text_size,
    text_split,
    text_split_backwards,
    text_zero_fill,
)
from _core.text.buffers import buffer_text
from _core.text.conversions import decode_text, encode_text, format_text, str_argument, to_str
from _core.text.percent import percent_format
from _core.text.templates import TemplateFiller
from _core.text.translation import make_translation, translate_text

if TYPE_CHECKING:
    from typing import Any


loaded_unicode_database: list[Any] = []


def unicode_database() -> Any:
    """The module is kept here because an import statement costs more than most questions about a character."""
    if not loaded_unicode_database:
        import _unicode

        loaded_unicode_database.append(_unicode)
    return loaded_unicode_database[0]


def require_str(value: Any) -> str:
    if not kernel.is_instance(value, str):
        raise TypeError(f"must be str, not {type_name(value)}")
    return kernel.str_exact(value)


def str_separator(value: Any) -> str | None:
    if value is not None and not kernel.is_instance(value, str):
        raise TypeError(f"must be str or None, not {type_name(value)}")
    return kernel.unwrap(value)


def str_strip_set(characters: Any, method: str) -> str:
    if characters is None:
        return UNICODE_BLANKS
    if not kernel.is_instance(characters, str):
        raise TypeError(f"{method} arg must be None or str")
    return characters


def str_fill(value: Any) -> str:
    if not kernel.is_instance(value, str):
        raise TypeError(f"The fill character must be a unicode character, not {type_name(value)}")
    fill = kernel.str_exact(value)
    if len(fill) != 1:
        raise TypeError("The fill character must be exactly one character long")
    return fill


def str_has_affix(text: str, affixes: Any, start: Any, end: Any, method: str) -> bool:
    if kernel.is_instance(affixes, str):
        affixes = (affixes,)
    elif not kernel.is_instance(affixes, tuple):
        raise TypeError(f"{method} first arg must be str or a tuple of str, not {type_name(affixes)}")
    at_end = method == "endswith"
    for affix in kernel.unwrap(affixes):
        if not kernel.is_instance(affix, str):
            raise TypeError(f"tuple for {method} must only contain str, not {type_name(affix)}")
        if text_has_affix(text, kernel.str_exact(affix), start, end, at_end):
            return True
    return False


def require_found(position: int, what: str) -> int:
    if position < 0:
        raise ValueError(f"{what} not found")
    return position


def items_to_join(iterable: Any) -> list[Any]:
    if not is_iterable(iterable):
        raise TypeError("can only join an iterable")
    return list_of(iterable)


def str_from_encoded(source: Any, encoding: Any, errors: Any) -> str:
    encoding = "utf-8" if encoding is kernel.MISSING else str_argument(encoding, "str() argument 'encoding'")
    errors = "strict" if errors is kernel.MISSING else str_argument(errors, "str() argument 'errors'")
    if source is kernel.MISSING:
        return ""
    if kernel.is_instance(source, str):
        raise TypeError("decoding str is not supported")
    data = buffer_text(source)
    if data is None:
        raise TypeError(f"decoding to str: need a bytes-like object, {type_name(source)} found")
    return decode_text(data, encoding, errors)


@kernel.builtin("str")
class Str:
    """An immutable sequence of Unicode code points."""

    __slots__ = ()

    def __new__(cls, object: Any = kernel.MISSING, encoding: Any = kernel.MISSING, errors: Any = kernel.MISSING) -> Any:
        if encoding is not kernel.MISSING or errors is not kernel.MISSING:
            text = str_from_encoded(object, encoding, errors)
        else:
            text = "" if object is kernel.MISSING else to_str(object)
        return text if cls is Str else kernel.wrap(cls, kernel.str_exact(text))

    def __getnewargs__(self) -> tuple[str]:
        return (kernel.str_exact(self),)

    def __str__(self) -> str:
        return kernel.str_exact(self)

    def __repr__(self) -> str:
        return text_quote(kernel.str_exact(self), unicode_database().is_printable)

    def __format__(self, format_spec: Any, /) -> str:
        spec = str_argument(format_spec, "__format__() argument")
        return format_text(kernel.str_exact(self), spec, type_name(self)) if spec else to_str(self)

    def __hash__(self) -> int:
        return kernel.plain_hash(kernel.str_exact(self))

    def __eq__(self, other: Any, /) -> bool:
        return kernel.str_exact(self) == kernel.str_exact(other) if kernel.is_instance(other, str) else NotImplemented

    def __ne__(self, other: Any, /) -> bool:
        return kernel.str_exact(self) != kernel.str_exact(other) if kernel.is_instance(other, str) else NotImplemented

    def __lt__(self, other: Any, /) -> bool:
        return kernel.str_exact(self) < kernel.str_exact(other) if kernel.is_instance(other, str) else NotImplemented

    def __le__(self, other: Any, /) -> bool:
        return kernel.str_exact(self) <= kernel.str_exact(other) if kernel.is_instance(other, str) else NotImplemented

    def __gt__(self, other: Any, /) -> bool:
        return kernel.str_exact(self) > kernel.str_exact(other) if kernel.is_instance(other, str) else NotImplemented

    def __ge__(self, other: Any, /) -> bool:
        return kernel.str_exact(self) >= kernel.str_exact(other) if kernel.is_instance(other, str) else NotImplemented

    def __len__(self) -> int:
        return len(kernel.str_exact(self))

    def __iter__(self) -> Any:
        return kernel.plain_iterator(kernel.str_exact(self))

    def __contains__(self, part: Any, /) -> bool:
        if not kernel.is_instance(part, str):
            raise TypeError(f"'in <string>' requires string as left operand, not {type_name(part)}")
        return kernel.str_contains(self, part)

    def __getitem__(self, key: Any, /) -> str:
        text = kernel.str_exact(self)
        if type(key) is slice:
            return kernel.str_item(text, plain_slice(key))
        if not acts_as_index(key):
            raise TypeError(f"string indices must be integers, not '{type_name(key)}'")
        return kernel.str_item(text, text_index(key, len(text), "string index out of range"))

    def __add__(self, other: Any, /) -> str:
        return kernel.str_concat(self, other) if kernel.is_instance(other, str) else NotImplemented

    def __mul__(self, count: Any, /) -> str:
        return text_repeat(kernel.str_exact(self), count) if acts_as_index(count) else NotImplemented

    def __rmul__(self, count: Any, /) -> str:
        return Str.__mul__(self, count)

    def __mod__(self, values: Any, /) -> str:
        return percent_format(kernel.str_exact(self), values, False)

    def __rmod__(self, template: Any, /) -> str:
        return Str.__mod__(template, self) if kernel.is_instance(template, str) else NotImplemented

    def format(self, /, *args: Any, **keywords: Any) -> str:
        text = kernel.plain_template(self, args, keywords)
        return TemplateFiller(args, keywords).fill(kernel.str_exact(self), 0) if text is kernel.DECLINED else text

    def format_map(self, mapping: Any, /) -> str:
        return TemplateFiller(None, mapping).fill(kernel.str_exact(self), 0)

    def encode(self, encoding: Any = "utf-8", errors: Any = "strict") -> bytes:
        encoding = str_argument(encoding, "encode() argument 'encoding'")
        return encode_text(kernel.str_exact(self), encoding, str_argument(errors, "encode() argument 'errors'"))

    def find(self, part: Any, start: Any = None, end: Any = None, /) -> int:
        return text_find(kernel.str_exact(self), require_str(part), start, end, False)

    def rfind(self, part: Any, start: Any = None, end: Any = None, /) -> int:
        return text_find(kernel.str_exact(self), require_str(part), start, end, True)

    def index(self, part: Any, start: Any = None, end: Any = None, /) -> int:
        return require_found(Str.find(self, part, start, end), "substring")

    def rindex(self, part: Any, start: Any = None, end: Any = None, /) -> int:
        return require_found(Str.rfind(self, part, start, end), "substring")

    def count(self, part: Any, start: Any = None, end: Any = None, /) -> int:
        return text_count(kernel.str_exact(self), require_str(part), start, end)

    def startswith(self, prefix: Any, start: Any = None, end: Any = None, /) -> bool:
        return str_has_affix(kernel.str_exact(self), prefix, start, end, "startswith")

    def endswith(self, suffix: Any, start: Any = None, end: Any = None, /) -> bool:
        return str_has_affix(kernel.str_exact(self), suffix, start, end, "endswith")

    def removeprefix(self, prefix: Any, /) -> str:
        text, prefix = kernel.str_exact(self), str_argument(prefix, "removeprefix() argument")
        return text[len(prefix) :] if text.startswith(prefix) else text

    def removesuffix(self, suffix: Any, /) -> str:
        text, suffix = kernel.str_exact(self), str_argument(suffix, "removesuffix() argument")
        return text[: len(text) - len(suffix)] if text.endswith(suffix) else text

    def partition(self, separator: Any, /) -> tuple[str, str, str]:
        return text_partition(kernel.str_exact(self), require_str(separator), False)

    def rpartition(self, separator: Any, /) -> tuple[str, str, str]:
        return text_partition(kernel.str_exact(self), require_str(separator), True)

    def split(self, sep: Any = None, maxsplit: Any = -1) -> list[str]:
        return text_split(kernel.str_exact(self), str_separator(sep), text_size(maxsplit), UNICODE_BLANKS)

    def rsplit(self, sep: Any = None, maxsplit: Any = -1) -> list[str]:
        return text_split_backwards(kernel.str_exact(self), str_separator(sep), text_size(maxsplit), UNICODE_BLANKS)

    def splitlines(self, keepends: Any = False) -> list[str]:
        return text_lines(kernel.str_exact(self), to_index(keepends) != 0, RARE_LINE_ENDS)

    def join(self, iterable: Any, /) -> str:
        pieces = items_to_join(iterable)
        text = kernel.str_join(self, pieces)
        if text is not kernel.DECLINED:
            return text
        for index, piece in enumerate(pieces):
            if not kernel.is_instance(piece, str):
                raise TypeError(f"sequence item {index}: expected str instance, {type_name(piece)} found")
        return kernel.str_join(self, [kernel.str_exact(piece) for piece in pieces])

    def replace(self, old: Any, new: Any, count: Any = -1, /) -> str:
        old, new = str_argument(old, "replace() argument 1"), str_argument(new, "replace() argument 2")
        return text_replace(kernel.str_exact(self), old, new, text_size(count))

    def strip(self, characters: Any = None, /) -> str:
        return kernel.str_trim(self, str_strip_set(characters, "strip"))

    def lstrip(self, characters: Any = None, /) -> str:
        return kernel.str_trim_left(self, str_strip_set(characters, "lstrip"))

    def rstrip(self, characters: Any = None, /) -> str:
        return kernel.str_trim_right(self, str_strip_set(characters, "rstrip"))

    def ljust(self, width: Any, fill: Any = " ", /) -> str:
        text, width = kernel.str_exact(self), text_size(width)
        return text + str_fill(fill) * (width - len(text))

    def rjust(self, width: Any, fill: Any = " ", /) -> str:
        text, width = kernel.str_exact(self), text_size(width)
        return str_fill(fill) * (width - len(text)) + text

    def center(self, width: Any, fill: Any = " ", /) -> str:
        return text_center(kernel.str_exact(self), text_size(width), str_fill(fill))

    def zfill(self, width: Any, /) -> str:
        return text_zero_fill(kernel.str_exact(self), text_size(width))

    def expandtabs(self, tabsize: Any = 8) -> str:
        return text_expand_tabs(kernel.str_exact(self), text_size(tabsize))

    @staticmethod
    def maketrans(source: Any, target: Any = kernel.MISSING, deleted: Any = "", /) -> dict[int, Any]:
        return make_translation(source, target, deleted)

    def translate(self, table: Any, /) -> str:
        return translate_text(kernel.str_exact(self), table)

    def lower(self) -> str:
        return unicode_database().lower(kernel.str_exact(self))

    def upper(self) -> str:
        return unicode_database().upper(kernel.str_exact(self))

    def casefold(self) -> str:
        return unicode_database().casefold(kernel.str_exact(self))

    def capitalize(self) -> str:
        text = kernel.str_exact(self)
        return text[:1].upper() + text[1:].lower() if text.isascii() else unicode_database().capitalize(text)

    def title(self) -> str:
        text = kernel.str_exact(self)
        return kernel.ascii_title(text) if text.isascii() else unicode_database().title(text)

    def swapcase(self) -> str:
        text = kernel.str_exact(self)
        if not text.isascii():
            return unicode_database().swapcase(text)
        return "".join([character.lower() if character.isupper() else character.upper() for character in text])

    def isascii(self) -> bool:
        return kernel.str_is_ascii(self)

    def isspace(self) -> bool:
        return kernel.str_is_space(self)

    def isalpha(self) -> bool:
        return unicode_database().consists_of(kernel.str_exact(self), "alpha")

    def isalnum(self) -> bool:
        return unicode_database().consists_of(kernel.str_exact(self), "alnum")

    def isdecimal(self) -> bool:
        return unicode_database().consists_of(kernel.str_exact(self), "decimal")

    def isdigit(self) -> bool:
        return unicode_database().consists_of(kernel.str_exact(self), "digit")

    def isnumeric(self) -> bool:
        return unicode_database().consists_of(kernel.str_exact(self), "numeric")

    def islower(self) -> bool:
        return unicode_database().has_only_case(kernel.str_exact(self), "lower")

    def isupper(self) -> bool:
        return unicode_database().has_only_case(kernel.str_exact(self), "upper")

    def istitle(self) -> bool:
        text = kernel.str_exact(self)
        if not text.isascii():
            return unicode_database().is_title(text)
        return text == kernel.ascii_title(text) and text != text.lower()

    def isprintable(self) -> bool:
        text = kernel.str_exact(self)
        if not text.isascii():
            return unicode_database().consists_of(text, "printable")
        return not text or (min(text) >= " " and "\x7f" not in text)

    def isidentifier(self) -> bool:
        text = kernel.str_exact(self)
        if not text.isascii():
            return unicode_database().is_identifier(text)
        return text.replace("_", "a").isalnum() and not text[0].isdigit()
