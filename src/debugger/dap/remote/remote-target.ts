// A target in another process, reached over WebSocket.

import type { IncomingMessage } from "node:http";
import { text as readText } from "node:stream/consumers";
import { WebSocket } from "ws";
import { type Requests, type Target, TargetError, type TargetEvent } from "../../target.ts";
import { isRecord } from "../shape.ts";
import { MESSAGE_LIMIT } from "../transports/framing.ts";
import { METHOD_NAMES, REMOTE_EVENT, REMOTE_REQUEST, REMOTE_VERSION } from "./methods.ts";

interface Call {
  resolve(result: unknown): void;
  reject(error: TargetError): void;
}

const HANDSHAKE_MS = 10_000;
const CLOSING_MS = 1000;
const LOST = "the connection to the program was lost; if it is still running, attach again to find it where it was";

async function describeRefusal(response: IncomingMessage): Promise<string> {
  const body = await readText(response).catch(() => "");
  return /^[ -~]{1,200}$/.test(body) ? body : `it is not a debugger (HTTP status ${response.statusCode})`;
}

function open(url: string): Promise<WebSocket> {
  if (!/^wss?:\/\/[^#]+$/.test(url) || !URL.canParse(url)) {
    throw new TargetError(`'${url}' is not an address of the form ws://HOST:PORT/TOKEN`);
  }
  return new Promise((resolve, reject) => {
    const fail = (reason: string) => reject(new TargetError(`cannot attach to ${new URL(url).host}: ${reason}`));
    const socket = new WebSocket(url, { handshakeTimeout: HANDSHAKE_MS });
    socket.on("open", () => resolve(socket));
    socket.on("error", ({ code, message }: NodeJS.ErrnoException) =>
      fail(code === "ECONNREFUSED" ? "nothing is listening there" : message),
    );
    socket.on("unexpected-response", async (_request, response) => {
      fail(await describeRefusal(response));
      socket.terminate();
    });
  });
}

function parse(json: string): Record<string, unknown> | null {
  try {
    const message: unknown = JSON.parse(json);
    return isRecord(message) ? message : null;
  } catch {
    return null;
  }
}

class Connection {
  readonly listeners = new Set<(event: TargetEvent) => void>();
  private readonly calls = new Map<unknown, Call>();
  private nextSeq = 1;
  private isClosing = false;

  constructor(
    private readonly socket: WebSocket,
    onLost: (reason: string) => void,
  ) {
    socket.on("message", (bytes) => this.receive(parse(String(bytes))));
    socket.on("close", () => {
      if (!this.isClosing) onLost(LOST);
      for (const call of this.calls.values()) call.reject(new TargetError(LOST));
      this.calls.clear();
    });
  }

  async call(method: keyof Requests, args: unknown[]): Promise<unknown> {
    if (this.socket.readyState !== WebSocket.OPEN) throw new TargetError(LOST);
    const seq = this.nextSeq++;
    const request = { version: REMOTE_VERSION, method, args };
    const json = JSON.stringify({ seq, type: "request", command: REMOTE_REQUEST, arguments: request });
    if (Buffer.byteLength(json) > MESSAGE_LIMIT) {
      throw new TargetError(`that is too long to send: a message may have at most ${MESSAGE_LIMIT} bytes`);
    }
    this.socket.send(json);
    return new Promise((resolve, reject) => this.calls.set(seq, { resolve, reject }));
  }

  close(): void {
    this.isClosing = true;
    this.socket.close(1000);
    setTimeout(() => this.socket.terminate(), CLOSING_MS).unref();
  }

  private receive(message: Record<string, unknown> | null): void {
    if (message === null) {
      this.socket.terminate();
    } else if (message.event === REMOTE_EVENT && isRecord(message.body)) {
      for (const listener of this.listeners) listener(message.body as TargetEvent);
    } else if (message.type === "response") {
      const call = this.calls.get(message.request_seq);
      this.calls.delete(message.request_seq);
      if (message.success && isRecord(message.body)) call?.resolve(message.body.result);
      else call?.reject(new TargetError(String(message.message)));
    }
  }
}

/** Closing the target leaves the program where it is. If the connection ends any other way, `onLost` is told. */
export async function connect(url: string, onLost: (reason: string) => void = () => {}): Promise<Target> {
  const connection = new Connection(await open(url), onLost);
  const methods = METHOD_NAMES.map((name) => [name, (...args: unknown[]) => connection.call(name, args)]);
  const target: Target = {
    ...(Object.fromEntries(methods) as Requests),
    listen(listener) {
      connection.listeners.add(listener);
      return () => connection.listeners.delete(listener);
    },
    close: async () => connection.close(),
  };
  try {
    // The first call compares versions and starts the flow of events.
    await target.capabilities();
  } catch (error) {
    connection.close();
    throw error;
  }
  return target;
}
