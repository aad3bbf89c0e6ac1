// The log of a host's answers. Running again from an earlier position gives the same answers, and asks the host nothing.

import { type Host, NOT_YET, type Requests } from "./host.ts";

export type RequestName = keyof Requests;

/** How far a machine has got. A checkpoint saves this; the recording itself outlives checkpoints. */
export interface Position {
  /** How many requests have been answered. */
  answered: number;
  /** How many bytes have been written to standard output and standard error, buffered ones included. */
  written: number;
}

export function askHost(host: Host, name: RequestName, args: readonly unknown[]): unknown {
  return Reflect.apply(host[name], host, args);
}

export class Recording {
  private readonly names: RequestName[] = [];
  private readonly answers: unknown[] = [];
  /** The handles closed, by the position of the request. */
  private readonly closed = new Map<number, number>();
  /** Output is not logged: it is enough to know how much of it has been shown. */
  private shown = 0;

  constructor(private readonly host: Host) {}

  get length(): number {
    return this.answers.length;
  }

  answer(position: Position, name: RequestName, args: readonly unknown[]): unknown {
    if (this.names[position.answered] === name) return this.answers[position.answered++];
    // A different request means that the machine has left the recorded path.
    if (position.answered < this.length) this.dropFuture(position);
    const answer = askHost(this.host, name, args);
    if (answer === NOT_YET) return answer;
    if (name === "close" && answer === 0) this.closed.set(this.length, args[0] as number);
    this.names.push(name);
    position.answered = this.answers.push(answer);
    return answer;
  }

  /** Given output that ends at this position, the part of it that has not been shown before. */
  unseen(position: Position, data: string): string {
    const fresh = position.written - this.shown;
    if (fresh <= 0) return "";
    this.shown = position.written;
    return data.slice(-fresh);
  }

  /** Forgets what followed a position, so that running on from there reaches the host again. */
  dropFuture({ answered, written }: Position): void {
    for (let index = this.length - 1; index >= answered; index--) {
      const handle = this.closed.get(index);
      const answer = this.answers[index];
      if (handle !== undefined) this.host.reopen(handle);
      if (this.names[index] === "open" && (answer as number) >= 0) this.host.close(answer as number);
      this.closed.delete(index);
    }
    this.names.length = this.answers.length = Math.min(answered, this.length);
    this.shown = Math.min(this.shown, written);
  }
}
