// Listings of RSVP code: their layout, addresses and constants.

import { expect, test } from "vitest";
import { compile } from "../../src/compiler/index.ts";
import { disassemble, disassembleCode, formatInstruction } from "../../src/isa/disassemble.ts";

const unitOf = (source: string) => compile(source, { file: "m.py", name: "m", mode: "module" });

test("a listing shows source, names, targets and handlers", () => {
  const unit = unitOf("def f(n, /, *rest, k):\n    try: return -n\n    except: return 0\n");
  expect(disassembleCode(unit, unit.codes[1], { base: 100, current: 104 })).toMatchInlineSnapshot(`
    "function f(n, /, *rest, k) at m.py:1
      slots: n, k, rest, 3 temporaries
        100  CheckFrame
        101  FillDefaults
        102  ExtendFrame
      # 2: try: return -n
        103  LoadConst            None
    ->  104  Unary                - n
        105  StoreResult          value
        106  Return
       >107  LoadException
        108  StoreTemp            %0 value
        109  CallPrimitive        swap_handled [%0]
        110  StoreTemp            %1 value
      # 3: except: return 0
        111  LoadConst            None
        112  CallPrimitive        swap_handled [%1]
        113  StoreResult          0
        114  Return
      an exception in 104..106 goes to 107
    "
  `);
});

test("given a base, a unit's codes lie one after another", () => {
  const unit = unitOf("def f(): pass\n");
  const second = 10 + unit.codes[0].body.instructions.length;
  expect(disassemble(unit, { base: 10 }).match(/\d+(?= +CheckFrame)/g)).toEqual(["10", String(second)]);
});

test.each([
  "1.0",
  "-0.0",
  "1e-07",
  "1e+16",
  "0.0001",
  `"it's"`,
  String.raw`'é😀\n\x00\ud800'`,
  String.raw`b'a\xff\\'`,
  "(None,)",
])("the constant %s is shown as Python writes it", (text) => {
  const unit = unitOf(`x = ${text}\n`);
  expect(formatInstruction(unit, unit.codes[0], unit.codes[0].body.instructions[3])).toBe(`LoadSource ${text}`);
});
