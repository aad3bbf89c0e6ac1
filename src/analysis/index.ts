// The whole-program analysis: compiled units in; names, types, call targets and reachability out.

import { Findings } from "./findings.ts";
import type { Analysis, Program } from "./result.ts";

export { type Denotation, lookUpName, referencesTo, resolvePath, type Thing, UnknownName } from "./paths.ts";
export type * from "./result.ts";
export { className, describeTypes } from "./types.ts";
export { attributeLoaded } from "./usage.ts";
export { findWarnings, formatWarning, WARNING_TOPICS, type Warning, type WarningTopic } from "./warnings.ts";

/** It always ends, and runs none of the program. */
export const analyse = (program: Program): Analysis => new Findings(program);
