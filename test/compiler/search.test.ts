// Finding a module's file.

import { join } from "node:path";
import { expect, test } from "vitest";
import { findModule } from "../../src/compiler/search.ts";
import { scratchFolder } from "../support/command.ts";

function search(name: string, paths: readonly string[]) {
  const root = scratchFolder(Object.fromEntries(paths.map((path) => [path, ""])));
  return { found: findModule(name, [join(root, "a"), join(root, "b")]), at: (path: string) => join(root, path) };
}

test("a package wins over a module in the same folder", () => {
  const { found, at } = search("m", ["a/m.py", "a/m/__init__.py"]);
  expect(found).toEqual({ file: at("a/m/__init__.py"), folders: [at("a/m")] });
});

test("an earlier folder wins over a later one", () => {
  const { found, at } = search("m", ["a/m.py", "b/m/__init__.py"]);
  expect(found).toEqual({ file: at("a/m.py"), folders: null });
});

test("plain folders make a namespace package only as a last resort", () => {
  const plain = search("m", ["a/m/x.py", "b/m/y.py"]);
  expect(plain.found).toEqual({ file: null, folders: [plain.at("a/m"), plain.at("b/m")] });
  const shadowed = search("m", ["a/m/x.py", "b/m.py"]);
  expect(shadowed.found?.file).toBe(shadowed.at("b/m.py"));
});

test.each(["absent", "", "../b/m", "m\0"])("%j is not found", (name) => {
  expect(search(name, ["a/x.py", "b/m.py"]).found).toBeNull();
});
