// Building the library's image, and reading it back.

import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { buildLibrary } from "../../scripts/build/library.ts";
import { compile } from "../../src/compiler/index.ts";
import { disassemble } from "../../src/isa/disassemble.ts";
import { decodeRecords, encodeRecord, INDEX_FILE, LibraryImage } from "../../src/isa/image.ts";
import { scratchFolder } from "../support/command.ts";

const LIBRARY = {
  "lib/_core/ORDER": "area/z.py\narea/\n",
  "lib/_core/area/a.py": "def first(): pass\n",
  "lib/_core/area/z.py": "def last(): pass\n",
  "lib/tools/__init__.py": "from . import saw\n",
  "lib/tools/saw.py": "teeth = 1\n",
};

function build(root: string): LibraryImage {
  buildLibrary(join(root, "image"), root);
  return new LibraryImage(join(root, "image"));
}

test("a unit survives encoding", () => {
  const source = String.raw`
class C:
    def é(self, a, /, *b, c=-0.0):
        "Doc."
        self.x = (None, ..., True, 10**30, 1e999, b"\xff", "\ud800", "😀", ())
        try: yield [a + i for i in b]
        finally: pass
`;
  const unit = compile(source, { file: "m.py", name: "m", mode: "module", library: true });
  const [record] = decodeRecords("m", encodeRecord(unit, "stamp"));
  expect(record.stamp).toBe("stamp");
  expect(record.unit.codes).toHaveLength(unit.codes.length);
  for (const [index, code] of unit.codes.entries()) expect(record.unit.codes[index]).toMatchObject(code);
});

test("modules, packages and the order of the core", () => {
  const image = build(scratchFolder(LIBRARY));
  expect(image.names()).toEqual(["_core", "tools", "tools.saw"]);
  expect(image.names().filter((name) => image.isPackage(name))).toEqual(["tools"]);
  expect(image.units("_core").map((unit) => unit.file)).toEqual(["lib/_core/area/z.py", "lib/_core/area/a.py"]);
  expect(image.units("tools")[0].imports).toContain("tools.saw");
  expect(image.has("absent")).toBe(false);
});

test("a rebuild takes in a changed file and keeps the others", () => {
  const root = scratchFolder(LIBRARY);
  build(root);
  writeFileSync(join(root, "lib/_core/area/a.py"), "def changed(): pass\n");
  const listings = build(root)
    .units("_core")
    .map((unit) => disassemble(unit));
  expect(listings).toEqual([expect.stringContaining("function last"), expect.stringContaining("function changed")]);
});

test("every fault is reported with its file and line", () => {
  const root = scratchFolder({ ...LIBRARY, "lib/_core/area/b.py": "\nlast = 1\n", "lib/bad.py": "kernel.nothing()\n" });
  expect(() => build(root)).toThrow("lib/_core/area/b.py:2: 'last' is already defined at lib/_core/area/z.py:1");
  expect(() => build(root)).toThrow("lib/bad.py:1: the kernel has no 'nothing'");
  expect(() => build(scratchFolder({ ...LIBRARY, "lib/_core/stray.py": "" }))).toThrow("leaves out lib/_core/stray.py");
});

test("an image of another version is refused", () => {
  const root = scratchFolder(LIBRARY);
  build(root);
  const index = join(root, "image", INDEX_FILE);
  writeFileSync(index, JSON.stringify({ ...JSON.parse(readFileSync(index, "utf8")), version: 0 }));
  expect(() => new LibraryImage(join(root, "image"))).toThrow("built by another version");
});
