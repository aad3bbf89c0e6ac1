// Damage to the cache of compiled code, or to a build's working data, does no harm.

import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { ObjectCache } from "../../src/c-backend/build/cache.ts";
import { WorkFolder } from "../../src/c-backend/build/work-folder.ts";
import { scratchFolder } from "../support/command.ts";

afterEach(() => vi.unstubAllEnvs());

test.each([".o", ".key"])("an entry whose %s file is damaged is not used, and is replaced", (extension) => {
  vi.stubEnv("RSVP_CACHE", scratchFolder());
  const cache = new ObjectCache();
  cache.store(["key"], Buffer.from("object"));
  for (const name of readdirSync(cache.folder)) {
    if (name.endsWith(extension)) writeFileSync(join(cache.folder, name), "00");
  }
  expect(cache.find("key")).toBeNull();
  cache.store(["key"], Buffer.from("object"));
  expect(cache.find("key")?.toString()).toBe("object");
});

test("a damaged list of written files deletes nothing outside its folder", async () => {
  const root = scratchFolder({ precious: "", "a.lplc/old.c": "", "a.lplc/.written": "../precious\nold.c\n" });
  const folder = await WorkFolder.open(join(root, "a.lplc"), () => {});
  folder.sweep();
  folder.close();
  expect(readdirSync(root, { recursive: true }).sort()).toEqual(["a.lplc", "a.lplc/.written", "precious"]);
});
