// A protocol client for the tests, on standard streams or a WebSocket, and the programs that listen for it.

import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { PassThrough } from "node:stream";
import { DebugClient } from "@vscode/debugadapter-testsupport";
import type { DebugProtocol } from "@vscode/debugprotocol";
import { afterEach, expect, vi } from "vitest";
import { WebSocket } from "ws";
import { FrameReader, frame } from "../../../src/debugger/dap/transports/framing.ts";
import { RSVP, scratchFolder } from "../../support/command.ts";

export const PATIENCE = { timeout: 150_000, interval: 5 };
const EVENTS = ["initialized", "stopped", "continued", "exited", "terminated", "breakpoint", "capabilities"];

const children: ChildProcessWithoutNullStreams[] = [];
afterEach(() => {
  for (const child of children.splice(0)) child.kill();
});

/** Starts the command, and gathers what it writes. */
export function start(...args: string[]) {
  const child = spawn(process.execPath, [RSVP, ...args]);
  children.push(child);
  const written = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const) child[name].on("data", (bytes) => (written[name] += bytes));
  const status = once(child, "close").then(([code]) => code as number | null);
  const url = () => vi.waitUntil(() => /ws:\/\/\S+(?=\n)/.exec(written.stderr + written.stdout)?.[0], PATIENCE);
  return { child, written, status, url };
}

export const programFile = (source: string, others: Record<string, string> = {}): string =>
  join(scratchFolder({ "main.py": source, ...others }), "main.py");

export class Client extends DebugClient {
  readonly printed: Record<string, string> = { stdout: "", stderr: "", console: "" };
  /** Those that no test has taken yet. */
  readonly events: DebugProtocol.Event[] = [];
  drop = () => {};

  private constructor() {
    super("", "", "rsvp");
    this.defaultTimeout = PATIENCE.timeout;
    this.on("output", ({ body }) => (this.printed[body.category] += body.output));
    for (const name of EVENTS) this.on(name, (event) => this.events.push(event));
  }

  static onStreams({ child } = start("dap")): Client {
    const client = new Client();
    client.connect(child.stdout, child.stdin);
    return client;
  }

  static async onSocket(url: string): Promise<Client> {
    const [client, socket] = [new Client(), new WebSocket(url)];
    const [incoming, outgoing] = [new PassThrough(), new PassThrough()];
    const reader = new FrameReader({ receive: (json) => socket.send(json), refuse: expect.unreachable });
    outgoing.on("data", (bytes) => reader.push(bytes));
    socket.on("message", (json) => incoming.write(frame(String(json))));
    client.connect(incoming, outgoing);
    client.drop = () => socket.terminate();
    await once(socket, "open");
    return client;
  }

  /** Launches a program with breakpoints on some lines, and lets it go. */
  static async debugging(program: string, lines: number[] = [], options: object = {}): Promise<Client> {
    const client = Client.onStreams();
    await client.launch({ program, ...options });
    await client.breakAt(program, ...lines.map((line) => ({ line })));
    await client.configurationDoneRequest();
    return client;
  }

  async ask(command: string, args: object = {}) {
    return (await this.send(command, { threadId: 1, ...args })).body;
  }

  async take(name: string) {
    await vi.waitUntil(() => this.events.some(({ event }) => event === name), PATIENCE);
    const index = this.events.findIndex(({ event }) => event === name);
    return this.events.splice(index, 1)[0].body;
  }

  async breakAt(path: string, ...breakpoints: DebugProtocol.SourceBreakpoint[]) {
    return (await this.setBreakpointsRequest({ source: { path }, breakpoints })).body.breakpoints;
  }

  async frames(): Promise<DebugProtocol.StackFrame[]> {
    return (await this.ask("stackTrace")).stackFrames;
  }

  /** The next stop, as `reason function:line`. */
  async nextStop(): Promise<string> {
    const { reason } = await this.take("stopped");
    const [{ name, line }] = await this.frames();
    return `${reason} ${name}:${line}`;
  }

  async move(command: string, args: object = {}): Promise<string> {
    await this.ask(command, args);
    return this.nextStop();
  }

  async scope(name: string, frame = 0): Promise<number> {
    const { scopes } = (await this.scopesRequest({ frameId: (await this.frames())[frame].id })).body;
    return scopes.find((scope) => scope.name === name)?.variablesReference ?? expect.unreachable(`no ${name}`);
  }

  async children(variablesReference: number, page: object = {}): Promise<Record<string, DebugProtocol.Variable>> {
    const { variables } = (await this.variablesRequest({ variablesReference, ...page })).body;
    return Object.fromEntries(variables.map((variable) => [variable.name, variable]));
  }

  async values(variablesReference: number, page: object = {}): Promise<Record<string, string>> {
    const entries = Object.entries(await this.children(variablesReference, page));
    return Object.fromEntries(entries.map(([name, { value }]) => [name, value]));
  }

  async value(expression: string, context = "watch", frame = 0): Promise<string> {
    return (await this.ask("evaluate", { expression, context, frameId: (await this.frames())[frame]?.id })).result;
  }
}

export const SUMS = `def add(a, b):
    total = a + b

    return total

sums = []
for i in range(4):
    sums.append(add(i, 10))
print(sums)
`;

export const ENDLESS = `print("started")
count = 0
while True:
    count += 1
`;

export const FAILING = `def find(table, key):
    return table[key]

try:
    find([], 0)
except IndexError:
    pass
find({}, "pear")
`;
