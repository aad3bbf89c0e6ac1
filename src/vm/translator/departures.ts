// Writes the blocks by which generated code leaves, and the lists from which `Exits` then makes a frame.

import type { Departure, Emitter } from "./emitter.ts";
import type { Exit, Source } from "./exits.ts";
import { FIRST_SLOT, Held, UNBOUND } from "./facts.ts";

export class Departures {
  readonly exits: Exit[] = [];
  /** The variables that every exit hands over, each with its index. */
  readonly handedOver = new Map<string, number>();

  constructor(private readonly e: Emitter) {}

  private handOver(name: string): number {
    if (!this.handedOver.has(name)) this.handedOver.set(name, this.handedOver.size);
    return this.handedOver.get(name) as number;
  }

  /**
   * Named variables are handed over from where they are, and the few live temporaries are copied, so that V8 need not
   * keep dead ones for the sake of exits.
   */
  private gather({ facts, end, live }: Departure, sources: Source[]): string {
    const { e } = this;
    let copies = "";
    for (let location = 0, copied = 0; location < end && location < facts.length; location++) {
      let root = location;
      while (facts[root].held === Held.Alias) root = facts[root].root;
      const fact = facts[root];
      if (fact === UNBOUND || !e.isLive(location, live)) continue;
      const { held, constant } = fact;
      let boxed = -1;
      let raw = -1;
      if (held !== Held.Constant && (root < FIRST_SLOT || root >= e.namedEnd)) {
        const name = e.variables.local(`h${copied++}`);
        copies += `${name} = ${e.variables.boxed({ location: root, fact })};`;
        boxed = this.handOver(name);
      } else if (held !== Held.Constant) {
        if (held !== Held.Raw) boxed = this.handOver(e.variables.boxedName(root));
        if (held === Held.Raw || held === Held.Either) raw = this.handOver(e.variables.rawName(root));
      }
      sources.push({ location, boxed, raw, constant });
    }
    return copies;
  }

  /**
   * V8 compiles nothing after an addition that has never run, which keeps unlikely exits out of its graph. The price is
   * compiling again when one is first taken.
   */
  text(index: number): string {
    const departure = this.e.departures[index];
    const { reason, pc, uncounted, isLikely } = departure;
    const sources: Source[] = [];
    const copies = this.gather(departure, sources);
    this.exits[index] = { reason, pc, uncounted, sources };
    return `{ x ${isLikely ? "=" : "+="} ${index}; ${copies} break exit; }`;
  }
}
