// What a comparison finds, and when two runs count as the same.

import { type Search, withoutAddresses } from "./divergence.ts";
import type { Run } from "./measure.ts";

export type Aspect = "stdout" | "stderr" | "status";

export interface Comparison {
  readonly vm: Run;
  readonly native: Run;
  readonly executableBytes: number;
  readonly buildSeconds: number;
  /** Between the VM and the executable. */
  readonly differences: readonly Aspect[];
  /** Null if they agree, or both were stopped for the same reason. */
  readonly search: Search | null;
  readonly python: PythonRun | null;
}

export interface PythonRun extends Run {
  /** From the VM. Standard error is left aside, since tracebacks change between versions. */
  readonly differences: readonly Aspect[];
  /** Whether it also differs from itself, as when it takes a seed or a hash of its own. Then it settles nothing. */
  readonly varies: boolean;
}

export const comparable = (output: Buffer): string => withoutAddresses(output.toString("latin1"));

/** A run that did not exit by itself agrees with no other. */
export function differencesBetween(first: Run, second: Run, streams: readonly ("stdout" | "stderr")[]): Aspect[] {
  const differing = streams.filter((stream) => comparable(first[stream]) !== comparable(second[stream]));
  return first.status === second.status && first.status !== null ? differing : [...differing, "status"];
}

export function agrees({ differences, python }: Comparison): boolean {
  return differences.length === 0 && (python === null || python.varies || python.differences.length === 0);
}
