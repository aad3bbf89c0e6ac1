// The protocol over WebSocket, one JSON message to a frame. Clients come and go; the program stays where it is.

import { once } from "node:events";
import { createServer, type Server, STATUS_CODES } from "node:http";
import type { AddressInfo } from "node:net";
import type { Duplex } from "node:stream";
import { type WebSocket, WebSocketServer } from "ws";
import { TargetError } from "../../target.ts";
import type { Debuggee } from "../debuggee.ts";
import { Session } from "../session.ts";
import { FrameReader, MESSAGE_LIMIT } from "./framing.ts";
import { Guards, type Refusal } from "./guards.ts";

export interface Endpoint {
  readonly host: string;
  /** 0 picks one that is free. */
  readonly port: number;
}

export interface ListenOptions extends Endpoint {
  readonly allowedOrigins: readonly string[];
  /** Called when the last client has gone. */
  readonly onDeserted?: () => void;
}

export interface Listener {
  readonly url: string;
  readonly hasClients: boolean;
  close(): Promise<void>;
}

/** A client that has left this much unread is dropped, before it uses up the memory of the program. */
const BACKLOG_LIMIT = 64 * 1024 * 1024;
const KEEP_ALIVE_MS = 15_000;
const CLOSING_MS = 1000;

const LISTEN_FAILURES: Record<string, string> = {
  EADDRINUSE: "the port is already in use; choose another, or 0 for any free one",
  EACCES: "permission denied; choose a port above 1023",
  EADDRNOTAVAIL: "that is not an address of this machine",
  ENOTFOUND: "there is no such host",
};

const authority = ({ host, port }: Endpoint): string => `${host.includes(":") ? `[${host}]` : host}:${port}`;

/** Reads `[HOST:]PORT`. The host is the loopback address unless it is given. */
export function parseEndpoint(text: string): Endpoint {
  const match = /^(?:\[([\da-f:.]+)\]:|([\w.-]+):)?(\d{1,5})$/i.exec(text);
  if (match === null || Number(match[3]) > 65535) {
    throw new TargetError(`cannot listen on '${text}': expected [HOST:]PORT, with a port from 0 to 65535`);
  }
  return { host: match[1] ?? match[2] ?? "127.0.0.1", port: Number(match[3]) };
}

function turnAway(socket: Duplex, { status, reason }: Refusal): void {
  const headers = `Connection: close\r\nContent-Type: text/plain\r\nContent-Length: ${reason.length}`;
  socket.end(`HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\n${headers}\r\n\r\n${reason}`, () => socket.destroy());
}

function hangUp(socket: WebSocket): void {
  socket.close(1000);
  setTimeout(() => socket.terminate(), CLOSING_MS).unref();
}

function converse(socket: WebSocket, debuggee: Debuggee): void {
  const session = new Session(debuggee, {
    send: (json) => (socket.bufferedAmount > BACKLOG_LIMIT ? socket.terminate() : socket.send(json)),
    close: () => hangUp(socket),
  });
  const reader = new FrameReader(session);
  socket.on("message", (bytes: Buffer) => {
    const text = bytes.toString("utf8");
    if (reader.isMidMessage || /^Content-/i.test(text)) reader.push(bytes);
    else session.receive(text);
  });
  socket.on("close", () => session.drain().then(() => session.close()));
  // For a frame that is too large or broken, `ws` has already begun to close with the code that says so.
  socket.on("error", () => session.close());
}

async function bind(server: Server, endpoint: Endpoint): Promise<number> {
  try {
    await once(server.listen(endpoint.port, endpoint.host), "listening");
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new TargetError(`cannot listen on ${authority(endpoint)}: ${LISTEN_FAILURES[code] ?? message}`);
  }
  return (server.address() as AddressInfo).port;
}

export async function listen(debuggee: Debuggee, options: ListenOptions): Promise<Listener> {
  const guards = new Guards(options.host, options.allowedOrigins);
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MESSAGE_LIMIT });
  const server = createServer({ keepAlive: true, keepAliveInitialDelay: KEEP_ALIVE_MS }, (request) =>
    turnAway(request.socket, guards.check(request) ?? { status: 426, reason: "connect with a WebSocket" }),
  );
  server.on("upgrade", (request, socket, head) => {
    socket.on("error", () => socket.destroy());
    const refusal = guards.check(request);
    if (refusal !== null) return turnAway(socket, refusal);
    sockets.handleUpgrade(request, socket, head, (client) => {
      converse(client, debuggee);
      client.on("close", () => server.listening && sockets.clients.size === 0 && options.onDeserted?.());
    });
  });
  const port = await bind(server, options);
  return {
    url: `ws://${authority({ host: options.host, port })}/${guards.token}`,
    get hasClients() {
      return sockets.clients.size > 0;
    },
    async close() {
      for (const client of sockets.clients) hangUp(client);
      server.closeAllConnections();
      await new Promise((resolve) => server.close(resolve));
    },
  };
}
