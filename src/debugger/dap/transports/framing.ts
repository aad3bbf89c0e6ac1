// The protocol's framing for a stream of bytes: a Content-Length header, an empty line, and that many bytes of JSON.

/** The most that a client may send in one message. */
export const MESSAGE_LIMIT = 1024 * 1024;

const HEADER_LIMIT = 4096;
const HEADER_END = "\r\n\r\n";

export interface Receiver {
  receive(json: string): void;
  refuse(reason: string): void;
}

export const frame = (json: string): string => `Content-Length: ${Buffer.byteLength(json)}${HEADER_END}${json}`;

/** Takes bytes in pieces of any size. After a fault it reports that, and picks up again at the next header. */
export class FrameReader {
  private pending: Buffer = Buffer.alloc(0);
  private bodyLength: number | null = null;
  /** How much of a message that is too long has still to be thrown away. */
  private surplus = 0;

  constructor(private readonly receiver: Receiver) {}

  get isMidMessage(): boolean {
    return this.pending.length > 0 || this.bodyLength !== null || this.surplus > 0;
  }

  push(bytes: Buffer): void {
    this.pending = Buffer.concat([this.pending, bytes]);
    let hasAdvanced = true;
    while (hasAdvanced) {
      this.surplus -= this.take(this.surplus).length;
      hasAdvanced = this.bodyLength === null ? this.readHeader() : this.readBody(this.bodyLength);
    }
  }

  private take(count: number): Buffer {
    const taken = this.pending.subarray(0, count);
    this.pending = this.pending.subarray(taken.length);
    return taken;
  }

  private readHeader(): boolean {
    const end = this.pending.indexOf(HEADER_END);
    if (end < 0 && this.pending.length <= HEADER_LIMIT) return false;
    const header = this.take(end < 0 ? this.pending.length : end + HEADER_END.length).toString("latin1");
    const length = Number(/Content-Length:[ \t]*(\d+)[ \t]*\r\n/i.exec(header)?.[1] ?? Number.NaN);
    if (Number.isNaN(length)) {
      this.receiver.refuse("a message must start with a Content-Length header");
    } else if (length > MESSAGE_LIMIT) {
      this.surplus = length;
      this.receiver.refuse(`a message may have at most ${MESSAGE_LIMIT} bytes`);
    } else {
      this.bodyLength = length;
    }
    return true;
  }

  private readBody(length: number): boolean {
    if (this.pending.length < length) return false;
    this.bodyLength = null;
    this.receiver.receive(this.take(length).toString("utf8"));
    return true;
  }
}
