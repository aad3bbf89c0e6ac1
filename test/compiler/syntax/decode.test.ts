// Source files in the encodings that people save them in.

import { expect, test } from "vitest";
import { decodeSource } from "../../../src/compiler/syntax/lexical/decode.ts";
import { thrownBy } from "./support.ts";

const bytes = (text: string) => Buffer.from(text, "latin1");

test.each([
  ["UTF-8", Buffer.from("é😀"), "é😀"],
  ["UTF-8 with a mark", Buffer.from("\ufeffé"), "é"],
  ["little-endian UTF-16", Buffer.from("\ufeffé\r\n", "utf16le"), "é\n"],
  ["big-endian UTF-16", Buffer.from("\ufeffé", "utf16le").swap16(), "é"],
  ["CR and CRLF", bytes("a\rb\r\nc"), "a\nb\nc"],
  ["Latin-1", bytes("# -*- coding: latin-1 -*-\n\xe9\x80"), "# -*- coding: latin-1 -*-\né\x80"],
  ["Windows-1252 on line 2", bytes("#!python\r\n# coding=cp1252\n\x80"), "#!python\n# coding=cp1252\n€"],
  ["Shift JIS", bytes("# coding: shift_jis\n\x82\xa0"), "# coding: shift_jis\nあ"],
  ["a coding line after code", Buffer.from("x\n# coding: ascii\né"), "x\n# coding: ascii\né"],
  ["nothing", bytes(""), ""],
])("%s", (_name, source, text) => {
  expect(decodeSource(source, "t.py")).toBe(text);
});

test.each([
  ["a\r\nb = '\xe9'\n", 2, "Non-UTF-8 code starting with '\\xe9' in file t.py on line 2, but no encoding declared"],
  ["a\n\xc3", 2, "starting with '\\xc3'"],
  ["# coding: ascii\n\n\xe9", 3, "the byte '\\xe9' on line 3 is not valid in the file's encoding, ascii"],
  ["\xff\xfea\0\n\0\0\xdc", 2, "encoding, utf-16le"],
  ["\n# coding: klingon\n", 2, "unknown encoding: klingon"],
  ["\xef\xbb\xbf# coding: cp1252\n", 1, "encoding problem: cp1252 with BOM"],
])("%j is refused", (source, line, message) => {
  const error = thrownBy(() => decodeSource(bytes(source), "t.py"));
  expect(error.message).toContain(message);
  expect(error.span.line).toBe(line);
});
