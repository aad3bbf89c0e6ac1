// The catalogues of names and positions that one build writes and another may be given.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { assignCatalogues } from "../../src/c-backend/catalogues/assign.ts";
import { parseCatalogue } from "../../src/c-backend/catalogues/format.ts";
import { compile } from "../../src/compiler/index.ts";
import { execute, rsvp, scratchFolder } from "../support/command.ts";

const SOURCE = `
class Point:
    def __init__(self, x, y):
        self.x, self.y = x, y
class Pixel(Point):
    def paint(self, colour, **more):
        self.colour = colour
        return more
pixel = Pixel(y=2, x=1)
pixel.extra = [pixel.paint(x=5, colour="red") for _ in range(2)]
print(vars(pixel))
`;
const program = { main: [compile(SOURCE, { file: "p.py", name: "__main__", mode: "module" })], modules: [] };

test("a build's own catalogues are honoured unchanged", () => {
  const own = assignCatalogues(program, {}, {});
  expect(own.locations).toEqual([["x"], ["y"], ["colour"]]);
  expect(own.parameter_locations).toEqual([["self"], ["x", "colour"], ["y"]]);
  expect(assignCatalogues(program, own, {})).toEqual(own);
});

test.each([
  ["locations", "y\ncolour, x\n", "'x' and 'colour' would share the position on line 2 in class Pixel (p.py:5)"],
  ["parameter_locations", "x,y\n", "'x' and 'y' would share the position on line 1 in function Point.__init__"],
  ["attrnames", "x\ny\nx\n", "'x' is on both line 1 and line 3"],
  ["paramnames", "x,y\n", "'x' and 'y' would share the code on line 1"],
])("a conflict in %s names the names", (name, text, message) => {
  expect(() => assignCatalogues(program, { [name]: parseCatalogue(text) }, {})).toThrow(message);
});

test("a position that is only preferred gives way to a rival", () => {
  const { locations } = assignCatalogues(program, {}, { locations: [[], ["x", "y"], ["gone"]] });
  expect(locations).toEqual([["x"], ["y"], ["gone", "colour"]]);
});

test("given catalogues change no behaviour, and last through -r but not -R", async () => {
  const cwd = scratchFolder({
    "p.py": SOURCE,
    codes: "unused\r\n\r\ny\r\n",
    places: "\ncolour\n\ny\n\n\nx\n",
    row: "y\nx,colour\n",
  });
  const build = async (...options: string[]) => {
    expect(await rsvp(["build", "-q", "p.py", ...options], { cwd })).toMatchObject({ status: 0, stderr: "" });
    return ["attrnames", "locations"].map((name) => readFileSync(join(cwd, "_main.lplc/_output", name), "utf8"));
  };
  const given = await build("--attr-codes=codes", "--attr-locations", "places", "--param-locations=row");
  expect(given).toEqual([expect.stringMatching(/^unused\n\ny\nx\n/), "\ncolour\n\ny\n\n\nx\n"]);
  const { stdout } = await execute(join(cwd, "_main"), []);
  expect(stdout).toBe("{'x': 1, 'y': 2, 'colour': 'red', 'extra': [{'x': 5}, {'x': 5}]}\n");
  writeFileSync(join(cwd, "p.py"), `"".upper()\n${SOURCE}`);
  expect(await build("-c", "-r")).toEqual([`${given[0]}upper\n`, given[1]]);
  expect((await build("-c", "-R"))[1]).toBe("x\ny\ncolour\n");
});
