// The chunks that the commands load, and their saved bytecode.

import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runInThisContext } from "node:vm";
import { expect, test } from "vitest";
import { asFunction } from "../../scripts/build/chunks.ts";
import { execute, scratchFolder } from "../support/command.ts";
import { ROOT } from "../support/programs.ts";

const HOT_LOOP = "import enum\nprint(sum(n for n in range(5000)), '\\N{DIGIT ONE}')";

test("a module becomes a function of what it imports", async () => {
  const module = `import {
  first,
  second as other
} from "./near.js";
import whole, { part } from "node:far";
const script = \`
import math
\`;
const later = await import("./near.js");
export {
  first as renamed,
  other,
  whole,
  part,
  later,
  script
};
`;
  const [far, near] = [{ part: 3 }, { first: 1, second: 2 }];
  const exported = await runInThisContext(asFunction(module))(
    () => far,
    (name: string) => name === "near.js" && near,
  );
  expect(exported).toEqual({ renamed: 1, other: 2, whole: far, part: 3, later: near, script: "\nimport math\n" });
});

test("no module exports a variable, which another chunk would not see change", () => {
  const files = readdirSync(join(ROOT, "src"), { recursive: true, encoding: "utf8" }).filter((name) =>
    /\.tsx?$/.test(name),
  );
  expect(files.filter((name) => /^export (let|var) /m.test(readFileSync(join(ROOT, "src", name), "utf8")))).toEqual([]);
});

test("programs run with bytecode that is refused, cut short or missing, and nothing is written", async () => {
  const dist = join(scratchFolder(), "dist");
  cpSync(join(ROOT, "dist"), dist, { recursive: true });
  const folder = join(dist, readdirSync(dist).find((name) => name.startsWith("bytecode")) as string);
  const check = async (...flags: string[]) => {
    const before = readdirSync(dist, { recursive: true });
    const result = await execute(process.execPath, [...flags, join(dist, "rsvp.js"), "-c", HOT_LOOP]);
    expect(result).toMatchObject({ stdout: "12497500 1\n", stderr: "", status: 0 });
    expect(readdirSync(dist, { recursive: true })).toEqual(before);
  };
  await check("--no-lazy-feedback-allocation");
  for (const name of readdirSync(folder)) {
    writeFileSync(join(folder, name), readFileSync(join(folder, name)).subarray(0, 300));
  }
  await check();
  rmSync(folder, { recursive: true });
  await check();
});
