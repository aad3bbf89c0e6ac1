// Who may connect to a listening program, and what a malformed request gets.

import { once } from "node:events";
import { expect, test } from "vitest";
import { type ClientOptions, WebSocket } from "ws";
import { frame, MESSAGE_LIMIT } from "../../../src/debugger/dap/transports/framing.ts";
import { rsvp } from "../../support/command.ts";
import { programFile, SUMS, start } from "./client.ts";

const THREADS = JSON.stringify({ seq: 1, type: "request", command: "threads" });

const listening = (...options: string[]) => start("debug", "--listen", "0", ...options, programFile(SUMS)).url();

/** The HTTP status of the handshake. */
function knock(url: string, options: ClientOptions = {}): Promise<number | undefined> {
  const socket = new WebSocket(url, options);
  return new Promise<number | undefined>((resolve) => {
    socket.on("open", () => resolve(101));
    socket.on("unexpected-response", (_request, response) => resolve(response.statusCode));
    socket.on("error", () => resolve(undefined));
  }).finally(() => socket.terminate());
}

async function opened(url: string) {
  const socket = new WebSocket(url);
  await once(socket, "open");
  const exchange = async (...frames: (string | Buffer)[]) => {
    for (const each of frames) socket.send(each);
    return JSON.parse(String((await once(socket, "message"))[0]));
  };
  return { socket, exchange };
}

test("the address is on loopback, with a token that is new each time and must be exact", async () => {
  const [url, other] = await Promise.all([listening(), listening()]);
  expect(url).toMatch(/^ws:\/\/127\.0\.0\.1:\d+\/[\da-f]{48}$/);
  const { origin, pathname } = new URL(url);
  for (const path of ["/", pathname.slice(0, -1), `${pathname}0`, new URL(other).pathname]) {
    expect(await knock(origin + path)).toBe(401);
  }
  expect(await knock(url)).toBe(101);
  expect((await fetch(url.replace("ws:", "http:"))).status).toBe(426);
});

test("the Host header must name this machine", async () => {
  const url = await listening();
  const { port } = new URL(url);
  const statusFor = (host: string) => knock(url, { headers: { Host: `${host}:${port}` } });
  for (const host of ["example.test", "127.0.0.1.example.test", "localhost@example.test", "192.0.2.1"]) {
    expect(await statusFor(host)).toBe(403);
  }
  for (const host of ["localhost", "[::1]"]) expect(await statusFor(host)).toBe(101);
});

test("a web page is refused unless its origin was allowed", async () => {
  const [closed, open] = await Promise.all([listening(), listening("--allow-origin", "https://editor.test")]);
  for (const origin of ["https://editor.test", "http://localhost", "null"]) {
    expect(await knock(closed, { origin })).toBe(403);
  }
  expect(await knock(closed, { origin: "https://editor.test", protocolVersion: 8 })).toBe(403);
  expect(await knock(open, { origin: "https://editor.test" })).toBe(101);
  expect(await knock(open, { origin: "https://editor.test.example" })).toBe(403);
});

test("a message that is too large ends that connection only", async () => {
  const url = await listening();
  const { socket } = await opened(url);
  socket.send(" ".repeat(MESSAGE_LIMIT + 1));
  expect((await once(socket, "close"))[0]).toBe(1009);
  expect(await (await opened(url)).exchange(THREADS)).toMatchObject({ success: true });
});

test("malformed requests get errors, and Content-Length framing is accepted", async () => {
  const { exchange } = await opened(await listening());
  for (const text of ["", "{", "null", '{"type":"request"}', '{"seq":"1","type":"request","command":"threads"}']) {
    expect(await exchange(text)).toMatchObject({ type: "response", success: false });
  }
  expect(await exchange('{"seq":4,"type":"request"}')).toMatchObject({ request_seq: 4, success: false });
  const framed = frame(THREADS);
  for (const frames of [[Buffer.from(THREADS)], [framed], [framed.slice(0, 30), framed.slice(30)]]) {
    expect(await exchange(...frames)).toMatchObject({ request_seq: 1, success: true });
  }
});

test("the remote request checks its version, method and arguments", async () => {
  const { exchange } = await opened(await listening());
  const call = (args: object) =>
    exchange(JSON.stringify({ seq: 1, type: "request", command: "rsvp/target", arguments: { version: 1, ...args } }));
  expect((await call({ version: 2, method: "status" })).message).toMatch(/version 1 of the protocol, not 2/);
  for (const method of ["close", "constructor"]) expect((await call({ method })).message).toMatch(/no method/);
  expect((await call({ method: "move", args: [{ kind: "sideways" }] })).message).toMatch(
    /argument 1 of move.kind must/,
  );
  expect((await call({ method: "evaluate", args: ["6 * 7", null] })).body.result.text).toBe("42");
});

test("a port that is taken or impossible is explained", async () => {
  const { port } = new URL(await listening());
  const taken = await rsvp(["debug", "--listen", port, programFile(SUMS)]);
  expect(taken).toMatchObject({ status: 1, stderr: expect.stringMatching(/^rsvp: .*already in use.*\n$/) });
  const impossible = await rsvp(["debug", "--listen", "70000", programFile(SUMS)]);
  expect(impossible).toMatchObject({ status: 2, stderr: expect.stringContaining("[HOST:]PORT") });
});
