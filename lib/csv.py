"""Reads and writes comma-separated values."""

from __future__ import annotations

from typing import TYPE_CHECKING

from _core.objects.protocols import has_special, type_name

if TYPE_CHECKING:
    from collections.abc import Iterable, Iterator
    from typing import Any

QUOTE_MINIMAL, QUOTE_ALL, QUOTE_NONNUMERIC, QUOTE_NONE = range(4)
_SETTINGS = "delimiter quotechar escapechar doublequote skipinitialspace lineterminator quoting strict".split()


class Error(Exception):
    __module__ = "_csv"


class Dialect:
    """How fields are separated and quoted."""

    delimiter = ","
    quotechar: Any = '"'
    escapechar: Any = None
    doublequote = True
    skipinitialspace = False
    lineterminator = "\r\n"
    quoting = QUOTE_MINIMAL
    strict = False


class excel(Dialect): ...


class excel_tab(excel):
    delimiter = "\t"


class unix_dialect(Dialect):
    lineterminator = "\n"
    quoting = QUOTE_ALL


_dialects: dict[str, Any] = {"excel": excel, "excel-tab": excel_tab, "unix": unix_dialect}


def _settle(base: Any, changes: dict[str, Any]) -> Dialect:
    if isinstance(base, str):
        if base not in _dialects:
            raise Error("unknown dialect")
        base = _dialects[base]
    dialect = Dialect()
    for name in changes:
        if name not in _SETTINGS:
            raise TypeError(f"{name!r} is an invalid keyword argument for this function")
    for name in _SETTINGS:
        setattr(dialect, name, changes.get(name, getattr(base, name, getattr(Dialect, name))))
    if not isinstance(dialect.delimiter, str) or len(dialect.delimiter) != 1:
        raise TypeError('"delimiter" must be a 1-character string')
    if dialect.quotechar is None:
        dialect.quoting = QUOTE_NONE
    return dialect


def register_dialect(name: str, dialect: Any = "excel", **settings: Any) -> None:
    _dialects[name] = _settle(dialect, settings)


def get_dialect(name: str) -> Dialect:
    return _settle(name, {})


def list_dialects() -> list[str]:
    return list(_dialects)


class reader:
    """Gives a list of fields for each record in some lines."""

    def __init__(self, lines: Iterable[str], /, dialect: Any = "excel", **settings: Any) -> None:
        self.dialect = _settle(dialect, settings)
        self.line_num = 0
        self._lines = iter(lines)
        self._quote = None if self.dialect.quoting == QUOTE_NONE else self.dialect.quotechar
        self._line = ""
        self._position = 0

    def __iter__(self) -> reader:
        return self

    def _read_line(self) -> bool:
        line = next(self._lines, None)
        if line is None:
            return False
        if not isinstance(line, str):
            raise Error(
                f"iterator should return strings, not {type_name(line)} (the file should be opened in text mode)"
            )
        self._line, self._position = line, 0
        self.line_num += 1
        return True

    def _peek(self) -> str:
        return self._line[self._position : self._position + 1]

    def _take(self) -> str:
        character = self._peek()
        self._position += 1
        return character

    def __next__(self) -> list[Any]:
        if not self._read_line():
            raise StopIteration
        dialect, text = self.dialect, self._line.rstrip("\r\n")
        if not text:
            return []
        is_ordinary = not (dialect.escapechar or dialect.skipinitialspace or dialect.quoting == QUOTE_NONNUMERIC)
        if is_ordinary and (self._quote or "\n") not in text and "\n" not in text and "\r" not in text:
            return text.split(dialect.delimiter)
        fields = [self._field()]
        while self._take() == dialect.delimiter:
            fields.append(self._field())
        if self._line[self._position :].strip("\r\n"):
            raise Error("new-line character seen in unquoted field - do you need to open the file with newline=''?")
        return fields

    def _field(self) -> Any:
        dialect = self.dialect
        while dialect.skipinitialspace and self._peek() == " ":
            self._take()
        is_quoted = self._peek() == self._quote
        text = self._quoted_text() if is_quoted else ""
        while self._peek() not in ("", "\r", "\n", dialect.delimiter):
            if is_quoted and dialect.strict:
                raise Error(f"'{dialect.delimiter}' expected after '{self._quote}'")
            character = self._take()
            text += self._escaped() if character == dialect.escapechar else character
        return float(text) if text and not is_quoted and dialect.quoting == QUOTE_NONNUMERIC else text

    def _escaped(self) -> str:
        character = self._take() or "\n"
        if character == "\n" and not self._peek():
            self._read_line()
        return character

    def _quoted_text(self) -> str:
        self._take()
        text = ""
        while True:
            character = self._take()
            if character == self._quote:
                if not (self.dialect.doublequote and self._peek() == character):
                    return text
                self._take()
            elif not character and not self._read_line():
                if self.dialect.strict:
                    raise Error("unexpected end of data")
                return text
            text += self._escaped() if character == self.dialect.escapechar else character


class writer:
    """Writes rows to anything that has a `write` method."""

    def __init__(self, file: Any, /, dialect: Any = "excel", **settings: Any) -> None:
        if not hasattr(file, "write"):
            raise TypeError('argument 1 must have a "write" method')
        self.dialect = _settle(dialect, settings)
        self._write = file.write

    def _escape(self, text: str, characters: list[str]) -> str:
        present = [character for character in characters if character in text]
        if present and self.dialect.escapechar is None:
            raise Error("need to escape, but no escapechar set")
        return text.translate({ord(each): self.dialect.escapechar + each for each in present}) if present else text

    def _field(self, value: Any) -> str:
        dialect, quote = self.dialect, self.dialect.quotechar
        text = "" if value is None else value if isinstance(value, str) else str(value)
        separators = [dialect.delimiter, *dialect.lineterminator, "\r", "\n"]
        escapes = [dialect.escapechar] if dialect.escapechar else []
        if dialect.quoting == QUOTE_NONE:
            return self._escape(text, separators + escapes + ([quote] if quote else []))
        is_quoted = dialect.quoting == QUOTE_ALL or any(each in text for each in separators)
        is_quoted |= dialect.quoting == QUOTE_NONNUMERIC and not has_special(value, "__float__")
        if dialect.doublequote:
            is_quoted |= quote in text
            text = self._escape(text, escapes).replace(quote, quote * 2)
        else:
            text = self._escape(text, [quote, *escapes])
        return quote + text + quote if is_quoted else text

    def writerow(self, row: Iterable[Any], /) -> Any:
        if not (has_special(row, "__iter__") or has_special(row, "__getitem__")):
            raise Error(f"iterable expected, not {type_name(row)}")
        fields = [self._field(value) for value in row]
        if fields == [""]:
            if self.dialect.quoting == QUOTE_NONE:
                raise Error("single empty field record must be quoted")
            fields = [self.dialect.quotechar * 2]
        return self._write(self.dialect.delimiter.join(fields) + self.dialect.lineterminator)

    def writerows(self, rows: Iterable[Any], /) -> None:
        for row in rows:
            self.writerow(row)


class DictReader:
    """Gives each record as a dict, under the names given or else those in the first record."""

    def __init__(
        self,
        f: Iterable[str],
        fieldnames: Any = None,
        restkey: Any = None,
        restval: Any = None,
        dialect: Any = "excel",
        **settings: Any,
    ) -> None:
        self.reader = reader(f, dialect, **settings)
        self.restkey, self.restval = restkey, restval
        self._names = fieldnames

    @property
    def fieldnames(self) -> Any:
        if self._names is None:
            self._names = next(self.reader, None)
        return self._names

    @fieldnames.setter
    def fieldnames(self, names: Any) -> None:
        self._names = names

    @property
    def line_num(self) -> int:
        return self.reader.line_num

    def __iter__(self) -> Iterator[dict[Any, Any]]:
        return self

    def __next__(self) -> dict[Any, Any]:
        names = self.fieldnames
        fields = next(filter(None, self.reader))
        record = dict(zip(names, fields + [self.restval] * (len(names) - len(fields))))
        if len(fields) > len(names):
            record[self.restkey] = fields[len(names) :]
        return record


class DictWriter:
    """Writes dicts as records, with their fields in a given order."""

    def __init__(
        self,
        f: Any,
        fieldnames: Any,
        restval: Any = "",
        extrasaction: str = "raise",
        dialect: Any = "excel",
        **settings: Any,
    ) -> None:
        if extrasaction not in ("raise", "ignore"):
            raise ValueError(f"extrasaction ({extrasaction}) must be 'raise' or 'ignore'")
        self.writer = writer(f, dialect, **settings)
        self.fieldnames, self.restval, self.extrasaction = fieldnames, restval, extrasaction

    def writeheader(self) -> Any:
        return self.writer.writerow(self.fieldnames)

    def writerow(self, rowdict: Any) -> Any:
        extras = [repr(key) for key in rowdict if key not in self.fieldnames]
        if extras and self.extrasaction == "raise":
            raise ValueError(f"dict contains fields not in fieldnames: {', '.join(extras)}")
        return self.writer.writerow([rowdict.get(name, self.restval) for name in self.fieldnames])

    def writerows(self, rowdicts: Iterable[Any]) -> None:
        for rowdict in rowdicts:
            self.writerow(rowdict)
