// `rsvp dis` and its views, none of which runs the program.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { rsvp, scratchFolder } from "../support/command.ts";

const BASE = `class Shape:
    sides = 0
    def __init__(self, name):
        self.name = name
        self.label = name
    @property
    def label(self): return self.name
    @label.setter
    def label(self, text): pass
`;

const PROGRAM = `from base import Shape
open("ran", "w")
class Left(Shape):
    @staticmethod
    def make(): pass
class Right(Shape):
    sides = 4
class Square(Left, Right):
    def grow(self, /, size, *, by='a "quoted" \\\\ text'):
        while size:
            self.size = size
class Point:
    __slots__ = ("x", "y")
`;

async function dis(...options: string[]): Promise<string> {
  const cwd = scratchFolder({ "main.py": PROGRAM, "base.py": BASE });
  const { stdout, stderr, status } = await rsvp(["dis", "main.py", ...options], { cwd });
  expect([stderr, status, existsSync(join(cwd, "ran"))]).toEqual(["", 0, false]);
  return stdout;
}

/** The rows of the displacement lists: index, row code, column code, and the rest. */
const listEntries = (text: string) => [...text.matchAll(/^ +(\d+) +(-?\d+) \+ (\d+) +(.*)$/gm)];
const meanings = (text: string) =>
  listEntries(text)
    .map(([, , , , rest]) => rest.replace(/ +/g, " ").replace(/, code at \d+/, ""))
    .sort();

test.concurrent.each([
  [[], /function Square\.grow.*# 11: self\.size = size.*StoreAttr/s],
  [["--image"], /^ +0 +\d+ +module +__main__.*Square\.grow.*module attributes: Shape, Left/ms],
  [["--cfg"], /^digraph flow \{\n.*\\"quoted\\".*\[label="loop"\].*\}\n$/s],
  [["--c"], /#include.*self\.size = size.*Compiled from \S*base\.py/s],
])("rsvp dis %j", async (options, expected) => {
  expect(await dis(...options)).toMatch(expected);
});

test.concurrent("each entry of the tables lies at the sum of its codes", async () => {
  const entries = listEntries(await dis("--tables"));
  expect(entries.length).toBeGreaterThan(20);
  for (const [, index, row, column] of entries) expect(Number(row) + Number(column)).toBe(Number(index));
});

test.concurrent("the tables worked out from the code are those that running gives", async () => {
  const cwd = scratchFolder({ "main.py": PROGRAM, "base.py": BASE });
  const { stdout } = await rsvp(["-i", "main.py"], { cwd, input: ":tables\n" });
  const worked = meanings(await dis("--tables"));
  expect(worked).toEqual(meanings(stdout));
  expect(worked).toEqual(
    expect.arrayContaining([
      "Square size instance slot 1",
      "Square sides class attribute Right.sides",
      "Square label property Shape.label",
      "Square #Shape is an instance of Shape",
      "Point y instance slot 1",
      "Square.grow by frame position 2",
    ]),
  );
});

test.concurrent("a syntax error gives status 1, and a missing file 2", async () => {
  const cwd = scratchFolder({ "faulty.py": "x = (\n" });
  expect(await rsvp(["dis", "faulty.py"], { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("SyntaxError"),
  });
  expect(await rsvp(["dis", "missing.py"], { cwd })).toMatchObject({ status: 2, stdout: "" });
});
