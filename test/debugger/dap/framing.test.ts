// Reading the protocol's messages from a stream of bytes.

import fc from "fast-check";
import { expect, test } from "vitest";
import { FrameReader, frame } from "../../../src/debugger/dap/transports/framing.ts";

const MESSAGES = ['{"seq":1}', '{"text":"é😀\\r\\n"}', "[]"];
const STREAM = Buffer.from(MESSAGES.map(frame).join(""));

function read(bytes: Buffer, pieceSize: number) {
  const [received, refusals]: string[][] = [[], []];
  const reader = new FrameReader({ receive: (json) => received.push(json), refuse: (why) => refusals.push(why) });
  for (let start = 0; start < bytes.length; start += pieceSize) reader.push(bytes.subarray(start, start + pieceSize));
  return { received, refusals, isMidMessage: reader.isMidMessage };
}

test("messages are read whole, however their bytes are divided", () => {
  for (let size = 1; size <= STREAM.length; size++) {
    expect(read(STREAM, size)).toEqual({ received: MESSAGES, refusals: [], isMidMessage: false });
  }
});

test("mangled bytes are read in the same way however they are divided, and never vanish without a word", () => {
  const insertion = fc.oneof(fc.constantFrom("", "\r\n\r\n", "-", "9", "9".repeat(400)), fc.string({ unit: "binary" }));
  const edit = fc.tuple(fc.nat(STREAM.length), fc.nat(6), insertion);
  const property = fc.property(edit, fc.integer({ min: 1, max: 40 }), ([position, removed, inserted], pieceSize) => {
    const pieces = [STREAM.subarray(0, position), Buffer.from(inserted), STREAM.subarray(position + removed)];
    const mangled = Buffer.concat(pieces);
    const outcome = read(mangled, pieceSize);
    expect(outcome).toEqual(read(mangled, mangled.length));
    const isNoticed = outcome.refusals.length > 0 || outcome.isMidMessage;
    // Otherwise a message has taken the damage, and is answered when it is parsed.
    if (!isNoticed) expect(outcome.received.length).toBeGreaterThanOrEqual(MESSAGES.length - 1);
  });
  fc.assert(property, { seed: 5, numRuns: 2000 });
});
