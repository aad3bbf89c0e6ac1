// How typed, piped and pasted lines are divided into entries.

import { PassThrough, Readable } from "node:stream";
import { expect, test } from "vitest";
import { readEntry } from "../../src/repl/entry-reader.ts";
import { LineReader } from "../../src/repl/line-reader.ts";
import { entriesOf, needsMore } from "../../src/repl/paste.ts";

async function entriesIn(text: string): Promise<string[]> {
  const reader = new LineReader(Readable.from([text]));
  const entries: string[] = [];
  for (let entry = await readEntry(reader, false); entry !== null; entry = await readEntry(reader, false)) {
    entries.push(entry);
  }
  return entries;
}

test.each([
  ["an empty line", "if a:\n  b\n\nc\n", ["if a:\n  b", "c"]],
  ["a dedented statement", "if a:\n  b\nc\n", ["if a:\n  b", "c"]],
  ["a command", "def f():\n  b\n:break f\n", ["def f():\n  b", ":break f"]],
  ["the end of input", "if a:\n  b", ["if a:\n  b"]],
  ["the next block", "if a: b\nif c: d\n", ["if a: b", "if c: d"]],
  ["no empty line inside it", "class A:\n  x = 1\n\n\n  y = 2\nz\n", ["class A:\n  x = 1\n\n\n  y = 2", "z"]],
  ["no further clause", "try:\n  a\n\nexcept E:\n  b\nfinally:\n  c\n", ["try:\n  a\n\nexcept E:\n  b\nfinally:\n  c"]],
  ["no comment", "if a:\n# why\n  b\n", ["if a:\n# why\n  b"]],
  ["no decorated definition", "@a\n@b\ndef f(): pass\ndef g(): pass\n", ["@a\n@b\ndef f(): pass", "def g(): pass"]],
  ["nothing inside brackets", "x = [\n1,\n\n2]\ny\n", ["x = [\n1,\n\n2]", "y"]],
  ["nothing inside a string", 'def f():\n  """\n:help\n\nx\n"""\ny\n', ['def f():\n  """\n:help\n\nx\n"""', "y"]],
  ["nothing after a backslash", "x = 1 + \\\n2\ny\n", ["x = 1 + \\\n2", "y"]],
  ["a command after an open bracket", "f(1\n:help\n", ["f(1", ":help"]],
  ["the end of a faulty header's body", "def f(:\n  a\n  b\nc\n", ["def f(:\n  a\n  b", "c"]],
  ["the next prompt", ">>> if a:\n...     b\n...\n>>> c\n", ["if a:\n    b", "c"]],
  ["an empty line in a file from Windows", "if a:\r\n  b\r\n\r\nc\r\n", ["if a:\n  b", "c"]],
])("a block is ended by %s", async (_, text, expected) => {
  expect(await entriesIn(text)).toEqual(expected);
});

test("an entry is given without waiting for the next, and leaves the following lines for input()", async () => {
  const stream = new PassThrough();
  const reader = new LineReader(stream);
  stream.write("for x in y:\n  input()\n\n");
  expect(await readEntry(reader, false)).toBe("for x in y:\n  input()");
  stream.write("f(1,\n2)\ndata\n");
  expect(await readEntry(reader, false)).toBe("f(1,\n2)");
  expect(reader.take()).toBe("data");
});

test.each([
  ["a = 1\n\nb = 2", ["a = 1\n\nb = 2"]],
  ["    if a:\n        b", ["if a:\n    b"]],
  [">>> a\n1\n>>> if b:\n...     c\noutput", ["a\nif b:\n    c"]],
  ["def f(): pass\n:break f\nf()", ["def f(): pass", ":break f", "f()"]],
  ['"""\n:help\n"""', ['"""\n:help\n"""']],
])("the paste %j", (text, expected) => {
  expect(entriesOf(text, false)).toEqual(expected);
});

test("a prompt waits only for unfinished Python", () => {
  const texts = ["if a:", "if a:\n  b", "(1,", "if a:\n  b\n", ":break (", "1 +", ""];
  expect(texts.map((text) => needsMore(text, false))).toEqual([true, true, true, false, false, false, false]);
});
