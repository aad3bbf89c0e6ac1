// A protocol session from `initialize` to the program's end.

import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test, vi } from "vitest";
import { frame, MESSAGE_LIMIT } from "../../../src/debugger/dap/transports/framing.ts";
import { Client, PATIENCE, programFile, SUMS, start } from "./client.ts";

test("the test kit's own sequence reaches a breakpoint, even on the first line", async () => {
  const program = programFile(SUMS);
  const client = Client.onStreams();
  await client.hitBreakpoint({ program }, { path: program, line: 1 });
  expect(await client.frames()).toMatchObject([{ name: "<module>", line: 1 }]);
});

test("a program gets its arguments, folder and environment, and its output and status are reported", async () => {
  const source = `import os, sys
print(sys.argv[1:], os.path.exists("main.py"), os.environ["FRUIT"], "é")
print("warning", file=sys.stderr)
sys.exit(3)
`;
  const options = { args: ["a", "b c"], cwd: dirname(programFile(source)), env: { FRUIT: "fig" } };
  const client = await Client.debugging("main.py", [], options);
  await client.take("terminated");
  expect(await client.take("exited")).toEqual({ exitCode: 3 });
  expect(client.printed).toMatchObject({ stdout: "['a', 'b c'] True fig é\n", stderr: "warning\n" });
});

test("breakpoints and configurationDone may come before launch", async () => {
  const [program, client] = [programFile(SUMS), Client.onStreams()];
  await client.initializeRequest();
  await client.take("initialized");
  expect(await client.breakAt(program, { line: 3 })).toMatchObject([{ verified: true, line: 4 }]);
  await client.configurationDoneRequest();
  await client.ask("launch", { program, stopOnEntry: true });
  expect(await client.nextStop()).toBe("entry <module>:1");
  expect(await client.move("continue")).toBe("breakpoint add:4");
});

test("lines and columns may count from 0, and paths may be URIs", async () => {
  const [program, client] = [programFile(SUMS), Client.onStreams()];
  const path = pathToFileURL(program).href;
  await client.ask("initialize", { linesStartAt1: false, columnsStartAt1: false, pathFormat: "uri" });
  await client.ask("launch", { program });
  expect(await client.breakAt(path, { line: 3 })).toMatchObject([{ verified: true, line: 3 }]);
  await client.configurationDoneRequest();
  await client.take("stopped");
  const [top] = await client.frames();
  expect(top).toMatchObject({ line: 3, source: { path } });
  expect(["return total", "total"]).toContain(SUMS.split("\n")[3].slice(top.column));
});

test("noDebug runs through breakpoints", async () => {
  const client = await Client.debugging(programFile(SUMS), [2], { noDebug: true });
  expect(await client.take("exited")).toEqual({ exitCode: 0 });
  expect(client.events.filter(({ event }) => event === "stopped")).toEqual([]);
});

test("a syntax error is shown and ends the session", async () => {
  const client = await Client.debugging(programFile("x = (\n"));
  expect(await client.take("exited")).toEqual({ exitCode: 1 });
  expect(client.printed.stderr).toContain("SyntaxError");
});

test("the program reads its input from the debug console", async () => {
  const client = await Client.debugging(programFile("import sys\nprint(input().upper(), repr(sys.stdin.read()))\n"));
  for (const [index, expression] of ["ada", "^D"].entries()) {
    await vi.waitUntil(() => client.printed.console.split("waiting for input").length > index + 1, PATIENCE);
    await client.ask("evaluate", { expression, context: "repl" });
  }
  await client.take("terminated");
  expect(client.printed.stdout).toBe("ADA ''\n");
});

test("terminate ends a running program, and disconnect the adapter", async () => {
  const adapter = start("dap");
  const client = Client.onStreams(adapter);
  await client.launch({ program: programFile("while True: pass\n") });
  await client.configurationDoneRequest();
  await client.terminateRequest();
  await client.take("terminated");
  await client.disconnectRequest();
  expect(await adapter.status).toBe(0);
});

test("the adapter ends with its input, even while the program runs", async () => {
  const adapter = start("dap");
  const client = Client.onStreams(adapter);
  await client.launch({ program: programFile("while True: pass\n") });
  await client.configurationDoneRequest();
  adapter.child.stdin.end();
  expect(await adapter.status).toBe(0);
});

test("a bad request gets an error, and the session goes on", async () => {
  const client = Client.onStreams();
  await client.initializeRequest();
  const refusals: [string, object, RegExp][] = [
    ["constructor", {}, /'constructor' is not supported/],
    ["stackTrace", {}, /no program yet/],
    ["launch", {}, /needs 'program'/],
    ["launch", { program: "/no/such/file.py" }, /no such file/i],
    ["launch", { program: "a.py", cwd: "/no/such/folder" }, /cannot work in/],
    ["launch", { program: "a.py", args: [1] }, /arguments.args\[0\] must be a string/],
    ["attach", {}, /needs 'url'/],
    ["setBreakpoints", { source: 7 }, /arguments.source must be an object/],
    ["variables", { variablesReference: -1 }, /zero or more/],
  ];
  for (const [command, args, message] of refusals) await expect(client.ask(command, args)).rejects.toThrow(message);
  await client.ask("launch", { program: programFile(SUMS), stopOnEntry: true });
  await client.configurationDoneRequest();
  expect(await client.nextStop()).toBe("entry <module>:1");
  await expect(client.ask("scopes", { frameId: 99 })).rejects.toThrow(/frame/);
  await expect(client.ask("variables", { variablesReference: 9999 })).rejects.toThrow(/no longer/);
});

test("broken framing gets an error, and the next message is still read", async () => {
  const { child, written, status } = start("dap");
  const threads = frame(JSON.stringify({ seq: 5, type: "request", command: "threads" }));
  child.stdin.end(
    ["Nonsense\r\n\r\n", frame("{"), frame("[]"), frame(" ".repeat(MESSAGE_LIMIT + 1)), threads].join(""),
  );
  expect(await status).toBe(0);
  const [, ...bodies] = written.stdout.split(/Content-Length: \d+\r\n\r\n/);
  expect(bodies.map((body) => JSON.parse(body))).toMatchObject([
    { seq: 1, success: false, message: expect.stringContaining("Content-Length") },
    { seq: 2, success: false, message: expect.stringContaining("JSON") },
    { seq: 3, success: false, message: expect.stringContaining("a request is an object") },
    { seq: 4, success: false, message: expect.stringContaining("at most") },
    { seq: 5, success: true, request_seq: 5 },
  ]);
});
