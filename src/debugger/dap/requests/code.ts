// The requests for source text and for instructions.

import type { DebugProtocol } from "@vscode/debugprotocol";
import { type ListedInstruction, type Listing, type Target, TargetError } from "../../target.ts";
import { address, addressText, sourceShape } from "../conventions.ts";
import { type Handlers, handler } from "../handler.ts";
import { count, integer, optional, record } from "../shape.ts";

const MOST_INSTRUCTIONS = 100_000;

/** The user's instructions, and those of the library's function if that is what lies at `around`. */
async function instructionsByAddress(target: Target, around: number) {
  const listings = [...(await target.listings({ everything: true })), ...(await target.listings({ address: around }))];
  const entries = listings.flatMap((listing) =>
    listing.instructions.map((each): [number, [ListedInstruction, Listing]] => [each.address, [each, listing]]),
  );
  return new Map(entries);
}

export const codeRequests: Handlers = {
  source: handler(
    record({ source: optional(sourceShape), sourceReference: optional(count) }),
    async ({ target, conventions }, { source, sourceReference }) => {
      const file = conventions.fileOf({ sourceReference, ...source });
      return { content: await target.source(file), mimeType: "text/x-python" };
    },
  ),

  // Every instruction takes one address, so the two kinds of offset are the same.
  disassemble: handler(
    record({
      memoryReference: address,
      offset: optional(integer),
      instructionOffset: optional(integer),
      instructionCount: count,
    }),
    async ({ target, conventions }, { memoryReference, offset = 0, instructionOffset = 0, instructionCount }) => {
      if (instructionCount > MOST_INSTRUCTIONS) {
        throw new TargetError(`at most ${MOST_INSTRUCTIONS} instructions can be listed at a time`);
      }
      const known = await instructionsByAddress(target, memoryReference);
      const describe = (at: number): DebugProtocol.DisassembledInstruction => {
        const found = known.get(at);
        if (found === undefined) return { address: addressText(at), instruction: "-", presentationHint: "invalid" };
        const [{ text, line }, listing] = found;
        const place = { location: conventions.source(listing.file), line: conventions.line(line) };
        return { address: addressText(at), instruction: text, symbol: listing.function, ...place };
      };
      const first = memoryReference + offset + instructionOffset;
      return { instructions: Array.from({ length: instructionCount }, (_, index) => describe(first + index)) };
    },
  ),
};
