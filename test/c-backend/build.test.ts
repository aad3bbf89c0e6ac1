// `rsvp build` and `lplc`: the command line, rebuilding, and the folder that a build leaves.

import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { execute, type Options, rsvp, scratchFolder } from "../support/command.ts";
import { ROOT } from "../support/programs.ts";
import { beforeCompilingMain } from "./compilers.ts";

const lplc = (args: string[], options?: Options) =>
  execute(process.execPath, [join(ROOT, "dist/lplc.js"), ...args], options);
const outputOf = async (cwd: string, name = "_main") => (await execute(join(cwd, name), [])).stdout;

/** Builds p.py, and gives the program's own C files that were compiled. */
async function build(cwd: string, ...options: string[]): Promise<string[]> {
  const { status, stderr } = await rsvp(["build", "-v", "p.py", ...options], { cwd });
  expect(status, stderr).toBe(0);
  return [...stderr.matchAll(/ -c (\w+\.c)$/gm)].map(([, name]) => name).sort();
}

const HELLO = { "p.py": "print('hello')\n" };

describe("the command line", () => {
  test("lplc takes Python 2, attached values, and options after the file", async () => {
    const cwd = scratchFolder({ "p.py": "print 7 / 2\n" });
    expect(await lplc(["p.py", "-ohalf", "-q", "-tb", "-O0"], { cwd })).toEqual({ status: 0, stdout: "", stderr: "" });
    expect(await outputOf(cwd, "half")).toBe("3\n");
  });

  test("-P shows the search path, and -E leaves the environment out of it", async () => {
    const env = { RSVPPATH: "/first", LICHENPATH: "/second" };
    expect((await lplc(["-P"], { env })).stdout).toContain("\n/first\n/second\n");
    expect((await lplc(["-P", "-E"], { env })).stdout).not.toMatch(/first|second/);
  });

  test("the manual page has every option that the help has", async () => {
    const page = readFileSync(join(ROOT, "man/lplc.1"), "utf8").replaceAll("\\-", "-");
    const options = (await lplc(["-?"])).stdout.match(/(?<=\s)--?[a-zA-Z][\w-]*/g) ?? [];
    expect(options).toContain("--gc-sections");
    expect(options.filter((option) => !page.includes(option))).toEqual([]);
  });

  test.each([[[]], [["p.py", "-W", "nothing"]], [["missing.py"]], [["p.py", "--attr-codes=missing"]]])(
    "%j is wrong usage",
    async (args) => expect((await lplc(args, { cwd: scratchFolder(HELLO) })).status).toBe(2),
  );

  test("warnings name their lines and do not stop the build", async () => {
    const cwd = scratchFolder({ "p.py": "def f(a): pass\nif input():\n    f(1, 2)\neval('1')\n" });
    const { status, stderr } = await rsvp(["build", "-c", "-t", "-Wargs", "p.py"], { cwd });
    expect(status).toBe(0);
    expect(stderr).toMatch(/p\.py:4: warning: eval\(\)/);
    expect(stderr).toMatch(/p\.py:3: warning: .*-W args/);
    expect(stderr).not.toMatch(/\d s$/m);
  });

  test("without a compiler, the message says what to install", async () => {
    const { status, stderr } = await rsvp(["build", "p.py"], { cwd: scratchFolder(HELLO), env: { PATH: "", CC: "" } });
    expect(status).toBe(1);
    expect(stderr).toMatch(/`cc` was not found\. Install/);
  });

  test("the source is never overwritten", async () => {
    const cwd = scratchFolder(HELLO);
    expect((await rsvp(["build", "p.py", "-o", "p.py"], { cwd })).stderr).toContain("part of the program's source");
    expect(readFileSync(join(cwd, "p.py"), "utf8")).toBe(HELLO["p.py"]);
  });
});

describe("rebuilding", () => {
  test("compiles only what changed or was damaged, and equals a clean build", async () => {
    const cwd = scratchFolder({ "p.py": "import m\nprint(m.f())\n", "m.py": "def f():\n    return 1\n" });
    await build(cwd);
    writeFileSync(join(cwd, "m.py"), "def f():\n    return 2\n");
    expect(await build(cwd)).toEqual(["module_m.c"]);
    for (const name of ["main.o", "library/core.o"]) writeFileSync(join(cwd, "_main.lplc", name), "damaged");
    expect(await build(cwd)).toEqual(["main.c"]);
    expect(await outputOf(cwd)).toBe("2\n");
    const incremental = readFileSync(join(cwd, "_main"));
    writeFileSync(join(cwd, "_main.lplc/library/notes.txt"), "mine");
    expect(await build(cwd, "-R")).toEqual(["links.c", "main.c", "module_m.c"]);
    expect(readFileSync(join(cwd, "_main")).equals(incremental)).toBe(true);
    expect(readFileSync(join(cwd, "_main.lplc/library/notes.txt"), "utf8")).toBe("mine");
  });

  test.each([
    ["INT", 130],
    ["KILL", null],
  ])("SIG%s leaves no executable, and nothing in the next build's way", async (signal, status) => {
    const cwd = scratchFolder(HELLO);
    const env = beforeCompilingMain(`kill -${signal} $PPID; exec sleep 5`);
    expect((await rsvp(["build", "-q", "p.py"], { cwd, env })).status).toBe(status);
    expect(existsSync(join(cwd, "_main"))).toBe(false);
    await build(cwd);
    expect(await outputOf(cwd)).toBe("hello\n");
  });

  test("two builds of one name at once give one of the two programs", async () => {
    const cwd = scratchFolder({ ...HELLO, "q.py": "print('other')\n" });
    const results = await Promise.all(["p.py", "q.py"].map((file) => rsvp(["build", "-q", file], { cwd })));
    expect(results.map(({ status }) => status)).toEqual([0, 0]);
    expect(await outputOf(cwd)).toMatch(/^(hello|other)\n$/);
  });

  test("a cache that cannot be written stops nothing", async () => {
    const cwd = scratchFolder(HELLO);
    await build(cwd);
    writeFileSync(join(cwd, "_main.lplc/runtime/core/limits.o"), "");
    const { stderr } = await rsvp(["build", "p.py"], { cwd, env: { RSVP_CACHE: join(cwd, "p.py/cache") } });
    expect(stderr).toContain("the library is not cached");
    expect(await outputOf(cwd)).toBe("hello\n");
  });
});

test("a -c folder builds elsewhere with make alone, whatever the names in it", async () => {
  const odd = "it's a $(HOME) \"#%:\\ é*/";
  const cwd = scratchFolder({
    [`${odd}p.py`]: "import größe\nprint(größe.int)\n",
    [`${odd}größe.py`]: "int = '??/ */'\n",
  });
  expect((await rsvp(["build", "-c", `${odd}p.py`, "-o", `${odd}a b`], { cwd, env: { PATH: "" } })).status).toBe(0);
  expect(readdirSync(join(cwd, odd)).sort()).toEqual(["a b.lplc", "größe.py", "p.py"]);
  const elsewhere = scratchFolder();
  cpSync(join(cwd, odd, "a b.lplc"), elsewhere, { recursive: true });
  rmSync(cwd, { recursive: true });
  const made = await execute("make", ["-s", "-j2", "CFLAGS=-O0"], { cwd: elsewhere });
  expect(made.status, made.stderr).toBe(0);
  expect(await outputOf(elsewhere, "program")).toBe("??/ */\n");
});

test.skipIf(spawnSync("gdb", ["-batch", "-ex", "python 1"]).status !== 0)(
  "-g shows gdb the lines and values",
  async () => {
    const source =
      "class P:\n    def __init__(self): self.x = 1.5\ndef f(n):\n    items = [n, 'é', {2**70: P()}]\n    return items\nf(-6)\n";
    const cwd = scratchFolder({ "p.py": source });
    await build(cwd, "-g");
    const commands = ["break p.py:5", "run", "print v_items"].flatMap((command) => ["-ex", command]);
    const args = ["-batch", "-nx", "-iex", `add-auto-load-safe-path ${cwd}`, ...commands, "_main"];
    const { stdout } = await execute("gdb", args, { cwd, env: { LC_ALL: "C.UTF-8" } });
    expect(stdout).toMatch(/^5\s+return items$/m);
    expect(stdout).toContain("[-6, 'é', {1180591620717411303424: P(x=1.5)}]");
  },
);
