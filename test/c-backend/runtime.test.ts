// The runtime's sources, the generated ones included, are free of warnings.

import { spawnSync } from "node:child_process";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { filesUnder } from "../../src/c-backend/build/files.ts";
import { glueFiles } from "../../src/c-backend/glue.ts";
import { execute, scratchFolder } from "../support/command.ts";
import { ROOT } from "../support/programs.ts";

const FLAGS = [
  "-std=c11",
  "-D_DEFAULT_SOURCE",
  "-D_DARWIN_C_SOURCE",
  "-Wall",
  "-Wextra",
  "-Werror",
  "-fsyntax-only",
  "-I.",
];
const compilers = ["cc", "clang"].filter((compiler) => spawnSync(compiler, ["--version"]).status === 0);

test.for(compilers)("%s finds nothing to warn about", async (compiler) => {
  const cwd = scratchFolder(Object.fromEntries(glueFiles()));
  cpSync(join(ROOT, "src/c-backend/runtime"), cwd, { recursive: true });
  const sources = filesUnder(cwd).filter((path) => path.endsWith(".c") && !path.startsWith("tools/"));
  expect(await execute(compiler, [...FLAGS, ...sources], { cwd })).toEqual({ stdout: "", stderr: "", status: 0 });
});
