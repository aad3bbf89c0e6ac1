// How the text of CC becomes the command that compiles.

import { chmodSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test, vi } from "vitest";
import { checkedToolchain, settingsOf } from "../../src/c-backend/build/toolchain.ts";
import { scratchFolder } from "../support/command.ts";

afterEach(() => vi.restoreAllMocks());

function folderWithCompiler(): string {
  const folder = join(scratchFolder({ "it's/tools/cc": '#!/bin/sh\necho "$GREETING" "$@"\n' }), "it's");
  chmodSync(join(folder, "tools/cc"), 0o755);
  return folder;
}

test("it may start by setting variables", async () => {
  const CC = `GREETING=hello "${folderWithCompiler()}/tools/cc"`;
  expect((await checkedToolchain(settingsOf({ CC }))).version).toBe("hello --version");
});

test("a relative path counts from where the build was started", async () => {
  vi.spyOn(process, "cwd").mockReturnValue(folderWithCompiler());
  expect((await checkedToolchain(settingsOf({ CC: "tools/cc -m" }))).version).toContain("-m --version");
});
