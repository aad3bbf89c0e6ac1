// What a report is made from. The parts that come from other stages are handed in, since this one cannot import them.

import type { Unit } from "../../isa/code.ts";
import type { Analysis } from "../result.ts";
import type { Warning } from "../warnings.ts";

/** `start` and `end` are string offsets. Kinds name the styles, and `name` and `definition` can be annotated. */
export interface Token {
  readonly kind: string;
  readonly start: number;
  readonly end: number;
}

export interface ReportedModule {
  /** As it was analysed. */
  readonly unit: Unit;
  /** As a build would compile it. */
  readonly optimised: Unit;
  /** Its file, as the reader should see it named. */
  readonly path: string;
  /** The C for each of its codes. */
  readonly cTexts: readonly string[];
}

export interface ReportedProgram {
  readonly analysis: Analysis;
  /** `__main__` first. */
  readonly modules: readonly ReportedModule[];
  readonly warnings: readonly Warning[];
  /** The object table and the parameter table. */
  readonly tables: string;
}

export type Highlighter = (source: string) => readonly Token[];
