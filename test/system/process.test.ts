// A program as a process: its arguments, streams, seed and exit status, on the VM and as an executable.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { execute, type Options, RSVP, rsvp, scratchFolder } from "../support/command.ts";

const PROGRAM = `
import atexit, os, sys
import types

case = sys.argv[1]
if case == "arguments":
    print(sys.argv[2:], os.environ["GREETING"])
elif case == "input":
    print(input("? "), repr(sys.stdin.readline()), sys.stdin.buffer.read(2), open(0).readlines())
    input()
elif case == "order":
    print(1)
    print(2, file=sys.stderr)
    print(3)
elif case == "status":
    atexit.register(print, "leaving")
    sys.exit(int(sys.argv[2]) if sys.argv[2].isdigit() else sys.argv[2])
elif case == "hook":
    sys.excepthook = lambda kind, error, traceback: print("hooked", repr(error))
    raise KeyError(1)
elif case == "interrupt":
    raise KeyboardInterrupt
elif case == "endless":
    while True:
        print("y")
elif case == "unclosed":
    open("kept.txt", "w").write("kept")
elif case == "entropy":
    print(os.urandom(3).hex(), os.urandom(3).hex())
elif case == "shadow":
    print(types.MINE, sys.implementation.name)
elif case == "lacking":
    import socket
`;

const cwd = scratchFolder({ "main.py": PROGRAM, "types.py": "MINE = True" });

describe.each([
  { backEnd: "the VM", command: [process.execPath, RSVP, "run", "main.py"] },
  { backEnd: "an executable", command: [join(cwd, "program")] },
])("$backEnd", ({ command }) => {
  const start = (args: string[], options?: Options) =>
    execute(command[0], [...command.slice(1), ...args], { cwd, ...options });
  const inShell = (script: string) => execute("sh", ["-c", script, "sh", ...command], { cwd });

  beforeAll(async () => {
    if (command.includes(RSVP)) return;
    expect(await rsvp(["build", "-q", "-o", "program", "main.py"], { cwd })).toMatchObject({ status: 0 });
  });

  test("has its arguments and environment", async () => {
    const { stdout } = await start(["arguments", "a b", "é"], { env: { GREETING: "hé" } });
    expect(stdout).toBe("['a b', 'é'] hé\n");
  });

  test("reads standard input through one buffer", async () => {
    const { stdout, stderr } = await start(["input"], { input: "é\nb\r\ncde\nf" });
    expect(stdout).toBe("? é 'b\\r\\n' b'cd' ['e\\n', 'f']\n");
    expect(stderr).toMatch(/\nEOFError: EOF when reading a line\n$/);
  });

  test("keeps standard output and standard error in order", async () => {
    expect((await inShell('"$@" order 2>&1')).stdout).toBe("1\n2\n3\n");
  });

  test.each([
    { args: ["status", "259"], stdout: "leaving\n", stderr: "", status: 3 },
    { args: ["status", "failed"], stdout: "leaving\n", stderr: "failed\n", status: 1 },
    { args: ["hook"], stdout: "hooked KeyError(1)\n", stderr: "", status: 1 },
    { args: ["interrupt"], stdout: "", stderr: expect.stringMatching(/\nKeyboardInterrupt\n$/), status: 130 },
  ])("ends with status $status after $args", async ({ args, ...expected }) => {
    expect(await start(args)).toEqual(expected);
  });

  test("ends quietly on a closed pipe", async () => {
    expect(await inShell('"$@" endless | head -1')).toMatchObject({ stdout: "y\n", stderr: "" });
  });

  test("writes out a file that was never closed", async () => {
    await inShell('rm -f kept.txt; "$@" unclosed');
    expect(readFileSync(join(cwd, "kept.txt"), "utf8")).toBe("kept");
  });

  test("derives its entropy from RSVP_SEED", async () => {
    expect((await start(["entropy"], { env: { RSVP_SEED: "7" } })).stdout).toBe("74b36c 36139d\n");
  });

  test("keeps a user's module from standing in for the library's", async () => {
    expect((await start(["shadow"])).stdout).toBe("True rsvp\n");
  });

  test("says when a standard module is lacking", async () => {
    expect((await start(["lacking"])).stderr).toContain("'socket' is a standard module of Python that RSVP does not");
  });
});
