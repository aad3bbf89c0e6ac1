// The REPL as a process: its streams, exit statuses, signals and files.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { RSVP, rsvp, scratchFolder } from "../support/command.ts";

const FILES = {
  "p.py": "def f(n):\n    k = n * 7\n    return k\nprint(f(6) + 100)\n",
  "exits.py": "import sys\nprint(sys.argv)\nsys.exit(3)\n",
  "crash.py": "x = 0\n1 / x\n",
  "faulty.py": "def f(:\n",
  "old.py": "print 7 / 2\n",
};

const typed = (...lines: string[]): string => lines.map((line) => `${line}\n`).join("");
const session = (args: string[], lines: string[], cwd = scratchFolder(FILES)) =>
  rsvp(args, { input: typed(...lines), cwd });

describe.concurrent("streams", () => {
  test("a stop, Python in its frame, the three views, and the rest of the program", async () => {
    const lines = [":break 3", ":continue", "k + 1000", ":regs", ":frames", ":dis", ":continue"];
    const { stdout, stderr, status } = await session(["debug", "p.py"], lines);
    expect(stdout).toMatch(/p\.py:3 in f.*return k\n1042\nvalue .*pc .*k = 42.*Binary .*\n142\n/s);
    expect([stderr, status]).toEqual(["", 0]);
  });

  test("values go to standard output without prompts, and errors to standard error", async () => {
    const { stdout, stderr, status } = await session([], ["1 / 0", "1 +", ":brake", ":up", "'still here'"]);
    expect([stdout, status]).toEqual(["'still here'\n", 0]);
    expect(stderr).toMatch(/ZeroDivisionError.*SyntaxError.*Did you mean :break.*Nothing is stopped/s);
  });

  test("input() reads the following lines, and then the end of input", async () => {
    const { stdout, stderr } = await session([], ["a = input('? ')", ":not a command", "a", "input()"]);
    expect(stdout).toBe("? ':not a command'\n");
    expect(stderr).toContain("EOFError");
  });

  test("a library function's source can be listed while it is not running", async () => {
    expect((await session([], ["import textwrap", ":list textwrap.dedent"])).stdout).toContain("def dedent(");
  });

  test("help alone lists the commands, unless it has been rebound", async () => {
    expect((await session([], ["help", "help = 5", "help"])).stdout).toMatch(/:break .*\n5\n$/s);
  });

  test("a view starts on a line of its own", async () => {
    expect((await session([], ["print('a', end='')", ":breakpoints"])).stdout).toBe("a\nNo breakpoints.\n");
  });

  test("a file is named as the user named it", async () => {
    const cwd = scratchFolder(FILES);
    for (const name of ["./p.py", join(cwd, "p.py")]) {
      expect((await session(["debug", name], [], cwd)).stdout).toContain(`Stopped at ${name}:1 `);
    }
  });

  test("--classic applies to the file and to snippets", async () => {
    expect((await session(["--classic", "-i", "old.py"], ["print 'a',", "print 'b'"])).stdout).toBe("3\na b\n");
  });

  test("the optimiser's level may be spelled either way", async () => {
    expect((await session(["-O", "0"], ["6 * 7"])).stdout).toBe("42\n");
    expect((await session(["-O1", "-i", "p.py"], ["f(1)"])).stdout).toBe("142\n7\n");
  });

  test("the program gets its arguments, options included", async () => {
    const { stdout } = await session(["debug", "exits.py", "-x", "--classic"], [":continue"]);
    expect(stdout).toContain("['exits.py', '-x', '--classic']");
  });
});

test.concurrent.each([
  [[], ["exit", "print(1)"], 0],
  [[], ["exit(4)", "print(1)"], 4],
  [[], ["import sys", "sys.exit('why')"], 1],
  [[], [":quit 5"], 5],
  [["-i", "exits.py"], [], 0],
  [["-i", "crash.py"], ["x"], 0],
  [["-i", "missing.py"], [], 2],
  [["debug", "exits.py"], [":continue", "1 + 1"], 3],
  [["debug", "exits.py"], ["q"], 0],
  [["debug", "p.py"], ["exit(6)"], 6],
  [["debug", "crash.py"], [":continue"], 1],
  [["debug", "faulty.py"], [], 1],
  [["debug", "missing.py"], [], 2],
  [["debug"], [], 2],
])("rsvp %j given %j exits with %i", async (args, lines, expected) => {
  const { stdout, stderr, status } = await session(args, lines);
  expect(status).toBe(expected);
  expect(stdout).not.toMatch(/^1$/m);
  expect(stderr).not.toMatch(/internal error/i);
});

test("Ctrl-C pauses running code, which can be changed and resumed", async () => {
  const child = spawn(process.execPath, [RSVP], { timeout: 60_000 });
  let stdout = "";
  child.stdout.on("data", (chunk) => {
    if (stdout === "") child.kill("SIGINT");
    stdout += chunk;
  });
  child.stdin.end(
    typed(
      "going = True",
      "if going:",
      "  print('spinning', flush=True)",
      "  while going: pass",
      "  print('out')",
      "",
      "going = False",
      ":continue",
    ),
  );
  expect(await once(child, "close")).toEqual([0, null]);
  expect(stdout).toMatch(/^spinning\nStopped at .*\(paused\)\n.*\nout\n$/s);
});

test("Ctrl-C at the prompt drops the unfinished block", async () => {
  const child = spawn(process.execPath, [RSVP], { timeout: 60_000 });
  child.stdin.write(typed("'ready'", "if True:", "  print('dropped')"));
  await once(child.stdout, "data");
  // The signal counts only once the first snippet is over.
  const signals = setInterval(() => child.kill("SIGINT"), 100);
  await once(child.stderr, "data").finally(() => clearInterval(signals));
  child.stdin.end(typed("", "'next'"));
  expect(String(await once(child.stdout, "data"))).toBe("'next'\n");
});

describe.concurrent("files", () => {
  test(":save writes a runnable file of the snippets that succeeded", async () => {
    const cwd = scratchFolder();
    await session([], ["def f():", "  return 2", "1 / 0", "print(f())", "x = 1", ":undo", ":save out.py"], cwd);
    expect(readFileSync(join(cwd, "out.py"), "utf8")).toBe("def f():\n  return 2\n\nprint(f())\n");
    expect((await session([], [":load out.py", "f() + 1"], cwd)).stdout).toBe("2\n3\n");
  });

  test(":save overwrites only when asked, and leaves nothing behind when it fails", async () => {
    const cwd = scratchFolder({ "kept.py": "precious\n", "replaced.py": "old\n" });
    const { stderr } = await session(
      [],
      ["x = 1", ":save kept.py", ":save replaced.py --force", ":save no/such.py", ":save . --force"],
      cwd,
    );
    expect(stderr).toMatch(/kept.py already exists.*Cannot write no\/such.py.*Cannot write \./s);
    expect(readdirSync(cwd).map((name) => readFileSync(join(cwd, name), "utf8"))).toEqual(["precious\n", "x = 1\n"]);
  });

  test(":trace export writes JSON Lines in order of the clock", async () => {
    const cwd = scratchFolder(FILES);
    await session(["debug", "p.py"], [":break 3", ":continue", ":trace filter f", ":trace export t.jsonl"], cwd);
    const entries = readFileSync(join(cwd, "t.jsonl"), "utf8")
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line));
    expect(entries).toContainEqual(
      expect.objectContaining({ function: "f", line: 2, instruction: "Binary * n 7", changes: { value: "42" } }),
    );
    expect(entries.map(({ clock }) => clock)).toEqual(entries.map(({ clock }) => clock).sort((a, b) => a - b));
  });
});
