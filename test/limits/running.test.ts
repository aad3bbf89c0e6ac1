// What a program gets at the limits, on the VM and natively, under a cap on memory.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { execute, RSVP, rsvp, scratchFolder } from "../support/command.ts";

const EDGES = join(import.meta.dirname, "edges.py");
const executable = join(scratchFolder(), "edges");

beforeAll(async () => {
  const built = await rsvp(["build", "-q", "-o", executable, EDGES]);
  expect(built.status, built.stderr).toBe(0);
});

const RECURSION = "RecursionError\n";
const MEMORY = "MemoryError\n";

describe.concurrent.each([
  { where: "on the VM", command: [process.execPath, "--max-old-space-size=400", RSVP, "run", EDGES], isCapped: true },
  {
    where: "natively",
    command: ["/bin/sh", "-c", 'ulimit -v 600000; exec "$0" "$1"', executable],
    isCapped: process.platform === "linux",
  },
])("$where", ({ command: [file, ...args], isCapped }) => {
  test.runIf(isCapped).for([
    ["deep_recursion", "300000\n"],
    ["unlimited_recursion", RECURSION],
    ["endless_recursion", RECURSION.repeat(7)],
    ["deep_data", RECURSION.repeat(13)],
    ["huge_values", MEMORY.repeat(14)],
    ["hoarding", `${MEMORY.repeat(4)}100000\n`],
  ])("%s", async ([name, stdout], { expect }) => {
    expect(await execute(file, [...args, name])).toEqual({ stdout, stderr: "", status: 0 });
  });

  test("Ctrl-C is noticed in loops of quick and of slow operations", async ({ expect }) => {
    const child = spawn(file, [...args, "spinning"], { timeout: 120_000, killSignal: "SIGKILL" });
    let output = "";
    child.stdout.on("data", (chunk) => {
      output += chunk;
      // The pause lets the loop get going.
      if (output.endsWith("ready\n")) setTimeout(() => child.kill("SIGINT"), 200);
    });
    const [status] = await once(child, "close");
    expect({ output, status }).toEqual({ output: "ready\ninterrupted\n".repeat(6), status: 0 });
  });
});

test("one operation that needs more than Node's heap raises MemoryError", async () => {
  const result = await execute(process.execPath, ["--max-old-space-size=400", RSVP, "run", EDGES, "heavy_operations"]);
  expect(result).toEqual({ stdout: MEMORY.repeat(5), stderr: "", status: 0 });
});
