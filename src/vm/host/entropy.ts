// Random bytes, or bytes that repeat from run to run. The C runtime derives the same ones from the same seed.

import { closeSync, openSync, readSync } from "node:fs";
import { attempt } from "./failures.ts";
import type { Binary } from "./host.ts";

const CRYPTO_LIMIT = 65536;

/** Says whether it could. Node's own source takes a third as long to load as Node does to start. */
function fillFromDevice(bytes: Buffer): boolean {
  const descriptor = process.platform === "win32" ? -1 : attempt(() => openSync("/dev/urandom", "r"));
  if (descriptor < 0) return false;
  const count = attempt(() => readSync(descriptor, bytes));
  closeSync(descriptor);
  return count === bytes.length;
}

export class Entropy {
  private counter: number | null = null;

  constructor(seed: Binary | undefined) {
    if (seed === undefined) return;
    // FNV-1a.
    this.counter = 0x811c9dc5;
    for (const character of seed) this.counter = Math.imul(this.counter ^ character.charCodeAt(0), 0x01000193);
  }

  take(count: number): Binary {
    const bytes = Buffer.alloc(count);
    if (this.counter === null) {
      for (let start = 0; start < count; start += CRYPTO_LIMIT) {
        const part = bytes.subarray(start, start + CRYPTO_LIMIT);
        if (!fillFromDevice(part)) crypto.getRandomValues(part);
      }
    } else {
      for (let index = 0; index < count; index++) {
        this.counter = (this.counter + 0x9e3779b9) | 0;
        bytes[index] = scramble(this.counter) >>> 24;
      }
    }
    return bytes.toString("latin1");
  }
}

function scramble(counter: number): number {
  const mixed = Math.imul(counter ^ (counter >>> 16), 0x85ebca6b);
  return Math.imul(mixed ^ (mixed >>> 13), 0xc2b2ae35);
}
