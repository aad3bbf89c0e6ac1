// Trees, spans and literal values for valid programs.

import { describe, expect, test } from "vitest";
import { parseExpression, parseModule, shape, TOUR } from "./support.ts";

describe("statements", () => {
  test("a tour of the grammar parses", () => {
    const kinds = parseModule(TOUR).body.map((statement) => statement.kind);
    expect(kinds).toEqual(["Import", "ImportFrom", "ClassDef", "TypeAlias", "TryStar", "While", "Match"]);
  });

  test.each([
    ["match(x)", "Expr"],
    ["match[x]: int", "AnnAssign"],
    ["match = case = type = 1", "Assign"],
    ["match (x):\n case 1: pass", "Match"],
    ["match -x:\n case _: pass", "Match"],
    ["type(x)", "Expr"],
    ["type X = int", "TypeAlias"],
  ])("soft keywords: %j is %s", (text, kind) => {
    expect(parseModule(text).body[0].kind).toBe(kind);
  });

  test.each([
    ["with (a, b): pass", "with a, b: pass"],
    ["with (a as b, c,): pass", "with a as b, c: pass"],
    ["with (a).b, (c): pass", "with a.b, c: pass"],
    ["with (a, b) as c: pass", "with ((a, b)) as c: pass"],
    ["if a: b\nelif c: d", "if a: b\nelse:\n if c: d"],
    ["if a:\r\n\tb\r\tc\n\f\nd", "if a: b; c\nd"],
    ["x = 1if y else 2", "x = 1 if y else 2"],
    ["ﬁ = ª", "fi = a"],
    ["a = -b ** -c * d | e", "a = ((-(b ** (-c))) * d) | e"],
    ['f"{d["k"]}{f"{x}"}"', `f"""{d['k']}{f'{x}'}"""`],
    ['f"{x = }{y=:3}"', 'f"x = {x!r}y={y:3}"'],
  ])("%j means %j", (text, plain) => {
    expect(shape(parseModule(text))).toEqual(shape(parseModule(plain)));
  });

  test("targets are marked", () => {
    expect(parseModule("a, *b.c = d").body[0]).toMatchObject({
      targets: [{ ctx: "Store", elts: [{ ctx: "Store" }, { value: { ctx: "Store", value: { ctx: "Load" } } }] }],
    });
  });

  test.each(["__proto__", "constructor", "toString"])("%s is just a name", (id) => {
    expect(parseExpression(id)).toMatchObject({ kind: "Name", id });
  });
});

describe("spans", () => {
  test("columns count code points", () => {
    expect(parseExpression('"😀" + x')).toMatchObject({ right: { span: { column: 6, endColumn: 7 } } });
  });

  test("a compound statement ends with its last token", () => {
    expect(parseModule("if a:\n  b  # note\n\nc").body[0].span).toEqual({
      line: 1,
      column: 0,
      endLine: 2,
      endColumn: 3,
    });
  });

  test("a field of an f-string has its place in the file", () => {
    expect(parseExpression('f"""\n {x}"""')).toMatchObject({
      values: [{}, { value: { span: { line: 2, column: 2 } } }],
    });
  });
});

test.each([
  ["0xE_e", "int", 238n],
  ["000", "int", 0n],
  ["18446744073709551617", "int", 2n ** 64n + 1n],
  ["01.5e1", "float", 15],
  ["09j", "imaginary", 9],
  [String.raw`"\ud83d\ude00😀"`, "str", [0xd83d, 0xde00, 0x1f600]],
  [String.raw`"\101\x42\q" r"\n"`, "str", [65, 66, 92, 113, 92, 110]],
  [String.raw`"\N{snake}\N{LF}\N{CJK UNIFIED IDEOGRAPH-4E00}"`, "str", [0x1f40d, 10, 0x4e00]],
  [String.raw`b"\xff\u"`, "bytes", Uint8Array.of(255, 92, 117)],
])("the literal %s", (text, type, value) => {
  expect(parseExpression(text)).toMatchObject({ kind: "Constant", value: { type, value } });
});
