// Debugging a native executable, through the protocol and through the REPL.

import { dirname, join } from "node:path";
import { expect, test, vi } from "vitest";
import { rsvp } from "../../support/command.ts";
import { Client, ENDLESS, FAILING, PATIENCE, programFile, SUMS } from "./client.ts";

const native = { native: true };

const WINDING = `import tools

def countdown(n):
    while n > 0:
        yield n
        n -= 1

class Box:
    def __init__(self, size):
        self.size = size

try:
    boxes = [Box(n) for n in countdown(2)]
    boxes.sort(key=lambda box: tools.check(box.size))
except ValueError:
    boxes = []
finally:
    print(len(boxes))
`;
const TOOLS = "def check(size):\n    if size < 2:\n        raise ValueError(size)\n    return size\n";

async function everyStop(program: string, command: string, options: object): Promise<string[]> {
  const client = await Client.debugging(program, [], { stopOnEntry: true, ...options });
  const stops: string[] = [];
  const isOver = () => client.events.some(({ event }) => event === "terminated");
  while (!isOver()) {
    stops.push(await client.nextStop());
    await client.ask(command);
    await vi.waitUntil(() => isOver() || client.events.some(({ event }) => event === "stopped"), PATIENCE);
  }
  return stops;
}

test.each(["stepIn", "next"])("%s visits the lines that it does on the virtual machine", async (command) => {
  const program = programFile(WINDING, { "tools.py": TOOLS });
  const [compiled, interpreted] = await Promise.all([native, {}].map((each) => everyStop(program, command, each)));
  const lines = (stops: string[]) => stops.map((stop) => stop.split(":")[1]).join(" ");
  expect(compiled.length).toBeGreaterThan(5);
  expect(lines(compiled)).toEqual(lines(interpreted));
});

test("breakpoints take conditions, hit counts and log messages, in any module", async () => {
  const program = programFile(`import tools\n${SUMS}tools.check(5)\n`, { "tools.py": TOOLS });
  const client = await Client.debugging(program, [], { stopOnEntry: true, ...native });
  await client.take("stopped");
  const set = await client.breakAt(
    program,
    { line: 4, condition: "a % 2 and total > 0", hitCondition: "2" },
    { line: 9, logMessage: "{i}: {sums}" },
  );
  expect(set).toMatchObject([{ verified: true, line: 5 }, { verified: true }]);
  await client.breakAt(join(dirname(program), "tools.py"), { line: 4 });
  const { breakpoints } = await client.ask("setFunctionBreakpoints", {
    breakpoints: [{ name: "tools.check" }, { name: "absent" }],
  });
  expect(breakpoints).toMatchObject([{ verified: true }, { verified: false }]);
  expect(await client.move("continue")).toBe("breakpoint add:5");
  expect(await client.values(await client.scope("Locals"))).toEqual({ a: "3", b: "10", total: "13" });
  expect(client.printed.console).toContain("0: []\n1: [10]\n2: [10, 11]\n3: [10, 11, 12]\n");
  expect(await client.move("stepOut")).toBe("step <module>:9");
  expect(await client.move("continue")).toBe("function breakpoint check:2");
  expect(client.printed.stdout).toBe("[10, 11, 12, 13]\n");
  expect(await client.move("continue")).toBe("breakpoint check:4");
});

test("variables are shown by name, with their children, and simple expressions work", async () => {
  const source = `class Point:
    __slots__ = ("x", "y")
    unit = "cm"
    def __init__(self, x, y):
        self.x, self.y = x, y
    def __repr__(self):
        raise SystemExit("never run")

def outer(shared):
    def inner():
        point, ring, many = Point(1, 2.5), [None], list(range(100000))
        ring.append(ring)
        mixed = {"big": -2**70, 1: (b"\\0",), "text": "é😀\\n", "set": {3}, "error": KeyError(shared)}
        breakpoint()
    inner()
outer(7)
`;
  const client = await Client.debugging(programFile(source), [], native);
  expect(await client.nextStop()).toBe("breakpoint outer.<locals>.inner:14");
  expect(await client.values(await client.scope("Locals"))).toEqual({
    shared: "7",
    point: "Point(x=1, y=2.5)",
    ring: "[None, [...]]",
    many: expect.stringMatching(/^\[0, 1, 2, .{100,250}…\]$/),
    mixed: "{'big': -1180591620717411303424, 1: (b'\\x00',), 'text': 'é😀\\n', 'set': {3}, 'error': KeyError(7)}",
  });
  const { many, point } = await client.children(await client.scope("Locals"));
  expect(Object.values(await client.values(many.variablesReference, { start: 99_998, count: 5 }))).toEqual([
    "99998",
    "99999",
  ]);
  expect(await client.values(point.variablesReference)).toEqual({ x: "1", y: "2.5" });
  const results = {
    "point.x + point.y * 2": "6.0",
    "point.unit": "'cm'",
    "-7 // 2 < -7 % 2 <= many[-1]": "True",
    "mixed['text'][1]": "'😀'",
    "'set' in mixed and 4 not in mixed['set']": "True",
    "ring[1] is ring and ring[0] is None and len(ring)": "2",
  };
  for (const [expression, result] of Object.entries(results)) expect(await client.value(expression)).toBe(result);
  expect(await client.value("inner", "watch", 1)).toBe("<function outer.<locals>.inner>");
  await expect(client.value("mixed['nothing']")).rejects.toThrow("KeyError: 'nothing'");
  for (const source of ["repr(point)", "shared = 1"]) {
    await expect(client.value(source, "repl")).rejects.toThrow(/cannot run Python/);
  }
});

test("exceptions stop with the frames in which they were raised", async () => {
  const client = await Client.debugging(programFile(FAILING), [], { stopOnEntry: true, ...native });
  await client.take("stopped");
  const filterOptions = [{ filterId: "raised", condition: "IndexError" }];
  await client.ask("setExceptionBreakpoints", { filters: ["uncaught"], filterOptions });
  expect(await client.move("continue")).toBe("exception find:2");
  expect(await client.value("key")).toBe("0");
  expect(await client.move("continue")).toBe("exception find:2");
  expect(await client.ask("exceptionInfo")).toMatchObject({ exceptionId: "KeyError", description: "'pear'" });
  expect((await client.frames()).map(({ line }) => line)).toEqual([2, 8]);
  await client.ask("continue");
  expect(await client.take("exited")).toEqual({ exitCode: 1 });
  expect(client.printed.stderr).toContain("KeyError: 'pear'");
});

test("it can be paused, and says what it cannot do", async () => {
  const client = await Client.debugging(programFile(ENDLESS), [], native);
  expect((await client.take("capabilities")).capabilities.supportsStepBack).toBe(false);
  await vi.waitUntil(() => client.printed.stdout === "started\n", PATIENCE);
  expect(await client.move("pause")).toMatch(/^pause <module>:[234]$/);
  await expect(client.ask("stepBack")).rejects.toThrow(/native executable cannot go back/);
  await expect(client.ask("next", { granularity: "instruction" })).rejects.toThrow(/cannot step by instruction/);
  const assignment = { variablesReference: await client.scope("Locals"), name: "count", value: "0" };
  await expect(client.ask("setVariable", assignment)).rejects.toThrow(/cannot change a variable/);
  await client.ask("continue");
  await client.terminateRequest();
  await client.take("terminated");
});

test("rsvp debug --native is the REPL, and passes input and arguments on", async () => {
  const program = programFile("import sys\nname = input()\nprint(name, sys.argv[1:])\nsys.exit(5)\n");
  const input = ":until 3\nAda\nname\n:back\n:continue\n";
  const { stdout, stderr, status } = await rsvp(["debug", "--native", program, "x"], { input });
  expect(stdout).toMatch(/main\.py:1.*main\.py:3.*'Ada'\n.*Ada \['x'\]\n/s);
  expect(stderr).toMatch(/:back is not available/);
  expect(status).toBe(5);
});
