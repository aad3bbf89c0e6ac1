// Decides who may connect. A client can run code, so it must know the token, and must not be a web page: neither one
// that admits to it (Origin) nor one whose own name has been pointed at this machine (Host).

import { createHash, randomBytes, timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { isIP } from "node:net";
import { hostname } from "node:os";

export interface Refusal {
  readonly status: number;
  readonly reason: string;
}

const TOKEN_BYTES = 24;

export const isLoopback = (host: string): boolean =>
  host === "localhost" || host === "::1" || (isIP(host) === 4 && host.startsWith("127."));

/** Digests have one length, so comparing them takes the same time whatever was sent. */
const digest = (text: string): Buffer => createHash("sha256").update(text).digest();

const normalOrigin = (origin: string): string => origin.toLowerCase().replace(/\/$/, "");

export class Guards {
  readonly token = randomBytes(TOKEN_BYTES).toString("hex");

  constructor(
    private readonly boundHost: string,
    private readonly allowedOrigins: readonly string[],
  ) {}

  check({ headers, url = "" }: IncomingMessage): Refusal | null {
    if (!this.isOwnHost(headers.host ?? "")) {
      return { status: 403, reason: "the Host header does not name this machine" };
    }
    // The second header is what version 8 of the WebSocket protocol called it.
    const origins = [headers.origin, headers["sec-websocket-origin"]].flatMap((origin) => origin ?? []);
    if (!origins.every((origin) => this.allowedOrigins.map(normalOrigin).includes(normalOrigin(origin)))) {
      return { status: 403, reason: "a web page may connect only if --allow-origin names its origin" };
    }
    if (!timingSafeEqual(digest(url.split("?")[0]), digest(`/${this.token}`))) {
      return { status: 401, reason: "the token is wrong" };
    }
    return null;
  }

  /** The port is not compared, so that the connection may come through a tunnel. */
  private isOwnHost(header: string): boolean {
    const match = /^(?:\[([\da-f:.]+)\]|([\w.-]+))(?::\d+)?$/.exec(header.toLowerCase());
    if (match === null) return false;
    const host = match[1] ?? match[2];
    if (isLoopback(host) || host === this.boundHost.toLowerCase()) return true;
    return !isLoopback(this.boundHost) && (isIP(host) !== 0 || host === hostname().toLowerCase());
  }
}
