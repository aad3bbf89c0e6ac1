// The usual step of a kernel iterator, written out for the one walk that a loop has met. Whatever else happens, the
// end included, is left to the primitives.

import { WALK_BITS, Walk } from "../../values/iterator.ts";

/** If `isReady` holds, `items` are to be read and then `advance` evaluated. */
export interface WalkStep {
  readonly isReady: string;
  readonly items: readonly string[];
  readonly advance: string;
}

/** The only walk among one share of a site's `walks`. */
function soleWalk(walks: number, share: number): Walk | undefined {
  const bits = (walks >> (share * WALK_BITS)) & ((1 << WALK_BITS) - 1) & ~(1 << Walk.Finished);
  return bits !== 0 && (bits & (bits - 1)) === 0 ? 31 - Math.clz32(bits) : undefined;
}

function stepOf(iterator: string, walk: Walk | undefined): WalkStep | undefined {
  const [source, position, remaining] = ["source", "position", "remaining"].map((field) => `${iterator}.${field}`);
  const step = (isLeft: string, items: string[], counts: boolean): WalkStep => ({
    isReady: `${iterator}.walk === ${walk} && ${isLeft}`,
    items,
    advance: `${position} += ${iterator}.step${counts ? `, ${remaining}--` : ""}`,
  });
  const isWithin = (sequence: string): string => `${position} >= 0 && ${position} < ${sequence}.length`;
  const [key, value] = [`${source}.cells[${position}]`, `${source}.cells[${position} + 1]`];
  const isAtEntry = `${remaining} > 0 && ${source}.size === ${iterator}.size && ${key} !== undefined`;
  switch (walk) {
    case Walk.Items:
      return step(isWithin(`${source}.items`), [`${source}.items[${position}]`], false);
    case Walk.Text:
      return step(`typeof ${source} === "string" && ${isWithin(source)}`, [`${source}[${position}]`], false);
    case Walk.Range:
      return step(`${remaining} > 0`, [position], true);
    case Walk.Keys:
      return step(isAtEntry, [key], true);
    case Walk.Values:
      return step(isAtEntry, [value], true);
    case Walk.Entries:
      return step(isAtEntry, [key, value], true);
    default:
      return undefined;
  }
}

/** A step that gives one item. */
export function itemStep(iterator: string, walks: number, share = 0): WalkStep | undefined {
  const step = stepOf(iterator, soleWalk(walks, share));
  return step?.items.length === 1 ? step : undefined;
}

/** A step that gives the two items of a pair. It uses the scratch variables `t`, `u` and `w`. */
export function pairStep(iterator: string, walks: number): WalkStep | undefined {
  const walk = soleWalk(walks, 0);
  if (walk === Walk.Entries) return stepOf(iterator, walk);
  const [first, second] = [itemStep("u", walks, 1), itemStep("w", walks, 2)];
  if (walk === undefined || first === undefined || second === undefined) return undefined;
  if (walk === Walk.Enumerate) {
    return {
      isReady: `${iterator}.walk === ${walk} && (u = ${iterator}.source, ${first.isReady})`,
      items: [`${iterator}.position++`, ...first.items],
      advance: first.advance,
    };
  }
  const areTwo = `(t = ${iterator}.source.items).length === 2 && (u = t[0]) !== (w = t[1])`;
  return {
    isReady: `${iterator}.walk === ${Walk.Zip} && ${areTwo} && ${first.isReady} && ${second.isReady}`,
    items: [...first.items, ...second.items],
    advance: `${first.advance}, ${second.advance}`,
  };
}
