// One client's conversation: decodes its requests, hands them to their handlers in order, and numbers what is sent.

import { type Target, TargetError } from "../target.ts";
import { Announcer } from "./announcer.ts";
import { Conventions } from "./conventions.ts";
import type { Debuggee } from "./debuggee.ts";
import type { Handler } from "./handler.ts";
import { Handshake } from "./handshake.ts";
import { handlers } from "./requests/index.ts";
import { isRecord } from "./shape.ts";
import { VariablePaths } from "./variable-paths.ts";

/** The sending half of a transport. */
export interface Channel {
  send(json: string): void;
  close(): void;
}

interface Request {
  readonly seq: number;
  readonly command: string;
  readonly arguments?: unknown;
}

/** How long an open-ended request holds up those behind it. */
const PATIENCE_MS = 100;

export function describeFailure(error: unknown): string {
  if (error instanceof TargetError) return error.message;
  return `internal error: ${error instanceof Error ? error.message : String(error)}`;
}

export class Session {
  private readonly cleanups: (() => void)[] = [];
  readonly conventions = new Conventions();
  readonly paths = new VariablePaths();
  readonly announcer = new Announcer(this);
  readonly handshake = new Handshake(this);
  private nextSeq = 1;
  private queue = Promise.resolve();
  private heldEvents: object[] | null = null;
  private isLeaving = false;
  private isClosed = false;

  constructor(
    readonly debuggee: Debuggee,
    private readonly channel: Channel,
  ) {}

  get target(): Target {
    return this.debuggee.target;
  }

  receive(json: string): void {
    let message: unknown;
    try {
      message = JSON.parse(json);
    } catch {
      this.refuse("the message is not valid JSON");
      return;
    }
    const { seq, type, command, arguments: args } = isRecord(message) ? message : ({} as Record<string, unknown>);
    const request = { seq: typeof seq === "number" ? seq : 0, command: typeof command === "string" ? command : "" };
    if (type === "request" && request.seq === seq && request.command === command) {
      this.queue = this.queue.then(() => this.dispatch({ ...request, arguments: args }));
    } else {
      this.refuse('a request is an object with "type": "request", a number "seq" and a string "command"', request);
    }
  }

  /** Answers with an error, by default for a message too broken to say which request it was. */
  refuse(message: string, request: Request = { seq: 0, command: "" }): void {
    // Braces in `format` would name variables, so the text goes in as one.
    const error = { id: 1, format: "{reason}", variables: { reason: message } };
    this.respond(request, { success: false, message, body: { error } });
  }

  emit(event: string, body?: object): void {
    const message = { type: "event", event, body };
    // Output that overtakes nothing need not wait, and a long native build reports its progress that way.
    if (this.heldEvents === null || (event === "output" && this.heldEvents.length === 0)) this.send(message);
    else this.heldEvents.push(message);
  }

  /** Ends the conversation once the current request has been answered. */
  leave(): void {
    this.isLeaving = true;
  }

  /** Settles when the requests received so far have had their turn. */
  drain(): Promise<void> {
    return this.queue;
  }

  onClose(cleanup: () => void): void {
    this.cleanups.push(cleanup);
  }

  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    for (const cleanup of this.cleanups) cleanup();
    this.channel.close();
  }

  private async dispatch(request: Request): Promise<void> {
    if (this.isClosed) return;
    const handler = handlers.get(request.command);
    if (handler === undefined) return this.refuse(`the request '${request.command}' is not supported`, request);
    if (handler.timing === "leading") this.heldEvents = [];
    const answered = this.answer(request, handler);
    if (handler.timing === "open-ended") {
      await Promise.race([answered, new Promise((resolve) => setTimeout(resolve, PATIENCE_MS).unref())]);
    } else {
      await answered;
    }
    for (const event of this.heldEvents ?? []) this.send(event);
    this.heldEvents = null;
    if (this.isLeaving) this.close();
  }

  private async answer(request: Request, handler: Handler): Promise<void> {
    try {
      this.respond(request, { success: true, body: await handler.run(this, request.arguments) });
    } catch (error) {
      this.refuse(describeFailure(error), request);
    }
  }

  private respond({ seq, command }: Request, outcome: object): void {
    this.send({ type: "response", request_seq: seq, command, ...outcome });
  }

  private send(message: object): void {
    if (!this.isClosed) this.channel.send(JSON.stringify({ seq: this.nextSeq++, ...message }));
  }
}
