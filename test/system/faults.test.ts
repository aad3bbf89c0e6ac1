// When the surroundings fail, the command says why in a line, and loses nothing.

import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { execute, type Options, RSVP, rsvp, scratchFolder } from "../support/command.ts";

const FILES = { "p.py": "print(1)\n" };

/** `script` is shell text in which `"$@"` is the command. */
const inShell = (script: string, args: readonly string[], options: Options) =>
  execute("sh", ["-c", script, "sh", process.execPath, RSVP, ...args], options);

describe.runIf(existsSync("/dev/full")).concurrent("standard output on a full disk", () => {
  test.each([
    ["", 1],
    ["--help", 1],
    ["run --help", 1],
    ["dis p.py", 1],
    ["run p.py", 120],
  ])("rsvp %s", async (command, status) => {
    const args = command.split(" ").filter(Boolean);
    const result = await inShell('"$@" >/dev/full', args, { cwd: scratchFolder(FILES), input: "1\n2\n" });
    expect(result.stderr).toMatch(/^.*output could not be written.*no space left on device\n$/i);
    expect(result.status).toBe(status);
  });
});

test.concurrent(":save that runs out of room keeps the old file, and the session", async () => {
  const cwd = scratchFolder({ "kept.py": "old" });
  const input = `x = "${"a".repeat(5000)}"\n:save kept.py --force\nlen(x)\n`;
  const result = await inShell('ulimit -f 1; "$@"', [], { cwd, input });
  expect(result).toEqual({ stdout: "5000\n", stderr: "Cannot write kept.py: file too large.\n", status: 0 });
  expect([readdirSync(cwd), readFileSync(join(cwd, "kept.py"), "utf8")]).toEqual([["kept.py"], "old"]);
});

test.concurrent("a port in use is named, and the REPL goes on", async () => {
  const server = createServer().listen(0, "127.0.0.1").unref();
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  const stderr = expect.stringContaining(`127.0.0.1:${port}: the port is already in use`);
  const cwd = scratchFolder(FILES);
  expect(await rsvp(["debug", "--listen", `${port}`, "p.py"], { cwd })).toMatchObject({ stderr, status: 1 });
  expect(await rsvp([], { input: `:listen ${port}\n6 * 7\n` })).toEqual({ stdout: "42\n", stderr, status: 0 });
  server.close();
});

test.concurrent.each([
  [{ TMPDIR: "missing" }, /^cannot write missing.*TMPDIR can name another folder/],
  [{ CC: "./missing" }, /needs a C compiler.*Install/],
])("a native debug build that cannot be made with %j fails the command", async (env, message) => {
  const { stderr, status } = await rsvp(["debug", "--native", "p.py"], { cwd: scratchFolder(FILES), env });
  expect([stderr, status]).toEqual([expect.stringMatching(message), 1]);
});
