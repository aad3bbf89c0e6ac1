// Loading a module's stored heap must be as good as running its top level.

import { expect, test } from "vitest";
import { machineWith, STORED_MODULES } from "../../scripts/build/stored-heaps.ts";
import { CORE_MODULE } from "../../src/isa/code.ts";
import { Checkpoint } from "../../src/vm/checkpoint/index.ts";
import { needsOf } from "../../src/vm/stored-heap/modules.ts";
import { callCore, storeImport } from "../../src/vm/stored-heap/store-import.ts";
import type { Module } from "../../src/vm/values/module.ts";
import { library } from "../support/library.ts";

const stored = library.names().filter((name) => name !== CORE_MODULE && library.storedHeap(name) !== null);
const needs = (name: string) => needsOf(machineWith(library, []), name) ?? [];

test("the commonest modules are stored", () => {
  expect(stored).toEqual(expect.arrayContaining(STORED_MODULES));
});

test.each(stored)("%s keeps no identity as a number, and leaves the next one as running does", (name) => {
  const firstId = machineWith(library, []).lastId;
  // Sets keep their order, since the low bits of the identities are the same.
  const running = machineWith(library, needs(name), firstId + 2 ** 20);
  expect(storeImport(running, name, needs(name))).toBe(library.storedHeap(name));
  const loading = machineWith(library, [name]);
  expect(loading.image.heaps.has(name)).toBe(true);
  expect(loading.lastId).toBe(running.lastId - 2 ** 20);
});

test.each([
  ["random", ["math"], "asks the host"],
  ["sys", [], "asks the host"],
  ["weakref", ["collections"], "not its own"],
])("importing %s after only %j is refused", (name, imported, reason) => {
  expect(() => storeImport(machineWith(library, imported), name, imported)).toThrow(reason);
});

test("going back to before an import forgets what was done to the module", () => {
  const machine = machineWith(library, []);
  const importString = () => callCore(machine, "find_module", "string", true) as Module;
  const checkpoint = new Checkpoint(machine);
  importString().set("digits", "changed");
  checkpoint.restore();
  expect(importString().get("digits")).toBe("0123456789");
});
