// The prompt's editing, history, completion and view, without a terminal.

import { beforeAll, describe, expect, test } from "vitest";
import { needsMore } from "../../../src/repl/paste.ts";
import { History } from "../../../src/repl/ui/editor/history.ts";
import { Prompt } from "../../../src/repl/ui/editor/prompt.ts";
import { promptView } from "../../../src/repl/ui/editor/view.ts";
import { type Key, KeyDecoder } from "../../../src/repl/ui/terminal/keys.ts";
import { loadWidths, textOf } from "../../../src/repl/ui/text/rows.ts";

beforeAll(loadWidths);

const [UP, DOWN, LEFT, BACKSPACE] = ["\x1b[A", "\x1b[B", "\x1b[D", "\x7f"];
const ctrl = (letter: string) => String.fromCharCode(letter.toUpperCase().charCodeAt(0) - 64);
const alt = (key: string) => `\x1b${key}`;
const pasted = (text: string) => `\x1b[200~${text}\x1b[201~`;

const language = {
  needsMore: (text: string) => needsMore(text, false),
  async complete(text: string, cursor: number) {
    const typed = /\w*$/.exec(text.slice(0, cursor))?.[0] ?? "";
    const candidates = ["print", "range", "ranged", "ranges"].filter((word) => word.startsWith(typed));
    return { start: cursor - typed.length, candidates };
  },
};

/** Types bytes, one key at a time unless they are to arrive together. `‸` marks the cursor in what is left. */
async function typing(bytes: string, { earlier = [] as string[], isOneChunk = false } = {}) {
  const prompt = new Prompt(language, new History({ read: () => [...earlier], append() {} }));
  const keys: Key[] = [];
  new KeyDecoder((batch) => keys.push(...batch)).write(bytes);
  const entries: string[] = [];
  for (const [index, key] of keys.entries()) {
    const entry = await prompt.handle(key, isOneChunk ? keys.slice(index + 1) : []);
    if (entry !== null) entries.push(entry);
  }
  const { text, cursor } = prompt.shown;
  return { prompt, entries, left: `${text.slice(0, cursor)}‸${text.slice(cursor)}` };
}

test.each([
  ["start and end of line", `bc${ctrl("a")}a${ctrl("e")}d`, "abcd‸"],
  ["words", `one two.three${alt("b")}${alt("b")}${alt("f")}`, "one two‸.three"],
  ["kill and yank", `one two${alt("b")}${ctrl("k")}${ctrl("a")}${ctrl("y")}`, "two‸one "],
  ["kills in a row join", `a b.c d${ctrl("w")}${ctrl("w")}x${ctrl("y")}`, "a xb.c d‸"],
  ["an older kill", `old${ctrl("u")}new${ctrl("u")}${ctrl("y")}${alt("y")}`, "old‸"],
  ["transposing", `pritn${ctrl("t")}`, "print‸"],
  ["case", `ab cd${ctrl("a")}${alt("u")}${alt("c")}`, "AB Cd‸"],
  ["undo", `keep this${ctrl("w")}${ctrl("_")}`, "keep this‸"],
  ["Delete is not Backspace", `abc${LEFT}${LEFT}\x1b[3~`, "a‸c"],
  ["an emoji of several code points", `a👨‍👩‍👧e\u0301${LEFT}${BACKSPACE}`, "a‸e\u0301"],
  ["the column survives a short line", `${pasted("x = 12\ny\nz = 34")}${LEFT}${UP}${UP}`, "x = 1‸2\ny\nz = 34"],
  ["columns count wide characters", `${pasted("'日本'\nabc")}${UP}`, "'日‸本'\nabc"],
])("editing: %s", async (_, bytes, left) => {
  expect((await typing(bytes)).left).toBe(left);
});

test.each([
  ["after a colon", "if a:  # why\r", "if a:  # why\n    ‸"],
  ["out after return", "def f():\rif a:\rreturn 1\r", "def f():\n    if a:\n        return 1\n    ‸"],
  ["else finds its if", "if a:\rwith b:\rc\relse:", "if a:\n    with b:\n        c\nelse:‸"],
  ["else after a return", "def f():\rif a:\rreturn\relse:", "def f():\n    if a:\n        return\n    else:‸"],
  ["in brackets, and out again", "if f(\r1):\r", "if f(\n    1):\n    ‸"],
  ["not in a string", 'if a:\rs = """x:\r', 'if a:\n    s = """x:\n‸'],
  ["Backspace takes a level", `if a:\rif b:\r${BACKSPACE}`, "if a:\n    if b:\n    ‸"],
  ["Tab adds one", "if a:\r\t", "if a:\n        ‸"],
  ["typed indentation wins", "if a:\r  if b:\r    c\r  d\r", "if a:\n  if b:\n    c\n  d\n‸"],
])("indentation: %s", async (_, bytes, left) => {
  expect((await typing(bytes)).left).toBe(left);
});

describe("Enter", () => {
  test("runs a line from anywhere in it, and a block after an empty line", async () => {
    const { entries } = await typing(`1 + 2${LEFT}\rfor i in x:\rf(i)\r\r`);
    expect(entries).toEqual(["1 + 2", "for i in x:\n    f(i)\n"]);
  });

  test("splits a line inside a block, where Alt-Enter runs it", async () => {
    const { entries } = await typing(`if a:\rb${UP}${ctrl("e")}\rc${alt("\r")}`);
    expect(entries).toEqual(["if a:\n    c\n    b"]);
  });

  test.each(["    ", "\t"])("keeps a block whole that arrives unmarked, indented by %j", async (indent) => {
    const block = `def f():\n${indent}a = 1\n\n${indent}return a\n`;
    const { entries } = await typing(`${block}\nf()\n`.replaceAll("\n", "\r"), { isOneChunk: true });
    expect(entries).toEqual([block, "f()"]);
  });
});

test.each([
  ["unchanged, and not run", "def f():\n\tx = 1\n\n\treturn x\n", "def f():\n\tx = 1\n\n\treturn x\n‸"],
  ["without prompts or output", ">>> if a:\n...     b\n...\n12\n>>> c", "if a:\n    b\n\nc‸"],
  ["without a common margin", "    a\n    b", "a\nb‸"],
])("a paste arrives %s", async (_, text, left) => {
  expect(await typing(pasted(text))).toMatchObject({ left, entries: [] });
});

test("a paste into a string keeps its prompts", async () => {
  expect((await typing(`'''\r${pasted(">>> a\n1")}`)).left).toBe("'''\n>>> a\n1‸");
});

test.each([
  ["Up passes over a block whole", UP + UP + UP, "print(2)‸"],
  ["Down returns to what was typed", `pr${UP}${DOWN}`, "pr‸"],
  ["a prefix chooses, without repeats", `pr${UP}${UP}${UP}`, "print(2)‸"],
  ["a recalled block can be entered", UP + UP + LEFT + UP, "def ‸f():\n    g"],
  ["search finds the newest, then older", `${ctrl("r")}INT${BACKSPACE.repeat(3)}int${ctrl("r")}`, "pr‸int(2)"],
  ["an editing key takes the match", `${ctrl("r")}f(${ctrl("e")}h`, "def f():\n    gh‸"],
  ["Ctrl-G gives the search up", `x${ctrl("r")}int${ctrl("g")}`, "x‸"],
])("history: %s", async (_, bytes, left) => {
  const earlier = ["print(1)", "print(2)", "def f():\n    g", "print(1)"];
  expect((await typing(bytes, { earlier })).left).toBe(left);
});

test.each([
  ["the only candidate", "x = pr\t", "x = print‸"],
  ["what all have in common", "r\t", "range‸"],
  ["each in turn", "r\t\t\t", "ranged‸"],
  ["backwards from the last", "r\t\x1b[Z", "ranges‸"],
  ["Enter only takes the choice", "r\t\t\t\r", "ranged‸"],
])("completion: %s", async (_, bytes, left) => {
  expect((await typing(bytes)).left).toBe(left);
});

describe("the view", () => {
  test("wraps wide characters whole, and puts the cursor after them", async () => {
    const { rows, cursor } = promptView((await typing("'日本語です")).prompt, { columns: 11, rows: 5 });
    expect(rows.map(textOf)).toEqual([">>> '日本", "語です"]);
    expect(cursor).toEqual({ row: 1, column: 6 });
  });

  test("shows the part of a tall entry that holds the cursor", async () => {
    const lines = Array.from({ length: 1000 }, (_, index) => `x${index}`);
    const { rows, cursor } = promptView((await typing(pasted(lines.join("\n")))).prompt, { columns: 40, rows: 3 });
    expect(rows.map(textOf)).toEqual(["... x997", "... x998", "... x999"]);
    expect(cursor).toEqual({ row: 2, column: 8 });
  });
});
