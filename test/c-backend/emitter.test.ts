// The C that the emitter writes: which paths it chooses, and how it relates to the source.

import { describe, expect, test } from "vitest";
import { bytesLiteral, comment, Identifiers } from "../../src/c-backend/c-text.ts";
import { type CSource, emitFunctions } from "../../src/c-backend/emit/module.ts";
import { compile } from "../../src/compiler/index.ts";

function emitted(source: string, name: string): CSource {
  const unit = compile(source, { file: "program.py", name: "__main__", mode: "module" });
  const codes = unit.codes.filter((code) => code.name === name);
  return emitFunctions([unit], unit, codes, new Set(["len", "range"]));
}

/** The part of a function before its fallback version. */
const mainVersion = (source: string, name: string): string => emitted(source, name).text.split("\n\n")[0];

describe("the emitted C", () => {
  test("quotes each line of Python, and maps its statements back to that line", () => {
    const { text, sourceLines } = emitted("def f(n):\n    k = n * 7\n    return k + 1\nf(6)\n", "f");
    const lines = text.split("\n");
    const quote = lines.indexOf("  // 2: k = n * 7");
    expect(lines[quote + 1]).toContain("v_k = rs_op_mul(v_n, RS_SMALL(7))");
    expect(sourceLines[quote + 1]).toBe(2);
  });

  test("keeps floats unboxed round a loop, and counts without a range", () => {
    const source = "def f(n):\n    x = 1.0\n    for i in range(n):\n        x = x * 0.5 + i\n    return x\nf(9)\n";
    const loop = /again_\d+:([\s\S]*)goto again/.exec(mainVersion(source, "f"))?.[1];
    expect(loop).toContain("dv_x * 0.5");
    expect(loop).not.toMatch(/rs_op_|rs_float\(|rs_loop_item/);
  });

  test("calls a function of the same module directly, with its keywords placed", () => {
    const source = "def g(a, b):\n    return a\ndef f():\n    while True:\n        g(b=1, a=2)\nf()\n";
    expect(mainVersion(source, "f")).toMatch(/f_g\(\w+, RS_SMALL\(2\), RS_SMALL\(1\)\)/);
  });

  test("does not speculate on an operand whose class overloads the operator", () => {
    const source =
      "class V:\n    def __mul__(self, k):\n        return self\ndef f(v):\n    while True:\n        v = v * 0.5\nf(V())\n";
    expect(emitted(source, "f").text).not.toContain("fallback");
  });
});

describe("C text", () => {
  test("escapes what would end a string or start a trigraph", () => {
    expect(bytesLiteral([...Buffer.from('"\\??/\u00001')])).toBe('"\\"\\\\?\\077/\\0001"');
  });

  test("never lets a comment run on to the next line", () => {
    expect([comment("a \\"), comment("a ??/ "), comment("a\rb")]).toEqual(["// a", "// a", "// a b"]);
  });

  test("tells apart names that are spelled alike", () => {
    const identifiers = new Identifiers();
    const names = ["a.b", "a_b", "a_b_2", "a.b"].map((name) => identifiers.fresh("f_", name));
    expect(new Set(names).size).toBe(4);
  });
});
