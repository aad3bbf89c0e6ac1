// The package's entry point. declarations.d.ts describes these exports, and the last lines hold them to it.

import type * as Declared from "./declarations.d.ts";

export { debug } from "./debug.ts";
export { emitC } from "./emit-c.ts";
export { DebuggerError, PythonError } from "./errors.ts";
export { compile } from "./program.ts";
export { evaluate, run } from "./run.ts";

type Extends<Narrow extends Wide, Wide> = Narrow;
type Implemented = typeof import("./index.ts");
export type Conformance = [Extends<Implemented, typeof Declared>, Extends<keyof Implemented, keyof typeof Declared>];
