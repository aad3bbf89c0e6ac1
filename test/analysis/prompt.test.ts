// `ldir`, `lref` and their kin, asked from the prompt and from a stopped frame.

import { join } from "node:path";
import { expect, test } from "vitest";
import { rsvp, scratchFolder } from "../support/command.ts";
import { ROOT } from "../support/programs.ts";

const GARDEN = join(ROOT, "test/analysis/garden.py");
const typed = (args: string[], lines: string[], cwd?: string) => rsvp(args, { input: `${lines.join("\n")}\n`, cwd });

test("they give the names, bindings and types of a loaded file", async () => {
  const transcript = {
    "ldir(m)": "[['Pot', 'Shelf']]",
    'ldir(m, "Shelf")': "[['height', 'left', 'right']]",
    'lref(m, "Shelf.height")': "[AssName('height', garden.py:7), AssAttr('Shelf.height', garden.py:12)]",
    '[lname(ltype(r)) for r in lref(m, "Shelf.height")]': "['int', 'str']",
    'sorted(lname(t) for t in ltypes(lref(m, "Pot.litres")[0]))': "['float', 'int']",
  };
  const stdout = `${Object.values(transcript).join("\n")}\n`;
  expect(await typed(["-i", GARDEN], Object.keys(transcript))).toEqual({ stdout, stderr: "", status: 0 });
});

test("the names are in no namespace, and give way to the user's", async () => {
  const lines = [
    "ldir(m)",
    "import builtins",
    "{'m', 'ldir'} & {*dir(), *dir(builtins)}",
    "m = 3",
    "m",
    "del m",
    "m.__name__",
  ];
  expect((await typed([], lines)).stdout).toBe("[[]]\nset()\n3\n'__main__'\n");
});

test("a program's own files do not have them", async () => {
  const cwd = scratchFolder({ "uses.py": "ldir(m)\n" });
  for (const args of [
    ["run", "uses.py"],
    ["-i", "uses.py"],
  ]) {
    expect((await typed(args, [], cwd)).stderr).toContain("NameError: name 'ldir' is not defined");
  }
});

test("paths reach into modules, imported yet or not", async () => {
  const cwd = scratchFolder({ "near.py": "RATE = 0.5\n", "far.py": "def f(a): pass\n" });
  const lines = [
    "import near",
    "def later(): import far",
    "",
    "ldir(near)",
    "lref(m, 'near.RATE')",
    "ldir(m, 'later.far.f')",
  ];
  expect((await typed([], lines, cwd)).stdout).toBe("[['RATE']]\n[AssName('RATE', near.py:1)]\n[['a']]\n");
});

test("an answer is the same on replay, and a snippet that is taken back is forgotten", async () => {
  const lines = ["a = 1", "seen = ldir(m)", "b = 2", ":undo", "seen", "ldir(m)"];
  const { stdout } = await typed([], lines);
  expect(stdout.split("\n").filter((line) => line.startsWith("["))).toEqual(["[['a', 'seen']]", "[['a', 'seen']]"]);
});

test("they work in a stopped frame", async () => {
  const { stdout } = await typed(["debug", GARDEN], [":break 3", ":continue", "copy = litres", "ldir(m, 'Pot')"]);
  expect(stdout).toContain("[['__init__', 'litres']]");
});

test.each([
  ["ldir(3)", "TypeError: ldir() argument 1 must be a module, such as m, not int"],
  ["lref(m, 3)", "TypeError: lref() argument 2 must be str, not int"],
  ["ltype('Pot')", "TypeError: ltype() argument must be one of the bindings from lref(), not str"],
  ["ldir(__import__('math'))", "NameError: math is not one of the program's own modules."],
  [":lref", "Give a name, or a path"],
])("%s is refused", async (line, message) => {
  expect((await typed([], [line])).stderr).toContain(message);
});
