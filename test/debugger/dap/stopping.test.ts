// The protocol's steps, and each kind of breakpoint.

import { dirname, join } from "node:path";
import { expect, test, vi } from "vitest";
import { Client, ENDLESS, FAILING, PATIENCE, programFile, SUMS } from "./client.ts";

async function atEntry(program: string): Promise<Client> {
  const client = await Client.debugging(program, [], { stopOnEntry: true });
  await client.take("stopped");
  return client;
}

test("steps go forwards and backwards", async () => {
  const client = await Client.debugging(programFile(SUMS), [8]);
  expect(await client.nextStop()).toBe("breakpoint <module>:8");
  const moves = [
    ["stepIn", "step add:2"],
    ["next", "step add:4"],
    ["stepBack", "step add:2"],
    ["stepOut", "step <module>:8"],
    ["next", "step <module>:7"],
    ["continue", "breakpoint <module>:8"],
    ["reverseContinue", "breakpoint <module>:8"],
    ["reverseContinue", "entry <module>:1"],
  ];
  for (const [command, stop] of moves) expect([command, await client.move(command)]).toEqual([command, stop]);
});

test("conditions, hit counts and log points", async () => {
  const program = programFile(SUMS);
  const client = await atEntry(program);
  const set = await client.breakAt(
    program,
    { line: 2, condition: "a == 1" },
    { line: 4, logMessage: "total is {total}" },
    { line: 8, hitCondition: "==4" },
    { line: 9, condition: "a ==" },
    { line: 90 },
  );
  expect(set.map(({ verified }) => verified)).toEqual([true, true, true, false, false]);
  await client.ask("continue");
  expect(await client.take("stopped")).toMatchObject({ hitBreakpointIds: [set[0].id] });
  expect(await client.move("continue")).toBe("breakpoint <module>:8");
  expect(await client.value("i")).toBe("3");
  expect(client.printed.console).toBe("total is 10\ntotal is 11\ntotal is 12\n");
  await client.breakAt(program);
  await client.ask("continue");
  await client.take("terminated");
  expect(client.printed.console).not.toContain("13");
});

test("a breakpoint in a module is pending until that is imported", async () => {
  const program = programFile("import tools\ntools.twice(2)\n", { "tools.py": "def twice(x):\n    return 2 * x\n" });
  const client = await atEntry(program);
  const [{ id, verified }] = await client.breakAt(join(dirname(program), "tools.py"), { line: 2 });
  expect(verified).toBe(false);
  expect(await client.move("continue")).toBe("breakpoint twice:2");
  expect(await client.take("breakpoint")).toMatchObject({ reason: "changed", breakpoint: { id, verified: true } });
});

test("function breakpoints", async () => {
  const client = await atEntry(programFile(SUMS));
  const { breakpoints } = await client.ask("setFunctionBreakpoints", { breakpoints: [{ name: "add" }] });
  expect(breakpoints).toMatchObject([{ verified: true, line: 2 }]);
  expect(await client.move("continue")).toBe("function breakpoint add:2");
});

test("instructions can be listed, stepped through and stopped at", async () => {
  const client = await Client.debugging(programFile(SUMS), [2]);
  await client.take("stopped");
  const address = async () => (await client.frames())[0].instructionPointerReference;
  const here = await address();
  const { instructions } = await client.ask("disassemble", {
    memoryReference: here,
    instructionOffset: -1,
    instructionCount: 400,
  });
  expect(instructions).toHaveLength(400);
  expect(instructions[0].instruction).toMatch(/^ExtendFrame/);
  expect(instructions[1]).toMatchObject({ address: here, line: 2, symbol: "add" });
  expect(instructions.at(-1)).toMatchObject({ presentationHint: "invalid" });
  await client.move("next", { granularity: "instruction" });
  expect(await address()).toBe(instructions[2].address);
  await client.move("stepBack", { granularity: "instruction" });
  expect(await address()).toBe(here);
  await client.ask("setInstructionBreakpoints", { breakpoints: [{ instructionReference: here, offset: 2 }] });
  expect(await client.move("continue")).toMatch(/^instruction breakpoint add:/);
  expect(await address()).toBe(instructions[3].address);
});

test("data breakpoints watch a variable or an item", async () => {
  const source =
    "stock = {'figs': 1, 'pears': 2}\nsize = 0\nstock['pears'] = 3\nstock['figs'] = 4\nsize = 2\nprint(size)\n";
  const client = await Client.debugging(programFile(source), [3]);
  await client.take("stopped");
  const locals = await client.scope("Locals");
  const { variablesReference } = (await client.children(locals)).stock;
  const [figs] = Object.keys(await client.children(variablesReference));
  const breakpoints = [
    await client.ask("dataBreakpointInfo", { variablesReference, name: figs }),
    await client.ask("dataBreakpointInfo", { variablesReference: locals, name: "size" }),
  ];
  await client.ask("setDataBreakpoints", { breakpoints });
  expect(await client.move("continue")).toMatch(/^data breakpoint/);
  expect(await client.value("stock['figs'], size")).toBe("(4, 0)");
  expect(await client.move("continue")).toMatch(/^data breakpoint/);
  expect(await client.value("size")).toBe("2");
  const register = { variablesReference: await client.scope("Registers"), name: "value" };
  expect(await client.ask("dataBreakpointInfo", register)).toMatchObject({ dataId: null });
});

test("exceptions stop when raised if asked, and when uncaught by default", async () => {
  const client = await atEntry(programFile(FAILING));
  const filterOptions = [{ filterId: "raised", condition: "IndexError" }];
  await client.ask("setExceptionBreakpoints", { filters: ["uncaught"], filterOptions });
  await expect(client.ask("exceptionInfo")).rejects.toThrow(/not stopped at an exception/);
  expect(await client.move("continue")).toBe("exception find:2");
  expect(await client.ask("exceptionInfo")).toMatchObject({ exceptionId: "IndexError", breakMode: "always" });
  expect(await client.move("continue")).toBe("exception find:2");
  const uncaught = { exceptionId: "KeyError", description: "'pear'", breakMode: "unhandled" };
  expect(await client.ask("exceptionInfo")).toMatchObject(uncaught);
  await client.ask("continue");
  expect(await client.take("exited")).toEqual({ exitCode: 1 });
});

test("without the filter, an uncaught exception just ends the program", async () => {
  const client = await atEntry(programFile(FAILING));
  await client.ask("setExceptionBreakpoints", { filters: [] });
  await client.ask("continue");
  expect(await client.take("exited")).toEqual({ exitCode: 1 });
  expect(client.printed.stderr).toContain("KeyError: 'pear'");
});

test("a running program can be paused, or given a breakpoint", async () => {
  const program = programFile(ENDLESS);
  const client = await Client.debugging(program);
  await vi.waitUntil(() => client.printed.stdout === "started\n", PATIENCE);
  await expect(client.ask("next")).rejects.toThrow(/running/);
  expect(await client.move("pause")).toMatch(/^pause <module>:[34]$/);
  await client.ask("continue");
  await client.breakAt(program, { line: 4 });
  expect(await client.nextStop()).toBe("breakpoint <module>:4");
});
