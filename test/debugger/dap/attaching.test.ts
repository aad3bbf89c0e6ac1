// Attaching to a listening program, leaving it and coming back.

import { expect, test, vi } from "vitest";
import { rsvp } from "../../support/command.ts";
import { Client, ENDLESS, PATIENCE, programFile, SUMS, start } from "./client.ts";

async function attached(url: string): Promise<Client> {
  const client = await Client.onSocket(url);
  await client.initializeRequest();
  await client.ask("attach");
  return client;
}

test.each([[["attach", "configurationDone"]], [["configurationDone", "launch"]], [["configurationDone"]]])(
  "a listening program starts after %j, and ends when its client has gone",
  async (requests) => {
    const program = programFile(`${SUMS}raise SystemExit(4)\n`);
    const server = start("debug", "--listen", "0", program);
    const client = await Client.onSocket(await server.url());
    await client.initializeRequest();
    await client.breakAt(program, { line: 9 });
    for (const command of requests) await client.ask(command);
    expect(await client.nextStop()).toBe("breakpoint <module>:9");
    await client.ask("continue");
    expect(await client.take("exited")).toEqual({ exitCode: 4 });
    await client.disconnectRequest();
    expect(await server.status).toBe(4);
    expect([client.printed.stdout, server.written.stdout]).toEqual(["[10, 11, 12, 13]\n", "[10, 11, 12, 13]\n"]);
  },
);

test("a client that drops finds the program where it was", async () => {
  const program = programFile(SUMS);
  const server = start("debug", "--listen", "0", program);
  const first = await attached(await server.url());
  await first.breakAt(program, { line: 4, condition: "a >= 2" });
  await first.configurationDoneRequest();
  await first.take("stopped");
  first.drop();
  await vi.waitUntil(() => server.written.stderr.includes("attach again"), PATIENCE);
  const second = await attached(await server.url());
  await second.configurationDoneRequest();
  expect(await second.nextStop()).toBe("breakpoint add:4");
  expect(await second.value("total")).toBe("12");
  await second.breakAt(program, { line: 9 });
  expect(await second.move("continue")).toBe("breakpoint <module>:9");
  await second.disconnectRequest({ terminateDebuggee: true });
  expect(await server.status).toBe(0);
});

test("a running program goes on without its client", async () => {
  const url = await start("debug", "--listen", "0", programFile(ENDLESS)).url();
  const first = await attached(url);
  await first.configurationDoneRequest();
  first.drop();
  expect(await (await attached(url)).move("pause")).toMatch(/^pause/);
});

test("input piped to the listening process reaches the program", async () => {
  const server = start("debug", "--listen", "0", programFile("import sys\nprint(sys.stdin.read().split())\n"));
  server.child.stdin.end("one\ntwo\n");
  const client = await attached(await server.url());
  await client.configurationDoneRequest();
  await client.take("terminated");
  expect(client.printed.stdout).toBe("['one', 'two']\n");
});

test("rsvp attach pauses a running program, and leaves it there", async () => {
  const url = await start("debug", "--listen", "0", programFile(ENDLESS)).url();
  const client = await attached(url);
  await client.configurationDoneRequest();
  await vi.waitUntil(() => client.printed.stdout !== "", PATIENCE);
  expect(await rsvp(["attach", url], { input: "count = -5\n" })).toMatchObject({ status: 0, stderr: "" });
  expect(await client.nextStop()).toMatch(/^pause/);
  expect(await client.value("count")).toBe("-5");
});

test("an editor attaches through the adapter on standard streams", async () => {
  const program = programFile(SUMS);
  const server = start("debug", "--listen", "0", program);
  const client = Client.onStreams();
  await client.initializeRequest();
  await client.ask("attach", { url: await server.url() });
  await client.breakAt(program, { line: 2 });
  await client.configurationDoneRequest();
  expect(await client.nextStop()).toBe("breakpoint add:2");
  expect(await client.values(await client.scope("Locals"))).toEqual({ a: "0", b: "10" });
  server.child.kill();
  await client.take("terminated");
  expect(client.printed.console).toContain("connection to the program was lost");
});

test("rsvp attach gives what rsvp debug gives", async () => {
  const program = programFile(SUMS);
  const commands = [
    ":break add",
    ":continue",
    "a + b",
    "b = 20",
    ":next",
    ":back",
    ":frames",
    ":regs",
    ":dis",
    ":tables",
  ];
  const input = [
    ...commands,
    ":display total",
    ":delete 1",
    ":watch sums",
    ":continue",
    ":delete 2",
    ":continue",
    "",
  ].join("\n");
  const server = start("debug", "--listen", "0", program);
  const [remote, local] = await Promise.all([
    rsvp(["attach", await server.url()], { input }),
    rsvp(["debug", program], { input }),
  ]);
  expect(remote.stdout).toContain("[20, 11, 12, 13]");
  expect(remote).toEqual(local);
  expect(await server.status).toBe(0);
});

test("rsvp attach explains a refusal, a lost connection and an absent program", async () => {
  const server = start("debug", "--listen", "0", programFile(SUMS));
  const url = await server.url();
  expect(await rsvp(["attach", `${url}0`])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("token is wrong"),
  });
  const repl = start("attach", url);
  await vi.waitUntil(() => repl.written.stdout.includes("main.py:1"), PATIENCE);
  server.child.kill();
  expect(await repl.status).toBe(1);
  expect(repl.written.stderr).toMatch(/^rsvp: the connection to the program was lost.*\n$/);
  expect(await rsvp(["attach", url])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("nothing is listening"),
  });
  expect((await rsvp(["attach", "nonsense"])).status).toBe(2);
});

test(":listen shares a live REPL, whose snippets are sources by reference", async () => {
  const repl = start();
  repl.child.stdin.write("def double(x):\n    return 2 * x\n\n:listen\n");
  const client = await attached(await repl.url());
  await client.ask("setFunctionBreakpoints", { breakpoints: [{ name: "double" }] });
  await client.configurationDoneRequest();
  expect(await client.value("double(4)")).toBe("8");
  repl.child.stdin.write("double(21)\n");
  expect(await client.nextStop()).toBe("function breakpoint double:2");
  const [{ source }] = await client.frames();
  expect(source).not.toHaveProperty("path");
  expect((await client.ask("source", { sourceReference: source?.sourceReference })).content).toContain("return 2 * x");
  await client.ask("continue");
  await vi.waitUntil(() => repl.written.stdout.includes("\n42\n"), PATIENCE);
  repl.child.stdin.end();
  expect(await repl.status).toBe(0);
});
