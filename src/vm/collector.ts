// How much garbage V8 lets gather between two full collections.
//
// Its own rule is up to three times what is alive, which for a small heap saves little time and doubles the process's
// memory. While the flag is set V8 refuses saved bytecode, so this is for runs that have loaded their code.

import { usedBytes, v8 } from "./memory.ts";

const SMALL_HEAP = 64 << 20;
const SMALL_HEAP_GROWTH_PERCENT = 25;
/** The flag's value that leaves it to V8. */
const USUAL = 0;

let growthPercent = USUAL;

export function paceCollector(): void {
  const wanted = usedBytes() < SMALL_HEAP ? SMALL_HEAP_GROWTH_PERCENT : USUAL;
  if (wanted !== growthPercent) v8().setFlagsFromString(`--heap-growing-percent=${wanted}`);
  growthPercent = wanted;
}
